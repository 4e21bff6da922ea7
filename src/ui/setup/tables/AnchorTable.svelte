<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { Anchor } from '../../../core/campaign/campaign';
  import { addAnchor, nameProblem, removeAnchor } from '../../../core/campaign/edits';
  import { anchorColour } from '../../shared/colours';
  import PagedTable from '../../shared/PagedTable.svelte';
  import Switch from '../../shared/Switch.svelte';
  import TextField from '../../shared/TextField.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import PositionCells from './PositionCells.svelte';
  import RemoveButton from './RemoveButton.svelte';

  interface Props {
    open: OpenCampaign;
    usedIds: Set<string | null>;
    /** The anchors with the drag in progress applied. */
    previewAnchors?: Anchor[];
  }

  let { open, usedIds, previewAnchors }: Props = $props();
  let addedId = $state<string>();
  const { campaign } = $derived(open);
  const hasPositions = $derived(campaign.kind === 'positioning');

  function add(): void {
    open.update(addAnchor(campaign, { zM: campaign.anchors.at(-1)?.zM ?? null }));
    addedId = campaign.anchors.at(-1)?.id;
  }
</script>

<section class="card">
  <div class="row apart">
    <h2>Anchors</h2>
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
      reveal={addedId}
      pageSize={8}
      editable
    >
      {#snippet head()}
        <tr>
          <th class="text">On</th>
          <th class="text" colspan="2">Name</th>
          {#if hasPositions}<th>x (m)</th><th>y (m)</th><th>Height (m)</th><th>Lock</th>{/if}
          <th><span class="unseen">Remove</span></th>
        </tr>
      {/snippet}
      {#snippet row(anchor)}
        {const { id, name } = $derived(anchor)}
        <tr>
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
          {#if hasPositions}<PositionCells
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
    {#if hasPositions && campaign.anchors.some(({ zM }) => zM === null)}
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
