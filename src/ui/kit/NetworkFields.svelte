<!-- The settings that all the boards of a network share. -->
<script lang="ts">
  import type { Campaign } from '../../core/campaign/campaign';
  import { formatCount, formatQuantity } from '../../core/common/text';
  import { BOARD_KINDS } from '../../core/field/kit/board-kinds';
  import {
    type NetworkSettings,
    type NodeCounts,
    MAX_NETWORK,
    PERIOD_MS,
    hasSettings,
    lineLoad,
  } from '../../core/field/kit/campaign-nodes';
  import Message from '../shared/Message.svelte';
  import { between } from '../shared/number-rules';
  import NumberField from '../shared/NumberField.svelte';

  interface Props {
    campaign: Campaign;
    counts: NodeCounts;
    settings: NetworkSettings;
  }

  let { campaign, counts, settings = $bindable() }: Props = $props();
  const { kit } = $derived(campaign);
  const kind = $derived(BOARD_KINDS[settings.board]);
  const hops = $derived(settings.channels.length > 1);
  const channelText = $derived(
    hops ? `Hopping over ${settings.channels.length} channels` : `Channel ${settings.channels[0]}`,
  );

  function set(change: Partial<NetworkSettings>): void {
    settings = { ...settings, ...change };
  }
</script>

<details>
  <summary>
    {channelText}, {formatQuantity(settings.powerDbm, 0, 'dBm')}, a packet every {settings.periodMs} ms
  </summary>
  <div class="stack">
    <div class="fields">
      <NumberField
        label="Channel"
        placeholder="Hopping"
        disabled={hops}
        value={hops ? null : settings.channels[0]!}
        rule={between(kind.channels.min, kind.channels.max, '', true)}
        onchange={(channel) => set({ channels: [channel] })}
      />
      <label class="labelled">
        <span>Transmit power</span>
        <select
          value={settings.powerDbm}
          onchange={({ currentTarget }) => set({ powerDbm: Number(currentTarget.value) })}
        >
          {#each kind.powersDbm as powerDbm (powerDbm)}<option value={powerDbm}>
              {formatQuantity(powerDbm, 0, 'dBm')}
            </option>{/each}
        </select>
      </label>
      <NumberField
        label="Packet period (ms)"
        value={settings.periodMs}
        rule={between(PERIOD_MS.min, PERIOD_MS.max, 'ms', true)}
        onchange={(periodMs) => set({ periodMs })}
      />
      <NumberField
        label="Network number"
        value={settings.network}
        rule={between(0, MAX_NETWORK, '', true)}
        onchange={(network) => set({ network })}
      />
    </div>
    <label class="choice">
      <input
        type="checkbox"
        checked={hops}
        disabled={campaign.capture.rig === 'typed'}
        onchange={({ currentTarget }) =>
          set({ channels: currentTarget.checked ? kind.hopChannels : [kind.channels.usual] })}
      />
      <span>
        <b>Hop between channels</b><span class="hint">
          This evens out fading, so positions are better. It needs the gateway.
        </span>
      </span>
    </label>
  </div>
</details>
{#if kit && kit.board !== settings.board}
  <Message
    text="This campaign’s boards are {BOARD_KINDS[kit.board]
      .name}s, which cannot hear this {kind.name}. Go on only to replace them all."
  />
{:else if kit && !hasSettings(campaign, settings)}
  <Message text="The boards so far have other settings, and will have to be programmed again." />
{/if}
{#if lineLoad(counts, settings) > 1}
  <Message
    text="{formatCount(counts.anchors, 'anchor')} and {formatCount(
      counts.tags,
      'tag',
    )} send more than the gateway can pass on. Lengthen the packet period, or use fewer boards."
  />
{/if}
