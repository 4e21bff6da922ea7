<!-- A board's settings, which override what Baliza detects. -->
<script lang="ts">
  import {
    type BoardSettings,
    BAUD_RATES,
    levelOffsetDb,
  } from '../../core/field/boards/board-settings';
  import type { Protocol } from '../../core/field/decoding/protocol';
  import { PROTOCOLS } from '../../core/field/protocols/protocol-table';
  import { TI_SNIFFER } from '../../core/field/protocols/ti-sniffer';
  import { NUMBER_RULES } from '../shared/number-rules';
  import NumberField from '../shared/NumberField.svelte';
  import { type Board, boards } from '../state/boards.svelte';
  import { programRequest } from '../state/program-request.svelte';
  import { isRecordedFrom } from './health';

  interface Props {
    board: Board;
    protocol: Protocol | undefined;
    recording: boolean;
    campaignChannel: number | null;
  }

  let { board, protocol, recording, campaignChannel }: Props = $props();
  const { settings } = $derived(board);
  const isInUse = $derived(isRecordedFrom(board, recording));

  function configure(change: Partial<BoardSettings>): void {
    void boards.configure(board, change);
  }
</script>

<div class="fields">
  <label class="labelled format">
    <span>Format</span>
    <select
      disabled={isInUse}
      value={settings.protocolId ?? ''}
      onchange={({ currentTarget }) => configure({ protocolId: currentTarget.value || null })}
    >
      <option value="">Automatic</option>
      {#each PROTOCOLS as { id, name } (id)}<option value={id}>{name}</option>{/each}
    </select>
  </label>
  <label class="labelled">
    <span>Baud rate</span>
    <select
      disabled={isInUse}
      value={String(settings.baudRate ?? '')}
      onchange={({ currentTarget }) => configure({ baudRate: Number(currentTarget.value) || null })}
    >
      <option value="">Automatic</option>
      {#each BAUD_RATES.toSorted((a, b) => a - b) as rate (rate)}
        <option value={String(rate)}>{rate}</option>
      {/each}
    </select>
  </label>
  {#if protocol}
    <NumberField
      label="Level offset (dB)"
      value={levelOffsetDb(settings, protocol)}
      rule={NUMBER_RULES.offset}
      disabled={recording}
      onchange={(offsetDb) => boards.setOffset(board, protocol.id, offsetDb)}
    />
  {/if}
  {#if protocol?.start}
    <NumberField
      label={campaignChannel === null ? 'Channel' : 'Campaign’s channel'}
      value={campaignChannel ?? settings.channel}
      rule={NUMBER_RULES.channel}
      placeholder="Its own"
      disabled={recording || campaignChannel !== null}
      onchange={(channel) => configure({ channel })}
      onclear={() => configure({ channel: null })}
    />
  {/if}
  {#if protocol === TI_SNIFFER}
    <NumberField
      label="PHY index"
      value={settings.phy}
      rule={NUMBER_RULES.phy}
      placeholder="Automatic"
      disabled={recording}
      onchange={(phy) => configure({ phy })}
      onclear={() => configure({ phy: null })}
    />
  {/if}
</div>
<div class="row">
  <p class="hint">
    The offset is taken off each raw level: 73 for a CC2530’s byte, 45 for a CC2420’s. It is this
    board’s alone. The other settings are remembered for boards with this USB id{board.port.model &&
      ` (${board.port.model})`}.
  </p>
  <button disabled={recording} onclick={() => programRequest.open(board.port)}>
    Program this board
  </button>
  <button disabled={isInUse} onclick={() => boards.restart(board)}>
    {board.problem ? 'Try again' : 'Detect again'}
  </button>
  <button disabled={isInUse} onclick={() => boards.remove(board)}>
    {board.problem ? 'Remove' : 'Disconnect'}
  </button>
</div>

<style>
  .fields {
    display: flex;
    flex-wrap: wrap;
  }

  .fields > :global(*) {
    flex: 0 1 145px;
  }

  .fields > .format {
    flex-basis: 180px;
  }

  .row p {
    flex: 1 1 260px;
  }
</style>
