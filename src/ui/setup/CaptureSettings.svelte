<script lang="ts">
  import type { CaptureSettings } from '../../core/campaign/campaign';
  import { NUMBER_RULES } from '../shared/number-rules';
  import NumberField from '../shared/NumberField.svelte';
  import Segmented from '../shared/Segmented.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';

  const RIGS: { rig: CaptureSettings['rig']; name: string; description: string }[] = [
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
  const ENDINGS: [CaptureSettings['endBy'], string][] = [
    ['packets', 'Packet count'],
    ['time', 'Time'],
    ['burst', 'Burst'],
  ];
  const ENDING_EXPLANATIONS: Record<CaptureSettings['endBy'], string> = {
    packets: 'It counts packets sent, so it ends even if an anchor hears nothing.',
    time: 'It keeps every packet that arrives in that time.',
    burst: 'It is armed first, starts at the first packet after silence, and ends with the burst.',
  };

  let { open }: { open: OpenCampaign } = $props();
  const { capture, simulated } = $derived(open.campaign);
  const offeredRigs = $derived(RIGS.filter(({ rig }) => !simulated || rig !== 'typed'));
  const set = (change: Partial<CaptureSettings>): void => open.set('capture', change);
</script>

<section class="card">
  <h2>Measuring</h2>
  <fieldset class="stack">
    <legend class="unseen">Rig</legend>
    {#each offeredRigs as { rig, name, description } (rig)}
      <label class="choice">
        <input
          type="radio"
          name="rig"
          checked={capture.rig === rig}
          onchange={() => set({ rig })}
        />
        <span><b>{name}</b><span class="hint">{description}</span></span>
      </label>
    {/each}
  </fieldset>
  {#if capture.rig !== 'typed'}
    <div class="labelled">
      <span>A take ends by</span>
      <Segmented
        label="A take ends by"
        options={ENDINGS}
        value={capture.endBy}
        onchange={(endBy) => set({ endBy })}
      />
      <p class="hint">{ENDING_EXPLANATIONS[capture.endBy]}</p>
    </div>
  {/if}
  <div class="fields">
    {#if capture.endBy === 'time' && capture.rig !== 'typed'}
      <NumberField
        label="Time per point (s)"
        value={capture.secondsPerPoint}
        rule={NUMBER_RULES.seconds}
        onchange={(secondsPerPoint) => set({ secondsPerPoint })}
      />
    {:else}
      <NumberField
        label="Packets per point"
        value={capture.packetsPerPoint}
        rule={NUMBER_RULES.packets}
        onchange={(packetsPerPoint) => set({ packetsPerPoint })}
      />
    {/if}
    {#if capture.rig !== 'typed'}
      <NumberField
        label="Countdown (s)"
        value={capture.countdownS}
        rule={NUMBER_RULES.countdown}
        onchange={(countdownS) => set({ countdownS })}
      />
      <NumberField
        label="Next take by itself after (s)"
        placeholder="Never"
        value={capture.advanceS || null}
        rule={NUMBER_RULES.countdown}
        onchange={(advanceS) => set({ advanceS })}
        onclear={() => set({ advanceS: 0 })}
      />
    {/if}
  </div>
  <details>
    <summary>Packet period</summary>
    <div class="fields">
      <NumberField
        label="Packet period (ms)"
        value={capture.periodMs}
        rule={NUMBER_RULES.period}
        onchange={(periodMs) => set({ periodMs })}
      />
    </div>
    <p class="hint">Used until a board has measured it.</p>
  </details>
</section>

<style>
  fieldset {
    gap: 8px;
  }
</style>
