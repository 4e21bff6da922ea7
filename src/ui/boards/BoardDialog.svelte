<script lang="ts">
  import { quantity } from '../../core/text';
  import Dialog from '../shared/Dialog.svelte';
  import Message from '../shared/Message.svelte';
  import { RULES } from '../shared/number-rules';
  import NumberField from '../shared/NumberField.svelte';
  import { type Board, boards, isSimulated } from '../state/boards.svelte';
  import { feed } from '../state/capture-feed.svelte';
  import { adviceFor } from './health';
  import Monitor from './Monitor.svelte';

  const BAUD_RATES = [
    9600, 19200, 38400, 57600, 115200, 230400, 250000, 460800, 500000, 921600, 1e6, 2e6, 3e6,
  ];

  let { board, recording, onclose }: { board: Board; recording: boolean; onclose(): void } =
    $props();
  const status = $derived(feed.statuses[board.id]);
  const advice = $derived(board.problem?.message ?? adviceFor(board, status?.health));
</script>

<Dialog title={board.label} width={860} {onclose}>
  {#if advice}<Message tone={board.problem ? 'error' : 'warning'} text={advice} />{/if}
  {#if !board.problem}
    <p>
      <b class="level figure">{quantity(status?.levelDbm, 1, 'dBm')}</b>
      <span class="muted">over the last second</span>
    </p>
    <Monitor {board} />
  {/if}
  {#if isSimulated(board)}
    <p class="hint">
      This board is simulated. It sends the four-byte format, from a seeded radio world.
    </p>
  {:else}
    <div class="settings">
      <label class="labelled">
        <span>Baud rate</span>
        <select
          value={board.baudRate}
          onchange={({ currentTarget }) =>
            boards.configure(board, { baudRate: Number(currentTarget.value) })}
        >
          {#each BAUD_RATES as rate (rate)}<option value={rate}>{rate}</option>{/each}
        </select>
      </label>
      <NumberField
        label="Level offset (dB)"
        value={board.offsetDb}
        rule={RULES.offset}
        disabled={recording}
        onchange={(offsetDb) => boards.configure(board, { offsetDb })}
      />
      <p class="hint">The offset is taken off the raw byte: 73 for a CC2530, 45 for a CC2420.</p>
      {#if board.problem}<button onclick={() => boards.configure(board, {})}>Try again</button>{/if}
      <button onclick={() => boards.remove(board)}>
        {board.problem ? 'Remove' : 'Disconnect'}
      </button>
    </div>
  {/if}
</Dialog>

<style>
  .level {
    font-size: 26px;
  }

  .settings {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    gap: 12px;
  }

  .settings > :global(.labelled) {
    width: 130px;
  }

  .settings p {
    flex: 1 1 200px;
  }
</style>
