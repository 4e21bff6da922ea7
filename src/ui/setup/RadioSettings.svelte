<!-- The campaign's channel and power, and what only the free-space models need. -->
<script lang="ts">
  import { hasOtherRadioSettings } from '../../core/campaign/take-corrections';
  import FirmwareButton from '../firmware/FirmwareButton.svelte';
  import { NUMBER_RULES } from '../shared/number-rules';
  import NumberField from '../shared/NumberField.svelte';
  import RadioFields from '../shared/RadioFields.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';

  let { open }: { open: OpenCampaign } = $props();
  const { radio } = $derived(open.campaign);
  const takesDiffer = $derived(open.recordings.some((take) => hasOtherRadioSettings(take, radio)));
</script>

<section class="card">
  <h3>Radio</h3>
  <div class="fields">
    <RadioFields
      {radio}
      hops={open.campaign.kit?.hops}
      onchange={(change) => open.set('radio', change)}
    />
  </div>
  <p class="hint">
    Sniffers and XBee boards are tuned to this channel. A board is given this channel and power when
    Baliza programs it. Other radios keep their own.
    {#if takesDiffer}Earlier takes keep their own channel and power, which you can correct under
      Takes in Analyse.{/if}
  </p>
  <div class="row"><FirmwareButton {open} /></div>
  <details>
    <summary>Frequency and antennas</summary>
    <div class="fields">
      <NumberField
        label="Frequency (MHz)"
        placeholder="From the channel"
        value={radio.frequencyMHz}
        rule={NUMBER_RULES.frequency}
        onchange={(frequencyMHz) => open.set('radio', { frequencyMHz })}
        onclear={() => open.set('radio', { frequencyMHz: null })}
      />
      <NumberField
        label="Tag antenna (dBi)"
        value={radio.tagGainDbi}
        rule={NUMBER_RULES.gain}
        onchange={(tagGainDbi) => open.set('radio', { tagGainDbi })}
      />
      <NumberField
        label="Anchor antenna (dBi)"
        value={radio.anchorGainDbi}
        rule={NUMBER_RULES.gain}
        onchange={(anchorGainDbi) => open.set('radio', { anchorGainDbi })}
      />
    </div>
    <p class="hint">Only the free-space and two-ray models use these.</p>
  </details>
</section>
