<script lang="ts">
  import { hasOtherRadioSettings } from '../../core/campaign/take-corrections';
  import FirmwareButton from '../firmware/FirmwareButton.svelte';
  import { NUMBER_RULES } from '../shared/number-rules';
  import NumberField from '../shared/NumberField.svelte';
  import RadioFields from '../shared/RadioFields.svelte';
  import TextField from '../shared/TextField.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';

  let { open }: { open: OpenCampaign } = $props();
  const { name, notes, credit, radio } = $derived(open.campaign);
  const takesDiffer = $derived(open.recordings.some((take) => hasOtherRadioSettings(take, radio)));
</script>

<section class="card">
  <h2>Campaign</h2>
  <TextField
    label="Name"
    value={name}
    commit={(text) => (text ? open.update({ name: text }) : 'Type a name.')}
  />
  <div class="fields">
    <RadioFields {radio} onchange={(change) => open.set('radio', change)} />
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
  <p class="hint">
    Sniffers and XBee boards are tuned to the campaign’s channel. Other radios keep their own
    settings, and the boards that Baliza programs take theirs when they are programmed.
    {#if takesDiffer}Earlier takes keep their own channel and power, which you can correct under
      Takes in Analyse.{/if}
  </p>
  <div class="row">
    <FirmwareButton {open} />
  </div>
  <label class="labelled">
    <span>Notes</span>
    <textarea
      rows="4"
      placeholder="Site, weather, antennas, who was there"
      value={notes}
      oninput={({ currentTarget }) => open.update({ notes: currentTarget.value })}></textarea>
  </label>
  {#if credit}<p class="hint">Source: {credit}</p>{/if}
</section>

<style>
  label,
  textarea {
    flex: 1;
  }
</style>
