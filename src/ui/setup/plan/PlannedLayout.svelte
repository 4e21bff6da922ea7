<!-- The layout of a positioning campaign: the plan, with the planner and the tables beside it. -->
<script lang="ts">
  import { hasPointAt } from '../../../core/analysis/planning/suggested-point';
  import type { idsInUse } from '../../../core/campaign/edits';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import AnchorTable from '../tables/AnchorTable.svelte';
  import Groups from '../tables/Groups.svelte';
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
  let selectedId = $state<string | null>(null);
  // svelte-ignore state_referenced_locally
  const editing = new PlanEditing(open);
  // svelte-ignore state_referenced_locally
  const planning = new Planning(open, editing);
  const suggested = $derived.by(() => {
    const position = planning.advice?.nextPoint;
    return position && !hasPointAt(open.campaign, position, editing.floor.id) ? position : null;
  });
</script>

<div class="layout">
  <section class="card" aria-label="Plan">
    <PlanEditor
      {open}
      {editing}
      {inUse}
      {measuredIds}
      {locked}
      heat={planning.heat}
      {suggested}
      bind:selectedId
    />
  </section>
  <div class="stack">
    <Planner {open} {planning} measuredAnchorIds={inUse.anchors} {suggested} />
    <AnchorTable {open} previewAnchors={editing.previewCampaign.anchors} usedIds={inUse.anchors} />
    <Groups {open} {inUse} bind:selectedId />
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
    min-height: 540px;
  }

  @media (width >= 1120px) {
    .layout {
      grid-template-columns: minmax(0, 1fr) 570px;
    }

    section {
      position: sticky;
      top: 66px;
      height: calc(100dvh - 215px);
    }
  }
</style>
