<!-- One result's mean error, with how it was scored. -->
<script lang="ts">
  import { pinnedExtent } from '../../../core/analysis/locating/calibration';
  import { THESIS_METHOD_ID } from '../../../core/analysis/scoring/procedures';
  import type { Floor } from '../../../core/campaign/floors';
  import { formatCount, formatQuantity } from '../../../core/common/text';
  import { SCORING_TEXT } from '../../../core/present/results/scoring-text';
  import { settingPhrases } from '../../../core/present/results/settings-text';
  import type { ShownResult } from '../../../core/present/results/shown-result';
  import ResultChoice from '../parts/ResultChoice.svelte';

  interface Props {
    shown: ShownResult;
    floors: Floor[];
    chosen: boolean;
    onchoose(): void;
  }

  let { shown, floors, chosen, onchoose }: Props = $props();
  const { result, run, settings } = $derived(shown);
  const { score, groups, meanRegionM2, notLocated, estimates } = $derived(result);
  const inSample = $derived(run.scoring === 'in-sample');
  const checkedCount = $derived(estimates.filter(({ inRegion }) => inRegion !== null).length);
  const coveredCount = $derived(estimates.filter(({ inRegion }) => inRegion).length);
  const groupMeanNote = $derived(result.id === THESIS_METHOD_ID ? ' (thesis’s way)' : '');
</script>

{#snippet hitRate(share: number | null, where: string)}
  {#if share !== null}
    <span><b class="figure">{formatQuantity(100 * share, 1, '%')}</b> {where}</span>
  {/if}
{/snippet}

<ResultChoice name="headline" title={result.name} {chosen} {onchoose}>
  <strong class="figure">{formatQuantity(score?.meanM, 3, 'm')}</strong>
  <span class="hint lines">
    <span>
      {#if score}mean error of {formatCount(score.errorsM.length, 'point')}
      {:else if notLocated === estimates.length}No point could be located.
      {:else}No located point has a true position to score against.{/if}
    </span>
    {#if score && floors.length > 1}{@render hitRate(score.floorHitRate, 'on the right floor')}{/if}
    {#if score}{@render hitRate(score.roomHitRate, 'in the right room')}{/if}
    {#if groups.length > 1}
      <span>
        <b class="figure">{formatQuantity(result.meanOfGroupsM, 3, 'm')}</b> mean of {groups.length} groups{groupMeanNote}
      </span>
    {/if}
  </span>
  <span class="row badges">
    <span class={['badge', { caution: inSample }]}>{SCORING_TEXT[run.scoring].label}</span>
    {#if pinnedExtent(run.models) !== 'none'}<span class="badge caution">Pinned values</span>{/if}
    {#each settingPhrases(settings) as phrase (phrase)}<span class="badge setting">
        {phrase}
      </span>{/each}
  </span>
  <span class="hint">
    {#if meanRegionM2 !== null}
      Its 95 % regions average <b class="figure">
        {formatQuantity(meanRegionM2, 1, 'm²')}
      </b>{#if score}, and held <b class="figure">{coveredCount} of {checkedCount}</b> true positions{/if}.
    {:else if pinnedExtent(run.models) === 'all'}Weighted centroid, with every value pinned and none
      derived here.
    {:else if inSample}{SCORING_TEXT[run.scoring].explanation}
    {:else if run.trainingPointCount === 0}Weighted centroid on an assumed model, with no point to
      learn from.
    {:else}The thesis’s steps, applied to the {formatCount(run.trainingPointCount, 'point')} that may
      be learned from.{/if}
  </span>
</ResultChoice>

<style>
  .lines {
    display: flex;
    flex-direction: column;
  }

  b {
    color: var(--text);
  }

  .badges {
    gap: 4px;
  }

  .setting {
    white-space: normal;
  }

  .setting::first-letter {
    text-transform: uppercase;
  }
</style>
