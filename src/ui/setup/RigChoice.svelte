<!-- Chooses how the boards are arranged. -->
<script lang="ts">
  import type { CaptureSettings } from '../../core/campaign/campaign';
  import type { OpenCampaign } from '../state/open-campaign.svelte';

  const RIG_OPTIONS: { rig: CaptureSettings['rig']; name: string; description: string }[] = [
    {
      rig: 'wired',
      name: 'One board per anchor',
      description: 'All are plugged in, and record together.',
    },
    {
      rig: 'carried',
      name: 'One board, carried',
      description: 'Every point for one anchor, then the board moves on.',
    },
    {
      rig: 'walking',
      name: 'The board walks',
      description: 'The anchors transmit, and the board goes from point to point.',
    },
    {
      rig: 'gateway',
      name: 'One gateway',
      description: 'The anchors report what they hear through one board.',
    },
    {
      rig: 'typed',
      name: 'No cable',
      description: 'Type in the averages from each board’s display.',
    },
  ];

  let { open }: { open: OpenCampaign } = $props();
  const { capture, simulated } = $derived(open.campaign);
  const offeredRigs = $derived(RIG_OPTIONS.filter(({ rig }) => !simulated || rig !== 'typed'));
</script>

<section class="card">
  <h3>How they are arranged</h3>
  <fieldset class="stack">
    <legend class="unseen">Rig</legend>
    {#each offeredRigs as { rig, name, description } (rig)}
      <label class="choice">
        <input
          type="radio"
          name="rig"
          checked={capture.rig === rig}
          onchange={() => open.set('capture', { rig })}
        />
        <span><b>{name}</b><span class="hint">{description}</span></span>
      </label>
    {/each}
  </fieldset>
</section>

<style>
  fieldset {
    gap: 6px;
  }
</style>
