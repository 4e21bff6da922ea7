<!-- How long a take is, and what happens around it. -->
<script lang="ts">
  import type { CaptureSettings } from '../../core/campaign/campaign';
  import { NUMBER_RULES } from '../shared/number-rules';
  import NumberField from '../shared/NumberField.svelte';
  import Segmented from '../shared/Segmented.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';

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
  const { capture } = $derived(open.campaign);
  const set = (change: Partial<CaptureSettings>): void => open.set('capture', change);
</script>

<section class="card">
  <h3>Each take</h3>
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
  </div>
  <details>
    <summary>Countdowns and the packet period</summary>
    <div class="fields">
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
      <NumberField
        label="Packet period (ms)"
        value={capture.periodMs}
        rule={NUMBER_RULES.period}
        onchange={(periodMs) => set({ periodMs })}
      />
    </div>
    <p class="hint">The period is used until a board has measured it.</p>
  </details>
</section>
