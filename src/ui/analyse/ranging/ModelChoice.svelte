<!-- Each model's range error. A row chooses what the charts and tables show. -->
<script lang="ts">
  import { type RangeModelId, RANGE_MODELS } from '../../../core/analysis/ranging/range-models';
  import { MODEL_IDS, modelGrid, modelTable } from '../../../core/present/results/model-comparison';
  import type { ShownGroup } from '../../../core/present/results/ranging-charts';
  import type { TableRow } from '../../../core/present/results/table';
  import DataTable from '../../shared/DataTable.svelte';
  import Explained from '../../shared/Explained.svelte';
  import ResultHeading from '../../shared/ResultHeading.svelte';
  import RowChoice from '../parts/RowChoice.svelte';

  interface Props {
    groups: ShownGroup[];
    modelId: RangeModelId;
    onchoose(id: RangeModelId): void;
  }

  let { groups, modelId, onchoose }: Props = $props();
  const grid = $derived(modelGrid(groups));

  function whyNotFitted(id: RangeModelId): string | undefined {
    return groups.map(({ models }) => models[id]).find((outcome) => !outcome.ok)?.problem.message;
  }
</script>

{#snippet model({ key }: TableRow, name: string)}
  <RowChoice
    group="model"
    {name}
    chosen={key === modelId}
    onchoose={() => onchoose(key as RangeModelId)}
  />
{/snippet}

<section class="card">
  <ResultHeading title={grid.title} table={modelTable(groups)} tableUnseen />
  <DataTable table={grid} label="Models" custom={{ 0: model }} selectedKey={modelId} />
  <details>
    <summary>About the models</summary>
    <dl>
      {#each MODEL_IDS as id (id)}
        <dt>{RANGE_MODELS[id].name}</dt>
        <dd>
          <Explained text={RANGE_MODELS[id].explanation} />
          <span class="warn">{whyNotFitted(id)}</span>
        </dd>
      {/each}
    </dl>
  </details>
</section>
