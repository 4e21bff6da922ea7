<script lang="ts">
  import { range } from 'd3-array';
  import { channelMhz } from '../../core/campaign/channels';
  import { formatDuration } from '../../core/common/text';
  import {
    type FirmwareSettings,
    LIMITS,
    POWER_LEVELS,
    hexLabel,
    parseHex,
    powerLabel,
  } from '../../core/field/firmware/settings';
  import { NUMBER_RULES } from '../shared/number-rules';
  import NumberField from '../shared/NumberField.svelte';
  import Segmented from '../shared/Segmented.svelte';
  import TextField from '../shared/TextField.svelte';

  interface Props {
    settings: FirmwareSettings;
    /** The count that choosing bursts starts from. */
    usualBurstPackets: number;
    onchange(change: Partial<FirmwareSettings>): void;
  }

  const { channel, periodMs } = LIMITS;
  const CHANNELS = range(channel.most - channel.least + 1).map((step) => ({
    number: channel.least + step,
    mhz: channelMhz(channel.least + step),
  }));
  const PERIOD_RULE = {
    ...periodMs,
    whole: true,
    expected: `a whole number from ${periodMs.least} to ${periodMs.most.toLocaleString('en')} ms`,
  };

  let { settings, usualBurstPackets, onchange }: Props = $props();
  let typedBurstPackets = $state<number>();
  let showsAddress = $state(false);
  const burstS = $derived(((settings.burstPackets ?? 0) * settings.periodMs) / 1000);

  function commitHex(key: 'pan' | 'address', text: string): string | void {
    const typed = parseHex(key, text);
    return typed.ok ? void onchange({ [key]: typed.value }) : typed.problem.message;
  }
</script>

<div class="fields">
  <label class="labelled">
    <span>Channel</span>
    <select
      value={settings.channel}
      onchange={({ currentTarget }) => onchange({ channel: Number(currentTarget.value) })}
    >
      {#each CHANNELS as { number, mhz } (number)}
        <option value={number}>{number} ({mhz} MHz)</option>
      {/each}
    </select>
  </label>
  <label class="labelled">
    <span>Transmit power</span>
    <select
      value={settings.powerDbm}
      onchange={({ currentTarget }) => onchange({ powerDbm: Number(currentTarget.value) })}
    >
      {#each POWER_LEVELS as { dbm } (dbm)}
        <option value={dbm}>{powerLabel(dbm)}</option>
      {/each}
    </select>
  </label>
  <NumberField
    label="Packet period (ms)"
    value={settings.periodMs}
    rule={PERIOD_RULE}
    onchange={(periodMs) => onchange({ periodMs })}
  />
</div>
<div class="sending">
  <div class="labelled">
    <span>The transmitter sends</span>
    <Segmented
      label="The transmitter sends"
      options={[
        [false, 'Without stopping'],
        [true, 'A burst per press'],
      ]}
      value={settings.burstPackets !== null}
      onchange={(bursts) =>
        onchange({ burstPackets: bursts ? (typedBurstPackets ?? usualBurstPackets) : null })}
    />
  </div>
  {#if settings.burstPackets !== null}
    <div class="count">
      <NumberField
        label="Packets per burst"
        value={settings.burstPackets}
        rule={NUMBER_RULES.packets}
        onchange={(count) => onchange({ burstPackets: (typedBurstPackets = count) })}
      />
    </div>
    <p class="hint">
      Press S1 and step away. The red LED blinks for 10 s, and the burst then takes
      {burstS < 1 ? 'under a second' : formatDuration(burstS)}.
    </p>
  {/if}
</div>
<!-- A refused entry must be in view when it holds up a download. -->
<details bind:open={showsAddress} oninvalidcapture={() => (showsAddress = true)}>
  <summary>Transmitter’s address</summary>
  <div class="fields">
    {#each [['pan', 'PAN (hex)'], ['address', 'Address (hex)']] as const as [key, label] (key)}
      <TextField {label} value={hexLabel(settings[key])} commit={(text) => commitHex(key, text)} />
    {/each}
  </div>
  <p class="hint">
    A receiver reports this transmitter and no other. Change it where two sets of boards share a
    channel.
  </p>
</details>

<style>
  .sending {
    display: flex;
    flex-wrap: wrap;
    gap: 8px 12px;
  }

  .count {
    width: 164px;
    margin-left: auto;
  }

  .sending p {
    width: 100%;
  }

  details p {
    margin-top: 8px;
  }

  @media (width < 560px) {
    .count {
      margin-left: 0;
    }
  }
</style>
