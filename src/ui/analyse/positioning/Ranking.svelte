<!-- Every method on the same points, best first. A row chooses what the plan shows. -->
<script lang="ts">
  import type { PositioningResult } from '../../../core/analysis/scoring/analyse-positioning';
  import type { Campaign } from '../../../core/campaign/campaign';
  import { guessWarning, rankingTable } from '../../../core/present/results/ranking-table';
  import type { TableRow } from '../../../core/present/results/table';
  import RowChoice from '../parts/RowChoice.svelte';
  import DataTable from '../../shared/DataTable.svelte';
  import ResultHeading from '../../shared/ResultHeading.svelte';

  interface Props {
    campaign: Campaign;
    positioning: PositioningResult;
    shownId: string;
    onchoose(id: string): void;
  }

  let { campaign, positioning, shownId, onchoose }: Props = $props();
  const table = $derived(rankingTable(campaign, positioning, shownId));
  const warning = $derived(guessWarning(positioning));
</script>

{#snippet method({ key }: TableRow, name: string)}
  <RowChoice group="method" {name} chosen={key === shownId} onchoose={() => onchoose(key)} />
{/snippet}

<section class="card">
  <ResultHeading title={table.title} hint={table.subject} {table} />
  <DataTable {table} label="Methods" custom={{ 0: method }} selectedKey={shownId} pageSize={50} />
  {#if warning}<p class="hint warn">{warning}</p>{/if}
</section>

<style>
  section :global(:is(th, td)) {
    padding: 4px 5px;
  }
</style>
