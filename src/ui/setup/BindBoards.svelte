<!-- Says which connected board serves which anchor, in the way that the campaign's rig needs. -->
<script lang="ts">
  import Cpu from '@lucide/svelte/icons/cpu';
  import { enabledAnchors } from '../../core/campaign/campaign';
  import { withSimulation } from '../../core/campaign/edits';
  import { wasScanned } from '../../core/campaign/scanned-anchors';
  import { formatQuantity } from '../../core/common/text';
  import BindByTag from '../boards/BindByTag.svelte';
  import AnchorName from '../shared/AnchorName.svelte';
  import { programRequest } from '../state/program-request.svelte';
  import type { Workspace } from '../state/workspace.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  let bindingByTag = $state(false);

  const { open, bindings, rig } = $derived(workspace);
  const { campaign } = $derived(open);
  const anchors = $derived(enabledAnchors(campaign));
</script>

<section class="card">
  <h3>Connection</h3>
  {#if campaign.simulated}
    <p class="muted">
      The boards are simulated. They start by themselves, and the tag moves to each point for you.
    </p>
  {:else if campaign.capture.rig === 'typed'}
    <p class="muted">
      No board is plugged in. Measure asks for each anchor’s average at each point.
    </p>
  {:else if campaign.kit && rig.kind === 'gateway'}
    <p class="muted">
      The anchors report over the air. Only the gateway is plugged in{bindings.usableBoards
        .length === 0
        ? ': choose “Connect a board” below'
        : ''}.
    </p>
  {:else if rig.kind === 'walking' && anchors.some(wasScanned)}
    <p class="muted">Each radio that the scanner hears becomes an anchor, and needs no position.</p>
  {:else if rig.kind !== 'wired'}
    <p class="muted">
      {bindings.usableBoards.length === 0 ? 'Choose “Connect a board”. Then pick' : 'Pick'}
      each anchor under “Radios heard”, below.
    </p>
    {#if rig.kind === 'walking' && bindings.usableBoards.length > (rig.walker ? 1 : 0)}
      <label class="labelled">
        <span>The board that goes to the points</span>
        <select
          value={rig.walker?.id}
          onchange={({ currentTarget }) => rig.chooseWalker(currentTarget.value)}
        >
          {#each bindings.usableBoards as { id, label } (id)}<option value={id}>
              {label}
            </option>{/each}
        </select>
      </label>
      <p class="hint">Live follows the other boards too, each as a tag.</p>
    {/if}
  {:else if bindings.usableBoards.length === 0}
    <p class="muted">
      Choose “Connect a board” below, once for each board. Then say here which anchor it is.
    </p>
  {:else if campaign.capture.rig === 'carried'}
    <p class="muted">Measure tells you when to carry the board to the next anchor.</p>
  {:else if anchors.length === 0}
    <p class="muted">Add an anchor, then say here which board it is.</p>
  {:else}
    <table class="editable" aria-label="The board of each anchor">
      <tbody>
        {#each anchors as { id, name } (id)}
          {const board = $derived(bindings.boardOf(id))}
          <tr>
            <th><AnchorName {campaign} {id} /></th>
            <td>
              <select
                aria-label="Board at {name}"
                value={board?.id ?? ''}
                onchange={({ currentTarget }) => bindings.bind(id, currentTarget.value || null)}
              >
                <option value="">No board</option>
                {#each bindings.usableBoards as option (option.id)}<option value={option.id}>
                    {option.label}
                  </option>{/each}
              </select>
            </td>
            <td>{formatQuantity(board?.levelDbm, 0, 'dBm')}</td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if anchors.length + bindings.usableBoards.length > 2}
      <button onclick={() => (bindingByTag = true)}>Bind by holding the tag</button>
    {/if}
  {/if}
  {#if !campaign.simulated}
    <button onclick={() => programRequest.open()}>
      <Cpu size={16} />Program ESP32 or micro:bit boards
    </button>
  {/if}
  {#if open.recordings.length === 0}
    <label class="choice">
      <input
        type="checkbox"
        checked={campaign.simulated}
        onchange={({ currentTarget }) =>
          open.update(withSimulation(campaign, currentTarget.checked))}
      />
      Use simulated boards
    </label>
  {/if}
</section>

{#if bindingByTag}<BindByTag {workspace} onclose={() => (bindingByTag = false)} />{/if}
