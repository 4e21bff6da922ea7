<!-- Each model's range error, in-sample and held out. A card chooses what the charts below show. -->
<script lang="ts">
  import { type RangeModelId, RANGE_MODELS } from '../../../core/analysis/ranging/range-models';
  import { formatList, formatQuantity } from '../../../core/common/text';
  import {
    MODEL_IDS,
    THESIS_SCORING_LABEL,
    distinctThesisErrorM,
  } from '../../../core/present/results/model-comparison';
  import type { ShownGroup } from '../../../core/present/results/ranging-charts';
  import ResultChoice from '../parts/ResultChoice.svelte';
  import GroupName from './GroupName.svelte';

  interface Props {
    groups: ShownGroup[];
    showsGroupNames: boolean;
    modelId: RangeModelId;
    onchoose(id: RangeModelId): void;
  }

  let { groups, showsGroupNames, modelId, onchoose }: Props = $props();

  /** Why the model could not be fitted, for each group in which it failed. */
  function failureReasons(id: RangeModelId): string[] {
    return groups
      .map(({ models }) => models[id])
      .filter((outcome) => !outcome.ok)
      .map(({ problem }) => problem.message);
  }

  /** What the thesis gives for the model in each group, if that is not the card's large figure. */
  function thesisFigures(id: RangeModelId): string[] {
    return groups.flatMap((group) => {
      const errorM = distinctThesisErrorM(group, id);
      if (errorM === null) return [];
      return `${formatQuantity(errorM, 3, 'm')}${showsGroupNames ? ` (${group.name})` : ''}`;
    });
  }
</script>

<div class="columns" style:--column="340px" role="radiogroup" aria-label="Model">
  {#each MODEL_IDS as id (id)}
    {const { name, explanation, isInThesis } = $derived(RANGE_MODELS[id])}
    {const reasons = $derived(failureReasons(id))}
    {const figures = $derived(thesisFigures(id))}
    <ResultChoice name="model" title={name} chosen={id === modelId} onchoose={() => onchoose(id)}>
      {#if reasons.length < groups.length}
        <span class="errors">
          {#each groups as group (group.groupId)}
            {const outcome = $derived(group.models[id])}
            <span>
              <strong class="figure">
                {formatQuantity(outcome.ok ? outcome.value.inSampleErrorM : null, 3, 'm')}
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
      {#if figures.length > 0}
        <span class="hint">{THESIS_SCORING_LABEL}: {formatList(figures, Infinity)}.</span>
      {:else if isInThesis && reasons.length < groups.length}
        <span class="hint">Scored as in the thesis.</span>
      {/if}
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
