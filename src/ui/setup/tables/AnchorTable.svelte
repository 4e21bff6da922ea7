<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Anchor } from '../../../core/campaign/campaign';
  import { addAnchor, idsOf, nameProblem, removeAnchor } from '../../../core/campaign/edits';
  import { floorIdToStore } from '../../../core/campaign/floor-edits';
  import { floorName } from '../../../core/campaign/floor-labels';
  import type { Floor } from '../../../core/campaign/floors';
  import { anchorColour } from '../../shared/colours';
  import PagedTable from '../../shared/PagedTable.svelte';
  import SortHeading from '../../shared/SortHeading.svelte';
  import Switch from '../../shared/Switch.svelte';
  import TextField from '../../shared/TextField.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import FloorCell from './FloorCell.svelte';
  import PlaceHeadings from './PlaceHeadings.svelte';
  import PositionCells from './PositionCells.svelte';
  import RemoveButton from './RemoveButton.svelte';

  interface Props {
    open: OpenCampaign;
    usedIds: Set<string | null>;
    /** The anchors with the drag in progress applied. */
    previewAnchors?: Anchor[];
    /** The floor that a new anchor goes on. */
    floor?: Floor;
    selectedId?: string | null;
  }

  let { open, usedIds, previewAnchors, floor, selectedId = null }: Props = $props();
  /** The anchor that was last selected or added. */
  let revealedId = $derived(selectedId);
  const { campaign } = $derived(open);
  const { floors } = $derived(campaign);
  const hasPositions = $derived(campaign.kind === 'positioning');

  function add(): void {
    const floorId = floor ? floorIdToStore(floors, floor.id) : null;
    open.update(addAnchor(campaign, { zM: campaign.anchors.at(-1)?.zM ?? null, floorId }));
    revealedId = campaign.anchors.at(-1)!.id;
  }
</script>

<section class="card">
  <div class="row apart">
    <h3>Anchors</h3>
    {#if hasPositions || campaign.anchors.length === 0}<button
        class={{ primary: campaign.anchors.length === 0 }}
        onclick={add}
      >
        <Plus size={16} />Add an anchor
      </button>{/if}
  </div>
  {#if campaign.anchors.length === 0}
    <p class="muted">
      An anchor is a radio that stays in one place. Add one for each, with its position in metres.
    </p>
  {:else}
    <PagedTable
      label="Anchors"
      items={previewAnchors ?? campaign.anchors}
      keyOf={({ id }) => id}
      textOf={({ name, address, floorId }) =>
        `${name} ${address} ${floorName(floors, floorId) ?? ''}`}
      onswitch={(switched, on) => open.switchMany('anchors', new Set(idsOf(switched)), on)}
      reveal={revealedId}
      pageSize={8}
      editable
    >
      {#snippet head(sort)}
        <tr>
          <SortHeading {sort} text title="On" valueOf={({ enabled }) => Number(enabled)} />
          <SortHeading {sort} text colspan={2} title="Name" valueOf={({ name }) => name} />
          {#if hasPositions}<PlaceHeadings {sort} {floors} /><th>Lock</th>{/if}
          <th><span class="unseen">Remove</span></th>
        </tr>
      {/snippet}
      {#snippet row(anchor)}
        {const { id, name } = $derived(anchor)}
        <tr class={{ selected: id === selectedId }}>
          <td class="narrow">
            <Switch
              label="Use {name}"
              on={anchor.enabled}
              onchange={(enabled) => open.setAnchor(id, { enabled })}
            />
          </td>
          <td class="narrow"><i style:background={anchorColour(campaign, id)}></i></td>
          <td>
            <TextField
              bare
              label="Name of {name}"
              value={name}
              commit={(text) =>
                nameProblem(campaign.anchors, id, text) ?? open.setAnchor(id, { name: text })}
            />
          </td>
          {#if hasPositions}<FloorCell
              {name}
              {floors}
              floorId={anchor.floorId}
              onchange={(change) => open.setAnchor(id, change)}
            /><PositionCells
              {name}
              coordinates={anchor}
              onchange={(change) => open.setAnchor(id, change)}
            />
            <td class="narrow">
              <input
                type="checkbox"
                aria-label="Lock {name}"
                title="Keep it in place on the plan, and when a layout is suggested"
                checked={anchor.locked || usedIds.has(id)}
                disabled={usedIds.has(id)}
                onchange={({ currentTarget }) =>
                  open.setAnchor(id, { locked: currentTarget.checked })}
              />
            </td>{/if}
          <td class="narrow">
            <RemoveButton
              {name}
              used={usedIds.has(id)}
              onclick={() => open.updateWithUndo(removeAnchor(campaign, id), `Removed ${name}.`)}
            />
          </td>
        </tr>
      {/snippet}
    </PagedTable>
    {#if hasPositions && campaign.anchors.some(({ xM, zM, id }) => zM === null && (xM !== null || !usedIds.has(id)))}
      <p class="hint">
        An anchor with no height counts as level with the tag, whatever the tag’s height.
      </p>
    {/if}
  {/if}
</section>

<style>
  i {
    display: block;
    width: 11px;
    height: 11px;
    border-radius: 2px;
  }
</style>
