<!-- One result's mean error, with how it was scored. -->
<script lang="ts">
  import { pinning } from '../../../core/analysis/locating/calibration';
  import type { Run } from '../../../core/analysis/scoring/cross-validate';
  import type { MethodResult } from '../../../core/analysis/scoring/method-result';
  import { THESIS } from '../../../core/analysis/scoring/procedures';
  import { counted, quantity } from '../../../core/common/text';
  import { SCORING_WORDS } from '../../../core/present/results/scoring-words';
  import ResultChoice from '../parts/ResultChoice.svelte';

  let {
    result,
    run,
    chosen,
    onchoose,
  }: { result: MethodResult; run: Run; chosen: boolean; onchoose(): void } = $props();
  const { score, groups, meanRegionM2, notLocated, estimates } = $derived(result);
  const inSample = $derived(run.scoring === 'in-sample');
  const judged = $derived(estimates.filter(({ inRegion }) => inRegion !== null).length);
  const held = $derived(estimates.filter(({ inRegion }) => inRegion).length);
</script>

<ResultChoice name="headline" title={result.name} {chosen} {onchoose}>
  <strong class="figure">{quantity(score?.meanM, 3, 'm')}</strong>
  <span class="hint lines">
    <span>
      {#if score}mean error of {counted(score.errorsM.length, 'point')}
      {:else if notLocated === estimates.length}No point could be located.
      {:else}No located point has a true position to score against.{/if}
    </span>
    {#if groups.length > 1}
      <span>
        <b class="figure">{quantity(result.meanOfGroupsM, 3, 'm')}</b> mean of {groups.length} groups{result.id ===
        THESIS
          ? ' (thesis’s way)'
          : ''}
      </span>
    {/if}
  </span>
  <span class="row badges">
    <span class={['badge', { caution: inSample }]}>{SCORING_WORDS[run.scoring].label}</span>
    {#if pinning(run.models) !== 'none'}<span class="badge caution">Pinned values</span>{/if}
  </span>
  <span class="hint">
    {#if meanRegionM2 !== null}
      Its 95 % regions average <b class="figure">{quantity(meanRegionM2, 1, 'm²')}</b>{#if score},
        and held <b class="figure">{held} of {judged}</b> true positions{/if}.
    {:else if pinning(run.models) === 'all'}Weighted centroid, with every value pinned and none
      derived here.
    {:else if inSample}{SCORING_WORDS[run.scoring].explanation}
    {:else if run.learners === 0}Weighted centroid on an assumed model, with no point to learn from.
    {:else}The thesis’s steps, applied to the {counted(run.learners, 'point')} that may be learned from.{/if}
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
</style>
