<!-- The plan editor's controls for drawing the outline of the usable area. -->
<script lang="ts">
  import { plannedArea } from '../../../core/analysis/planning/cramer-rao';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import type { PlanEditing } from './plan-editing.svelte';

  let { open, editing }: { open: OpenCampaign; editing: PlanEditing } = $props();
  const { picked } = $derived(editing);
  const layoutBox = $derived(plannedArea({ ...open.campaign, outline: null }));

  function remove(): void {
    open.update({ outline: null });
    editing.selectTool('outline');
  }
</script>

{#if picked}
  <p class="hint">Click each corner of the usable area in turn.</p>
  {#if picked.length > 0}
    <button onclick={() => (editing.picked = picked.slice(0, -1))}>Remove the last corner</button>
    <button class="primary" onclick={() => editing.finishOutline()}>Finish the outline</button>
  {:else if layoutBox}
    <button onclick={() => editing.finishOutline(layoutBox)}>Use the layout’s box</button>
  {/if}
{:else}
  <p class="hint">Drag a corner. The radio map keeps tags inside.</p>
  <button onclick={() => (editing.picked = [])}>Draw again</button>
  <button onclick={remove}>Remove the outline</button>
{/if}
