<!-- The plan editor's controls for adding, naming, ordering and removing floors. -->
<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { nameProblem } from '../../../core/campaign/edits';
  import {
    addFloor,
    isFloorWalked,
    moveFloor,
    removeFloor,
  } from '../../../core/campaign/floor-edits';
  import { floorLabel } from '../../../core/campaign/floor-labels';
  import IconButton from '../../shared/IconButton.svelte';
  import TextField from '../../shared/TextField.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import type { PlanEditing } from './plan-editing.svelte';

  let { open, editing }: { open: OpenCampaign; editing: PlanEditing } = $props();
  const { floor } = $derived(editing);
  const { floors } = $derived(open.campaign);
  const isWalked = $derived(isFloorWalked(open.recordings, floor.id));

  function add(): void {
    const { campaign, recordings } = addFloor(open.stored);
    open.update(campaign, recordings);
    editing.showFloor(campaign.floors.at(-1)!.id);
  }

  function rename(name: string): string | void {
    return nameProblem(floors, floor.id, name) ?? open.update(editing.floorChange({ name }));
  }

  function move(step: 1 | -1): void {
    editing.showFloor(floor.id);
    open.update({ floors: moveFloor(floors, floor.id, step) });
  }

  function remove(): void {
    const message = `Removed ${floorLabel(floors, floor.id)}. Its anchors and points are kept, switched off.`;
    open.updateWithUndo(removeFloor(open.campaign, floor.id), message);
  }
</script>

{#if floors.length > 1}
  <span><TextField bare label="Name of the floor" value={floor.name} commit={rename} /></span>
  <IconButton
    label="Move the floor up"
    icon={ArrowUp}
    disabled={floor === floors.at(-1)}
    onclick={() => move(1)}
  />
  <IconButton
    label="Move the floor down"
    icon={ArrowDown}
    disabled={floor === floors[0]}
    onclick={() => move(-1)}
  />
  <button
    disabled={isWalked}
    title={isWalked ? 'A walk visits this floor' : undefined}
    onclick={remove}
  >
    Remove the floor
  </button>
{:else}
  <p class="hint">Each floor has its own image, outline and rooms.</p>
{/if}
<button onclick={add}>Add a floor</button>

<style>
  span {
    width: 170px;
  }
</style>
