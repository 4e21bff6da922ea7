<!-- The plan editor's controls for drawing the outline of the usable area. -->
<script lang="ts">
  import { plannedArea } from '../../../core/analysis/planning/cramer-rao';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import type { PlanEditing } from './plan-editing.svelte';

  let { open, editing }: { open: OpenCampaign; editing: PlanEditing } = $props();
  const { picked } = $derived(editing);
  const layoutBox = $derived(plannedArea(open.campaign, { ...editing.floor, outline: null }));

  function cancel(): void {
    editing.outlineCorners.set(null);
    editing.problem = null;
  }
</script>

{#if picked}
  <p class="hint">Click each corner of the usable area in turn.</p>
  {#if picked.length > 0}
    <button data-repeatable onclick={() => editing.outlineCorners.undo()}>
      Remove the last corner
    </button>
    <button class="primary" onclick={() => editing.finishOutline()}>Finish the outline</button>
  {:else if layoutBox}
    <button onclick={() => editing.finishOutline(layoutBox)}>Use the layout’s box</button>
  {/if}
  {#if picked.length > 0 || editing.floor.outline}<button onclick={cancel}>Cancel</button>{/if}
{:else}
  <p class="hint">Drag a corner. The radio map keeps tags inside.</p>
  <button onclick={() => editing.outlineCorners.set([])}>Draw again</button>
  <button onclick={() => open.update(editing.floorChange({ outline: null }))}>
    Remove the outline
  </button>
{/if}
