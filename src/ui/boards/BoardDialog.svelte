<!-- One board in detail: what it hears, its decoder's counts and its settings. -->
<script lang="ts">
  import { compact } from '../../core/common/collections';
  import { formatCount, formatInteger, formatQuantity } from '../../core/common/text';
  import { usbModel } from '../../core/field/boards/usb-models';
  import { PROTOCOLS } from '../../core/field/protocols/protocol-table';
  import Dialog from '../shared/Dialog.svelte';
  import Message from '../shared/Message.svelte';
  import Segmented from '../shared/Segmented.svelte';
  import { type Board, isSimulated } from '../state/boards.svelte';
  import { captureFeed } from '../state/capture-feed.svelte';
  import BoardFields from './BoardFields.svelte';
  import { HEALTH_LABELS, adviceFor, isRecordedFrom, ownChannelNote } from './health';
  import Monitor from './Monitor.svelte';
  import RawView from './RawView.svelte';
  import StreamTable from './StreamTable.svelte';
  import TeachPattern from './TeachPattern.svelte';

  const VIEWS = ['Levels', 'Senders', 'Raw bytes', 'Pattern'] as const;
  type View = (typeof VIEWS)[number];

  interface Props {
    board: Board;
    recording: boolean;
    campaignChannel: number | null;
    onclose(): void;
  }

  let { board, recording, campaignChannel, onclose }: Props = $props();
  const status = $derived(captureFeed.statuses[board.id]);
  let view = $state(initialView());

  const advice = $derived(adviceFor(board, status));
  const channelNote = $derived(status && ownChannelNote(status));
  const protocol = $derived(PROTOCOLS.find(({ id }) => id === status?.protocolId));
  const details = $derived(
    compact([
      usbModel(board.port.model)?.name,
      protocolLabel(),
      isSimulated(board) ? 'simulated' : status && `${status.baudRate} baud`,
      typeof status?.channel === 'number' ? `channel ${status.channel}` : null,
    ]).join(' · '),
  );
  const views = $derived(VIEWS.filter((name) => name !== 'Pattern' || !isSimulated(board)));
  let heading: HTMLElement | undefined = $state();

  /** The view that helps most with the board's trouble, if it has any. */
  function initialView(): View {
    if (status?.health === 'text') return 'Pattern';
    return status?.health === 'noise' ? 'Raw bytes' : 'Levels';
  }

  function protocolLabel(): string {
    if (!protocol) return 'No format yet';
    return status?.variant ? `${protocol.name} (${status.variant})` : protocol.name;
  }

  /** Moves the focus too, because the button that was pressed disappears with its view. */
  function showLevels(): void {
    view = 'Levels';
    heading?.querySelector('input')?.focus();
  }
</script>

<Dialog title={board.label} width={860} {onclose}>
  {#if advice}<Message tone={board.problem ? 'error' : 'warning'} text={advice} />
  {:else if channelNote}<Message tone="info" text={channelNote} />{/if}
  {#if !board.problem}
    <div class="row apart" bind:this={heading}>
      <div>
        {#if status?.health === 'receiving'}
          {const name = $derived(status.followed?.sender || status.followed?.receiver)}
          <b class="level figure">{formatQuantity(status.levelDbm, 1, 'dBm')}</b>
          <span class="muted">{name ? `from ${name}, ` : ''}over the last second</span>
        {:else}
          <b class="level muted">{HEALTH_LABELS[status?.health ?? 'listening']}</b>
        {/if}
        <p class="hint">{details}</p>
      </div>
      <Segmented
        label="View"
        options={views.map((name) => [name, name])}
        value={view}
        onchange={(chosen) => (view = chosen)}
      />
    </div>
    <div class="view stack">
      {#if view === 'Levels'}<Monitor {board} />
      {:else if view === 'Senders'}<StreamTable {board} onfollow={showLevels} />
      {:else if view === 'Raw bytes'}<RawView {board} />
      {:else}<fieldset class="stack" disabled={isRecordedFrom(board, recording)}>
          <TeachPattern {board} ontaught={showLevels} />
        </fieldset>{/if}
    </div>
    {#if status}
      {const { counts } = $derived(status)}
      <p class="hint">
        {[
          formatCount(counts.frames, 'frame'),
          formatCount(counts.packets, 'packet'),
          formatCount(counts.repeats, 'repeat'),
          `${formatInteger(counts.unused)} with no sender`,
          `${formatCount(counts.skippedBytes, 'byte')} skipped`,
          formatCount(counts.badChecksums, 'bad checksum'),
          formatCount(counts.implausible, 'implausible level'),
        ].join(' · ')}
      </p>
    {/if}
  {/if}
  {#if isSimulated(board)}
    <p class="hint">This board is simulated. Its bytes come from a seeded radio world.</p>
  {:else}
    <BoardFields {board} {protocol} {recording} {campaignChannel} />
  {/if}
</Dialog>

<style>
  .level {
    font-size: 26px;
  }

  .view {
    min-height: 272px;
  }
</style>
