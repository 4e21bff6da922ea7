<!-- Every pair of radios that one board reports. -->
<script lang="ts">
  import { formatFixed, formatLoss } from '../../core/common/text';
  import type { Endpoints } from '../../core/field/decoding/protocol';
  import PagedTable from '../shared/PagedTable.svelte';
  import type { Board } from '../state/boards.svelte';
  import { captureFeed, captureWorker } from '../state/capture-feed.svelte';

  let { board, onfollow }: { board: Board; onfollow(): void } = $props();
  const status = $derived(captureFeed.statuses[board.id]);
  const streams = $derived(status?.streams ?? []);
  const hasReceivers = $derived(streams.some(({ receiver }) => receiver !== ''));
  const keyOf = ({ sender, receiver }: Endpoints): string => `${sender} ${receiver}`.trim();

  function follow({ sender, receiver }: Endpoints): void {
    void captureWorker().follow(board.id, { sender, receiver });
    onfollow();
  }
</script>

{#if streams.length === 0}
  <p class="muted">Senders appear here as they are heard.</p>
{:else}
  <PagedTable
    label="Senders heard by {board.label}"
    items={streams}
    keyOf={(stream) => keyOf(stream)}
    pageSize={6}
  >
    {#snippet head()}
      <tr>
        <th class="text">Sender</th>
        {#if hasReceivers}<th class="text">Receiver</th>{/if}
        <th>Level (dBm)</th><th>Packets/s</th><th>Packets</th><th>Loss</th>
        <th><span class="unseen">Chart</span></th>
      </tr>
    {/snippet}
    {#snippet row(stream)}
      <tr class={{ selected: status?.followed && keyOf(status.followed) === keyOf(stream) }}>
        <th>{stream.sender || 'Not named'}</th>
        {#if hasReceivers}<td class="text">{stream.receiver}</td>{/if}
        <td>{formatFixed(stream.levelDbm, 1)}</td>
        <td>{formatFixed(stream.packetsPerS, 1)}</td>
        <td>{stream.packets}</td>
        <td>{formatLoss(stream.loss)}</td>
        <td class="narrow">
          <button class="quiet" aria-label="Chart {keyOf(stream)}" onclick={() => follow(stream)}>
            Chart
          </button>
        </td>
      </tr>
    {/snippet}
  </PagedTable>
  <p class="hint">A campaign’s tags and anchors are picked in its Set up.</p>
{/if}
