<script lang="ts">
  import { tick } from 'svelte';
  import type { PositioningResult } from '../../../core/evaluation/analyse-positioning';
  import { DEFAULT_METHOD } from '../../../core/locating/method-table';
  import type { StoredCampaign } from '../../../storage/campaigns';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import AboutMethods from './AboutMethods.svelte';
  import Calibration from './Calibration.svelte';
  import ErrorDistribution from './ErrorDistribution.svelte';
  import EstimateTable from './EstimateTable.svelte';
  import GroupMeans from './GroupMeans.svelte';
  import Headline from './Headline.svelte';
  import { heatLayers } from './heat-layers';
  import PacketCurve from './PacketCurve.svelte';
  import { pointRows } from './point-rows';
  import Ranking from './Ranking.svelte';
  import ResultPlan from './ResultPlan.svelte';
  import { recipeWords } from './scoring-words';

  interface Props {
    open: OpenCampaign;
    /** The campaign as it stood when the result was worked out. */
    analysed: StoredCampaign;
    positioning: PositioningResult;
    hasPacketCurve: boolean;
  }

  let { open, analysed, positioning, hasPacketCurve }: Props = $props();
  let selectedId = $state<string | null>(null);
  let plan: HTMLElement;

  const { campaign } = $derived(open);
  const { anchors, methods, thesis, heldOut, recipe } = $derived(positioning);
  const byDefault = $derived(methods.find(({ id }) => id === DEFAULT_METHOD.id)!);
  const shown = $derived(
    [thesis, ...methods].find(({ id }) => id === campaign.analysis.method) ?? byDefault,
  );
  const run = $derived(shown === thesis ? thesis : heldOut);
  const rows = $derived(pointRows(positioning, run, shown));
  const selectedIndex = $derived(rows.findIndex(({ pointId }) => pointId === selectedId));
  const mapFix = $derived(byDefault.estimates[selectedIndex]?.fix);

  function choose(id: string): void {
    open.set('analysis', { method: id === DEFAULT_METHOD.id ? null : id });
  }

  function select(id: string): void {
    selectedId = id === selectedId ? null : id;
    if (selectedId) void tick().then(() => plan.scrollIntoView({ block: 'nearest' }));
  }
</script>

<div class="overview">
  <section class={['card', 'plan', { tall: selectedIndex >= 0 }]} bind:this={plan}>
    <ResultPlan
      stored={open.stored}
      {anchors}
      calibration={heldOut.calibrationPlaces}
      layers={heatLayers(positioning, rows)}
      result={shown}
      {rows}
      selected={rows[selectedIndex]}
      region={mapFix?.ok ? mapFix.value.region : undefined}
      onselect={select}
    />
  </section>
  <div class="stack">
    <div class="columns" style:--column="190px" role="radiogroup" aria-label="Result">
      <Headline
        result={byDefault}
        run={heldOut}
        chosen={shown === byDefault}
        onchoose={() => choose(byDefault.id)}
      />
      <Headline
        result={thesis}
        run={thesis}
        chosen={shown === thesis}
        onchoose={() => choose(thesis.id)}
      />
    </div>
    {#if recipe}<p class="hint why">{recipeWords(recipe, heldOut.scoring)}</p>{/if}
    <Ranking {positioning} shownId={shown.id} onchoose={choose} />
    <AboutMethods {open} {positioning} />
    <Calibration {open} {positioning} {run} />
    {#if shown.groups.length > 1}<GroupMeans result={shown} />{/if}
  </div>
</div>
{#if shown.score}
  <div class="columns" style:--column="440px">
    <ErrorDistribution {methods} {shown} />
    {#if hasPacketCurve && !shown.forNetworks}<PacketCurve stored={analysed} method={shown} />{/if}
  </div>
{/if}
<EstimateTable {campaign} {anchors} methodName={shown.name} {rows} {selectedId} onselect={select} />

<style>
  .overview {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 600px;
    gap: var(--gap);
  }

  .plan {
    --plan-height: 260px;
    position: sticky;
    top: 66px;
    scroll-margin: -4px 0 -50px;
    height: max(520px, min(100dvh - 215px, 70vw));
  }

  .plan.tall {
    height: max(560px, min(100dvh - 140px, 80vw));
  }

  .why {
    margin-block: -4px;
    padding-inline: 2px;
  }

  @media (width < 1120px) {
    .overview {
      grid-template-columns: minmax(0, 1fr);
    }

    .plan,
    .plan.tall {
      --plan-height: min(90vw, 520px);
      position: static;
      height: auto;
    }
  }
</style>
