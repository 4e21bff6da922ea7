<script lang="ts">
  import Cpu from '@lucide/svelte/icons/cpu';
  import type { OpenCampaign } from '../state/open-campaign.svelte';

  let { open }: { open: OpenCampaign | null } = $props();
  let shown = $state(false);
</script>

<button onclick={() => (shown = true)}><Cpu size={16} />CC2530 firmware</button>

{#if shown}
  {#await import('./FirmwareDialog.svelte') then { default: FirmwareDialog }}
    <FirmwareDialog {open} onclose={() => (shown = false)} />
  {/await}
{/if}
