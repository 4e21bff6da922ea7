<!-- Offers to estimate where the unplaced anchors are, and to place them there. -->
<script lang="ts">
  import { enabledAnchors } from '../../../core/campaign/campaign';
  import { floorIdToStore } from '../../../core/campaign/floor-edits';
  import { floorLabel } from '../../../core/campaign/floor-labels';
  import { positionOf } from '../../../core/campaign/positions';
  import { formatCount, formatFixed, formatInteger } from '../../../core/common/text';
  import { roundToCentimetres } from '../../../core/maths/geometry/rounding';
  import type { PlanAnchorEstimate } from '../../../core/present/results/plan';
  import JobProgress from '../../shared/JobProgress.svelte';
  import Message from '../../shared/Message.svelte';
  import PagedTable from '../../shared/PagedTable.svelte';
  import SortHeading from '../../shared/SortHeading.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import type { AnchorFinder } from './anchor-finder.svelte';
  import type { PlanEditing } from './plan-editing.svelte';

  interface Props {
    open: OpenCampaign;
    editing: PlanEditing;
    finder: AnchorFinder;
    heardIds: Set<string | null>;
  }

  let { open, editing, finder, heardIds }: Props = $props();
  const { campaign } = $derived(open);
  const { floors } = $derived(campaign);
  const { estimates } = $derived(finder);
  const outcome = $derived(finder.job.current?.outcome);
  const unplacedCount = $derived(
    enabledAnchors(campaign).filter((anchor) => !positionOf(anchor) && heardIds.has(anchor.id))
      .length,
  );

  function place(chosen: PlanAnchorEstimate[]): void {
    const positions = new Map(chosen.map(({ anchorId, position }) => [anchorId, position]));
    const anchors = campaign.anchors.map((anchor) => {
      const position = positions.get(anchor.id);
      if (!position) return anchor;
      const floorId = floorIdToStore(floors, position.floorId!);
      return { ...anchor, ...roundToCentimetres(position), floorId };
    });
    const placed = chosen.length === 1 ? chosen[0]!.name : formatCount(chosen.length, 'anchor');
    open.updateWithUndo({ ...campaign, anchors }, `Placed ${placed}.`);
  }

  function show({ anchorId, position }: PlanAnchorEstimate): void {
    editing.selectedAnchorId = anchorId;
    editing.showFloor(position.floorId!);
  }
</script>

{#if unplacedCount > 0}
  <section class="card" aria-label="Unplaced anchors">
    <div class="row apart">
      <h3>{formatCount(unplacedCount, 'anchor')} with no position</h3>
      {#if !finder.isWanted}
        <button onclick={() => (finder.isWanted = true)}>Estimate positions</button>
      {:else if estimates && estimates.length > 1}
        <button onclick={() => place(estimates)}>
          Place all {formatInteger(estimates.length)}
        </button>
      {/if}
    </div>
    <JobProgress job={finder.job} label="Estimating…" />
    {#if outcome && !outcome.ok}<Message tone="error" text={outcome.problem.message} />{/if}
    {#if estimates && estimates.length > 0}
      <PagedTable
        label="Estimated positions"
        items={estimates}
        keyOf={({ anchorId }) => anchorId}
        textOf={({ name }) => name}
        reveal={editing.selectedAnchorId}
        pageSize={6}
      >
        {#snippet head(sort)}
          <tr>
            <SortHeading {sort} text title="Anchor" valueOf={({ name }) => name} />
            {#if floors.length > 1}<th class="text">Floor</th>{/if}
            <th>x (m)</th><th>y (m)</th>
            <SortHeading {sort} title="Within (m)" valueOf={({ radiusM }) => radiusM} />
            <th><span class="unseen">Place</span></th>
          </tr>
        {/snippet}
        {#snippet row(estimate)}
          {const { anchorId, name, position, radiusM } = $derived(estimate)}
          <tr class={{ selected: anchorId === editing.selectedAnchorId }}>
            <th>
              <button class="quiet" title="Show it on the plan" onclick={() => show(estimate)}>
                {name}
              </button>
            </th>
            {#if floors.length > 1}<td class="text">{floorLabel(floors, position.floorId)}</td>{/if}
            <td>{formatFixed(position.xM, 1)}</td>
            <td>{formatFixed(position.yM, 1)}</td>
            <td>{formatFixed(radiusM, 1)}</td>
            <td class="narrow">
              <button aria-label="Place {name}" onclick={() => place([estimate])}>Place</button>
            </td>
          </tr>
        {/snippet}
      </PagedTable>
    {/if}
    <p class="hint">
      {#if !estimates}
        The default method needs no positions. The range methods do, and the levels at the
        calibration points can suggest them.
      {:else}
        {#if estimates.length > 0}Each is within that distance with a probability of 95 %. Once they
          are placed, only test points score the methods fairly.{/if}
        {#if estimates.length < unplacedCount}
          Too few calibration points heard {formatCount(unplacedCount - estimates.length, 'anchor')}
          for an estimate.
        {/if}
      {/if}
    </p>
  </section>
{/if}

<style>
  button.quiet {
    color: inherit;
  }

  tr button {
    min-height: 26px;
    padding-block: 0;
  }
</style>
