<script lang="ts">
  import TextField from '../shared/TextField.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';

  let { open }: { open: OpenCampaign } = $props();
  const { name, notes, credit } = $derived(open.campaign);
</script>

<section class="card">
  <h3>Name and notes</h3>
  <TextField
    label="Name"
    value={name}
    commit={(text) => (text ? open.update({ name: text }) : 'Type a name.')}
  />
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
