<!-- The layout of a positioning campaign: the plan, with the planner and the tables beside it. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { hasPointAt } from '../../../core/analysis/planning/suggested-point';
  import type { idsInUse } from '../../../core/campaign/edits';
  import { positionOf } from '../../../core/campaign/positions';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import Step from '../Step.svelte';
  import { STEPS } from '../steps';
  import AnchorTable from '../tables/AnchorTable.svelte';
  import Groups from '../tables/Groups.svelte';
  import { AnchorFinder } from './anchor-finder.svelte';
  import AnchorPlaces from './AnchorPlaces.svelte';
  import { PlanEditing } from './plan-editing.svelte';
  import PlanEditor from './PlanEditor.svelte';
  import Planner from './Planner.svelte';
  import { Planning } from './planning.svelte';

  interface Props {
    open: OpenCampaign;
    inUse: ReturnType<typeof idsInUse>;
    measuredIds: Set<string | null>;
    locked: boolean;
  }

  let { open, inUse, measuredIds, locked }: Props = $props();
  let card: HTMLElement;
  let selectedId = $state<string | null>(null);
  // svelte-ignore state_referenced_locally
  const editing = new PlanEditing(open);
  // svelte-ignore state_referenced_locally
  const planning = new Planning(open, editing);
  // svelte-ignore state_referenced_locally
  const finder = new AnchorFinder(open);
  const { floor } = $derived(editing);
  const suggested = $derived.by(() => {
    const position = planning.advice?.nextPoint;
    return position && !hasPointAt(open.campaign, position, floor.id) ? position : null;
  });
  /** Anchors that were heard and never placed are a building's own, and leave nothing to plan. */
  const isPlannable = $derived(
    open.campaign.anchors.length === 0 ||
      open.campaign.anchors.some((anchor) => positionOf(anchor) || !inUse.anchors.has(anchor.id)),
  );
  const selectedFloorId = $derived(
    open.campaign.points.find(({ id }) => id === selectedId)?.floorId ?? null,
  );

  $effect(() => {
    if (editing.tool !== 'layout' || editing.placingAnchors) {
      card.scrollIntoView({ block: 'nearest' });
    }
  });
  $effect(() => {
    const floorId = selectedId && selectedFloorId;
    untrack(() => editing.showFloor(floorId));
  });
</script>

<Step {...STEPS.place} />
<div class="layout" style:--tables="{open.campaign.floors.length > 1 ? 690 : 570}px">
  <section class="card" aria-label="Plan" bind:this={card}>
    <PlanEditor
      {open}
      {editing}
      {inUse}
      {measuredIds}
      {locked}
      heat={planning.heat}
      {suggested}
      anchorEstimates={finder.estimates ?? []}
      bind:selectedId
    />
  </section>
  <div class="stack">
    <AnchorPlaces {open} {editing} {finder} heardIds={inUse.anchors} />
    <AnchorTable
      {open}
      {floor}
      previewAnchors={editing.previewCampaign.anchors}
      usedIds={inUse.anchors}
      selectedId={editing.selectedAnchorId}
    />
    {#if isPlannable}<Planner
        {open}
        {planning}
        {floor}
        measuredAnchorIds={inUse.anchors}
        {suggested}
      />{/if}
    <Step {...STEPS.points} />
    <Groups {open} {floor} {inUse} bind:selectedId />
  </div>
</div>

<style>
  .layout {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--gap);
  }

  section {
    --plan-height: 340px;
    position: relative;
    scroll-margin: -4px 0 -50px;
    min-height: 540px;
  }

  @media (width >= 1120px) {
    .layout {
      grid-template-columns: minmax(0, 1fr) var(--tables);
    }

    section {
      position: sticky;
      top: 66px;
      height: calc(100dvh - 215px);
    }
  }
</style>
