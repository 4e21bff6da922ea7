<!-- The plan, showing how far the campaign has come. Any point can be chosen as the next. -->
<script lang="ts">
  import { type Step, groupLabel, pointLabel } from '../../core/campaign/campaign';
  import { byId } from '../../core/common/collections';
  import LayoutView from '../plan/LayoutView.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import LevelsSoFar from './LevelsSoFar.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  let isClicked = false;

  const { open, measuring } = $derived(workspace);
  const { campaign } = $derived(open);
  const { steps, measured, index, step } = $derived(measuring.navigator);
  /** In a carried rig, the anchor that the points are being measured for; otherwise null. */
  const currentAnchorId = $derived((step ?? steps.at(-1))?.anchorId ?? null);
  const measuredIds = $derived(
    new Set(
      steps
        .filter(({ anchorId }, stepIndex) => measured[stepIndex] && anchorId === currentAnchorId)
        .map(({ pointId }) => pointId),
    ),
  );
  const labels = $derived.by(() => {
    const points = byId(campaign.points);
    const groups = byId(campaign.groups);
    const anchors = byId(campaign.anchors);
    const namesGroups = campaign.kind === 'ranging' && groups.size > 1;
    return steps.map(({ pointId, anchorId }, stepIndex) => {
      const point = points.get(pointId)!;
      const group = namesGroups ? `, ${groupLabel(groups.get(point.groupId))}` : '';
      const anchor = anchorId === null ? '' : `, for ${anchors.get(anchorId)!.name}`;
      return `${pointLabel(point)}${group}${anchor}${measured[stepIndex] ? ' (measured)' : ''}`;
    });
  });

  function stepAtPoint(id: string | null): Step | undefined {
    return steps.find(({ pointId, anchorId }) => pointId === id && anchorId === currentAnchorId);
  }

  function moveTo(target: Step | undefined): void {
    if (target) measuring.send({ type: 'go-to', step: target });
  }

  function onchange({ currentTarget }: { currentTarget: HTMLSelectElement }): void {
    moveTo(steps[Number(currentTarget.value)]);
    // Letters would go to the list, and not to the shortcuts. The arrow keys need the focus to stay.
    if (isClicked) currentTarget.blur();
  }
</script>

<section class="card" style:--plan-height="230px">
  <LayoutView
    {campaign}
    {measuredIds}
    selectedId={step?.pointId}
    onselect={(id) => moveTo(stepAtPoint(id))}
  />
  {#if campaign.kind === 'ranging'}<LevelsSoFar {open} />{/if}
  <label>
    <span class="hint">Go to</span>
    <select
      data-leaves-space
      onpointerdown={() => (isClicked = true)}
      onkeydown={() => (isClicked = false)}
      disabled={measuring.busy}
      value={index ?? -1}
      {onchange}
    >
      {#if index === null}<option value={-1}>Choose a point</option>{/if}
      {#each labels as label, stepIndex (stepIndex)}<option value={stepIndex}>
          {label}
        </option>{/each}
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
