<!-- Chooses how many of each link's first packets are averaged. -->
<script lang="ts">
  import { NUMBER_RULES } from '../../shared/number-rules';
  import NumberField from '../../shared/NumberField.svelte';
  import Segmented from '../../shared/Segmented.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';

  const PRESETS: [number | null, string][] = [
    [10, 'First 10'],
    [50, 'First 50'],
    [null, 'All'],
  ];

  let { open }: { open: OpenCampaign } = $props();
  let presetClicks = $state(0);
  const { firstPackets } = $derived(open.campaign.analysis);
  const choose = (count: number | null): void => open.set('analysis', { firstPackets: count });
</script>

<div class="row">
  <span class="muted">Packets</span>
  <!-- A preset clears a refused number, even the preset that is already chosen and so changes nothing. -->
  <div role="presentation" onclick={() => (presetClicks += 1)}>
    <Segmented label="Packets averaged" options={PRESETS} value={firstPackets} onchange={choose} />
  </div>
  {#key presetClicks}
    <NumberField
      bare
      label="Any number of first packets"
      placeholder="First N"
      value={PRESETS.some(([count]) => count === firstPackets) ? null : firstPackets}
      rule={NUMBER_RULES.packets}
      onchange={choose}
      onclear={() => choose(null)}
    />
  {/key}
</div>

<style>
  div :global(.labelled) {
    width: 84px;
  }

  /* It floats, so that the presets do not move from under the pointer when it appears. */
  div :global([role='alert']) {
    position: absolute;
    top: 100%;
    right: 0;
    white-space: nowrap;
  }
</style>
