<!-- The results of a positioning campaign: the plan, the ranking of methods, and their details. -->
<script lang="ts">
  import { tick } from 'svelte';
  import { DEFAULT_METHOD } from '../../../core/analysis/locating/methods/method-table';
  import type { PositioningResult } from '../../../core/analysis/scoring/analyse-positioning';
  import { methodById } from '../../../core/analysis/scoring/procedures';
  import type { StoredCampaign } from '../../../core/campaign/recording';
  import { confusionTables } from '../../../core/present/results/confusion-tables';
  import { estimateTable, groupTable } from '../../../core/present/results/positioning-tables';
  import { shownResult } from '../../../core/present/results/shown-result';
  import TableCard from '../../shared/TableCard.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import AboutMethods from './AboutMethods.svelte';
  import Calibration from './Calibration.svelte';
  import ErrorDistribution from './ErrorDistribution.svelte';
  import EstimateTable from './EstimateTable.svelte';
  import PacketCurve from './PacketCurve.svelte';
  import Ranking from './Ranking.svelte';
  import ResultPlan from './ResultPlan.svelte';
  import SweepCard from './SweepCard.svelte';

  interface Props {
    open: OpenCampaign;
    /** The campaign as it stood when the result was worked out. */
    analysed: StoredCampaign;
    positioning: PositioningResult;
    hasPacketCurve: boolean;
  }

  let { open, analysed, positioning, hasPacketCurve }: Props = $props();
  let selectedId = $state<string | null>(null);
  let planCard: HTMLElement;

  const { placedAnchors: anchors, thesis } = $derived(positioning);
  const { method } = $derived(open.campaign.analysis);
  const shown = $derived(shownResult(positioning, method));
  const { result } = $derived(shown);
  /** Undefined for imported estimates, which cannot be worked out again. */
  const runnable = $derived(methodById(result.id));

  function chooseMethod(id: string): void {
    open.set('analysis', { method: id === DEFAULT_METHOD.id ? null : id });
  }

  function togglePoint(id: string): void {
    selectedId = id === selectedId ? null : id;
    if (selectedId) void tick().then(() => planCard.scrollIntoView({ block: 'nearest' }));
  }
</script>

<div class="overview">
  <section
    class={['card', 'plan', { tall: shown.rows.some(({ pointId }) => pointId === selectedId) }]}
    bind:this={planCard}
  >
    <ResultPlan stored={analysed} {positioning} {shown} {selectedId} onselect={togglePoint} />
  </section>
  <div class="stack">
    <Ranking
      campaign={analysed.campaign}
      {positioning}
      shownId={result.id}
      onchoose={chooseMethod}
    />
    <AboutMethods {positioning} />
    {#each confusionTables(analysed.campaign, shown) as table (table.title)}<TableCard
        {table}
      />{/each}
    {#if anchors.length > 0}<Calibration {open} {positioning} {shown} />{/if}
    {#if result.groups.length > 1}<TableCard table={groupTable(analysed.campaign, shown)} />{/if}
  </div>
</div>
{#if result.score}
  <div class="columns" style:--column="440px">
    <ErrorDistribution {positioning} shown={result} />
    {#if hasPacketCurve && runnable && !result.forNetworks}<PacketCurve
        stored={analysed}
        {shown}
      />{/if}
  </div>
  {#if runnable && result !== thesis}<SweepCard stored={analysed} method={runnable} />{/if}
{/if}
<EstimateTable
  table={estimateTable(analysed.campaign, positioning, shown)}
  {selectedId}
  onselect={togglePoint}
/>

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
    height: max(500px, min(100dvh - 340px, 70vw));
  }

  .plan.tall {
    height: max(560px, min(100dvh - 140px, 80vw));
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
