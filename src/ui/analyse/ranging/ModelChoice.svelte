<!-- Each model's range error, in-sample and held out. A card chooses what the charts below show. -->
<script lang="ts">
  import { type RangeModelId, RANGE_MODELS } from '../../../core/analysis/ranging/range-models';
  import { formatQuantity } from '../../../core/common/text';
  import type { ShownGroup } from '../../../core/present/results/ranging-charts';
  import { MODEL_IDS } from '../../../core/present/results/ranging-tables';
  import ResultChoice from '../parts/ResultChoice.svelte';
  import GroupName from './GroupName.svelte';

  interface Props {
    groups: ShownGroup[];
    showsGroupNames: boolean;
    modelId: RangeModelId;
  }

  let { groups, showsGroupNames, modelId = $bindable() }: Props = $props();

  /** Why the model could not be fitted, for each group in which it failed. */
  function failureReasons(id: RangeModelId): string[] {
    return groups
      .map(({ models }) => models[id])
      .filter((outcome) => !outcome.ok)
      .map(({ problem }) => problem.message);
  }
</script>

<div class="columns" style:--column="340px" role="radiogroup" aria-label="Model">
  {#each MODEL_IDS as id (id)}
    {const { name, explanation } = $derived(RANGE_MODELS[id])}
    {const reasons = $derived(failureReasons(id))}
    <ResultChoice name="model" title={name} chosen={id === modelId} onchoose={() => (modelId = id)}>
      {#if reasons.length < groups.length}
        <span class="errors">
          {#each groups as group (group.groupId)}
            {const outcome = $derived(group.models[id])}
            <span>
              <strong class="figure">
                {formatQuantity(outcome.ok ? outcome.value.errorM : null, 3, 'm')}
              </strong>
              <span class="hint">
                <b class="figure">
                  {formatQuantity(outcome.ok ? outcome.value.heldOutErrorM : null, 3, 'm')}
                </b> held out
              </span>
              {#if showsGroupNames}<span class="hint"><GroupName {group} /></span>{/if}
            </span>
          {/each}
        </span>
      {/if}
      <span class="hint">{explanation}</span>
      {#if reasons[0]}<span class="reason">{reasons[0]}</span>{/if}
    </ResultChoice>
  {/each}
</div>

<style>
  .errors {
    display: flex;
    flex-wrap: wrap;
    gap: 6px 28px;
  }

  .errors > span {
    display: flex;
    flex-direction: column;
  }

  b {
    color: var(--text);
  }

  .reason {
    font-size: 13px;
  }
</style>
