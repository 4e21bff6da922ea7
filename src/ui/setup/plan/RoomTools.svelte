<!-- The plan editor's controls for drawing and naming rooms. -->
<script lang="ts">
  import { nameProblem } from '../../../core/campaign/edits';
  import TextField from '../../shared/TextField.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import type { PlanEditing } from './plan-editing.svelte';

  let { open, editing }: { open: OpenCampaign; editing: PlanEditing } = $props();
  const { picked, selectedRoom: room, floor } = $derived(editing);
  /** The rooms that were there before this tool was chosen. A newer one is named straight away. */
  // svelte-ignore state_referenced_locally
  const seenIds = new Set(open.campaign.floors.flatMap(({ rooms }) => rooms.map(({ id }) => id)));

  function selectNameOfNewRoom(field: HTMLElement): void {
    if (!room || seenIds.has(room.id)) return;
    seenIds.add(room.id);
    field.querySelector('input')?.select();
  }

  function rename(name: string): string | void {
    return nameProblem(floor.rooms, room!.id, name) ?? open.update(editing.roomChange({ name }));
  }

  function remove(): void {
    const rooms = floor.rooms.filter((other) => other !== room);
    open.updateWithUndo(
      { ...open.campaign, ...editing.floorChange({ rooms }) },
      `Removed ${room!.name}.`,
    );
  }

  function cancel(): void {
    editing.roomCorners.set(null);
    editing.problem = null;
  }
</script>

{#if picked}
  <p class="hint">Click two opposite corners of a room, or each of its corners in turn.</p>
  {#if picked.length > 0}
    <button data-repeatable onclick={() => editing.roomCorners.undo()}>
      Remove the last corner
    </button>
  {/if}
  {#if picked.length > 1}
    <button class="primary" onclick={() => editing.finishRoom()}>Finish the room</button>
  {/if}
  {#if picked.length > 0 || floor.rooms.length > 0}<button onclick={cancel}>Cancel</button>{/if}
{:else}
  <select
    aria-label="Room"
    bind:value={() => room?.id ?? null, (id) => (editing.selectedRoomId = id)}
  >
    <option value={null}>Choose a room</option>
    {#each floor.rooms as { id, name } (id)}<option value={id}>{name}</option>{/each}
  </select>
  {#if room}
    <span {@attach selectNameOfNewRoom}>
      <TextField bare label="Name of the room" value={room.name} commit={rename} />
    </span>
    <button onclick={remove}>Remove</button>
  {:else}
    <p class="hint">Click a room to rename it, or to drag its corners.</p>
  {/if}
  <button onclick={() => editing.roomCorners.set([])}>Draw a room</button>
{/if}

<style>
  select,
  span {
    width: 150px;
  }
</style>
