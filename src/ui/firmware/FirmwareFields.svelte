<script lang="ts">
  import { range } from 'd3-array';
  import { channelMhz } from '../../core/campaign/channels';
  import { formatDuration, formatInteger } from '../../core/common/text';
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
    /** The packets per burst when the user first chooses bursts. */
    defaultBurstPackets: number;
    onchange(change: Partial<FirmwareSettings>): void;
  }

  const { channel, periodMs } = LIMITS;
  const CHANNELS = range(channel.min, channel.max + 1).map((number) => ({
    number,
    mhz: channelMhz(number),
  }));
  const PERIOD_RULE = {
    ...periodMs,
    whole: true,
    expected: `a whole number from ${periodMs.min} to ${formatInteger(periodMs.max)} ms`,
  };
  const HEX_FIELDS = [
    { key: 'pan', label: 'PAN (hex)' },
    { key: 'address', label: 'Address (hex)' },
  ] as const;

  let { settings, defaultBurstPackets, onchange }: Props = $props();
  let typedBurstPackets = $state<number>();
  let showsAddress = $state(false);
  const burstS = $derived(((settings.burstPackets ?? 0) * settings.periodMs) / 1000);

  function setBursts(sendsBursts: boolean): void {
    const burstPackets = typedBurstPackets ?? defaultBurstPackets;
    onchange({ burstPackets: sendsBursts ? burstPackets : null });
  }

  function setBurstPackets(burstPackets: number): void {
    typedBurstPackets = burstPackets;
    onchange({ burstPackets });
  }

  /** Returns why the text was refused, if it was. */
  function commitHex(key: 'pan' | 'address', text: string): string | void {
    const typed = parseHex(key, text);
    if (!typed.ok) return typed.problem.message;
    onchange({ [key]: typed.value });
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
      onchange={setBursts}
    />
  </div>
  {#if settings.burstPackets !== null}
    <div class="count">
      <NumberField
        label="Packets per burst"
        value={settings.burstPackets}
        rule={NUMBER_RULES.packets}
        onchange={setBurstPackets}
      />
    </div>
    <p class="hint">
      Press S1 and step away. The red LED blinks for 10 s, and the burst then takes
      {burstS < 1 ? 'under a second' : formatDuration(burstS)}.
    </p>
  {/if}
</div>
<!-- It opens when an invalid field inside it blocks a download, so that the user can see why. -->
<details bind:open={showsAddress} oninvalidcapture={() => (showsAddress = true)}>
  <summary>Transmitter’s address</summary>
  <div class="fields">
    {#each HEX_FIELDS as { key, label } (key)}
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
