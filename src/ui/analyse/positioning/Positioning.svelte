<script lang="ts">
  import type { AnalysisSettings } from '../../core/campaign/campaign';
  import type { PositioningResult } from '../../core/evaluation/analyse-positioning';
  import { counted, quantity } from '../../core/text';
  import Key from '../charts/Key.svelte';
  import type { Mark } from '../charts/marks';
  import Plan from '../charts/Plan.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';
  import Calibration from './Calibration.svelte';
  import EstimateTable from './EstimateTable.svelte';
  import GroupMeans from './GroupMeans.svelte';
  import ResultChoice from './ResultChoice.svelte';
  import { SCORING_WORDS, pinning } from './scoring-words';

  const PROCEDURES: [AnalysisSettings['procedure'], string][] = [
    ['thesis', 'As in the thesis'],
    ['held-out', 'Held out'],
  ];

  const PINNED = {
    thesis: 'Every value is pinned, so none is derived here.',
    'held-out': 'Nothing is held out until you remove the pins.',
  };

  let { open, positioning }: { open: OpenCampaign; positioning: PositioningResult } = $props();
  let selectedId = $state<string | null>(null);

  const { campaign } = $derived(open);
  const score = $derived(positioning.scores[campaign.analysis.procedure]);
  const marks = $derived(
    score.estimates.map(({ pointId, name, groupId, truth, position }): Mark => ({
      id: pointId,
      label: name,
      state: 'measured',
      groupId,
      distanceM: null,
      truth,
      estimate: position,
    })),
  );
</script>

<div class="overview">
  <section class="card plan">
    <div class="row apart">
      <h2>True and estimated positions</h2>
      <Key items={{ anchor: 'Anchor', measured: 'True', estimate: 'Estimated' }} />
    </div>
    <Plan {campaign} {marks} {selectedId} onselect={(id) => (selectedId = id)} />
  </section>
  <div class="stack">
    <div class="columns" style:--column="190px" role="radiogroup" aria-label="Procedure">
      {#each PROCEDURES as [procedure, title] (procedure)}
        {const own = $derived(positioning.scores[procedure])}
        {const { label, explanation } = $derived(SCORING_WORDS[own.scoring])}
        <ResultChoice
          name="procedure"
          {title}
          chosen={own === score}
          onchoose={() => open.set('analysis', { procedure })}
        >
          <span>
            <strong class="figure">{quantity(own.meanErrorM, 3, 'm')}</strong>
            <span class="hint block">
              {#if own.scoredPoints === 0}No located point has a true position.{:else}mean error of {counted(
                  own.scoredPoints,
                  'point',
                )}{/if}
            </span>
            {#if own.groups.length > 1}
              <span class="hint block">
                <b class="figure">{quantity(own.meanOfGroupsM, 3, 'm')}</b> mean of {own.groups
                  .length} groups
              </span>
            {/if}
          </span>
          <span class="row badges">
            {#if pinning(own) !== 'all' || own.scoring === 'in-sample'}<span
                class={['badge', { caution: own.scoring === 'in-sample' }]}
              >
                {label}
              </span>{/if}
            {#if pinning(own) !== 'none'}<span class="badge caution">Pinned values</span>{/if}
          </span>
          <span class="hint">
            {pinning(own) === 'all' ? PINNED[procedure] : explanation}
          </span>
        </ResultChoice>
      {/each}
    </div>
    <Calibration {open} {positioning} {score} />
    {#if score.groups.length > 1}<GroupMeans {score} />{/if}
  </div>
</div>
<EstimateTable
  {campaign}
  anchors={positioning.anchors}
  estimates={score.estimates}
  bind:selectedId
/>

<style>
  .overview {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 500px;
    gap: var(--gap);
  }

  .plan {
    position: sticky;
    top: 66px;
    height: max(500px, min(100dvh - 215px, 70vw));
  }

  .block {
    display: block;
  }

  .block b {
    color: var(--text);
  }

  .badges {
    gap: 4px;
  }

  @media (width < 1020px) {
    .overview {
      grid-template-columns: minmax(0, 1fr);
    }

    .plan {
      position: static;
    }
  }
</style>
