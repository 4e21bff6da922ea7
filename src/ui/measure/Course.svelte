<!-- The plan, showing how far the campaign has come. Any point can be chosen as the next. -->
<script lang="ts">
  import { groupLabel, pointLabel } from '../../core/campaign/campaign';
  import { byId } from '../../core/common/collections';
  import LayoutView from '../plan/LayoutView.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import LevelsSoFar from './LevelsSoFar.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  const { open, measuring } = $derived(workspace);
  const { campaign } = $derived(open);
  const { steps, measured, index, step } = $derived(measuring.navigator);
  const anchorId = $derived((step ?? steps.at(-1))?.anchorId ?? null);
  const measuredIds = $derived(
    new Set(
      steps
        .filter((each, at) => measured[at] && each.anchorId === anchorId)
        .map((each) => each.pointId),
    ),
  );
  const labels = $derived.by(() => {
    const [points, groups, anchors] = [
      byId(campaign.points),
      byId(campaign.groups),
      byId(campaign.anchors),
    ];
    return steps.map(({ pointId, anchorId }, at) => {
      const point = points.get(pointId)!;
      const group =
        campaign.kind === 'ranging' && groups.size > 1
          ? `, ${groupLabel(groups.get(point.groupId))}`
          : '';
      const anchor = anchorId === null ? '' : `, for ${anchors.get(anchorId)!.name}`;
      return `${pointLabel(point)}${group}${anchor}${measured[at] ? ' (measured)' : ''}`;
    });
  });

  function moveTo(at: number): void {
    if (!measuring.busy && steps[at]) measuring.navigator.moveTo(steps[at]);
  }

  function onchange({ currentTarget }: { currentTarget: HTMLSelectElement }): void {
    moveTo(Number(currentTarget.value));
    // Gives the space bar back to the take.
    currentTarget.blur();
  }
</script>

<section class="card" style:--plan-height="230px">
  <LayoutView
    {campaign}
    {measuredIds}
    selectedId={step?.pointId}
    onselect={(id) =>
      moveTo(steps.findIndex((each) => each.pointId === id && each.anchorId === anchorId))}
  />
  {#if campaign.kind === 'ranging'}<LevelsSoFar {open} />{/if}
  <label>
    <span class="hint">Go to</span>
    <select disabled={measuring.busy} value={index ?? -1} {onchange}>
      {#if index === null}<option value={-1}>Choose a point</option>{/if}
      {#each labels as label, at (at)}<option value={at}>{label}</option>{/each}
    </select>
    <span class="hint figure">{measured.filter(Boolean).length} of {steps.length} measured</span>
  </label>
</section>

<style>
  section {
    flex: 1;
  }

  label {
    display: flex;
    align-items: center;
    gap: 10px;
    margin-top: auto;
    white-space: nowrap;
  }

  select {
    min-width: 0;
  }
</style>
