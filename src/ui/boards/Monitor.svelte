<!-- A board's latest packets as a live chart and a table, as in the thesis's terminal program. -->
<script lang="ts">
  import { NO_VALUE, formatFixed } from '../../core/common/text';
  import type { RecentPacket } from '../../core/field/boards/stream-monitor';
  import type { ChartSpec } from '../../core/present/results/chart';
  import Chart from '../charts/Chart.svelte';
  import type { Board } from '../state/boards.svelte';
  import { captureFeed, captureWorker } from '../state/capture-feed.svelte';
  import { LatestResult } from '../state/latest-result.svelte';

  const LISTED_PACKETS = 8;

  let { board, colour = 0 }: { board: Board; colour?: number | null } = $props();
  const status = $derived(captureFeed.statuses[board.id]);
  const packetCount = $derived(status?.counts.packets ?? 0);
  const offsetDb = $derived(status?.offsetDb ?? 0);
  const fetched = new LatestResult(
    () => packetCount,
    () => captureWorker().recentPackets(board.id),
  );
  const packets: RecentPacket[] = $derived(fetched.result?.result ?? []);
  const spec: ChartSpec = $derived({
    title: `Level at ${board.label}`,
    x: { title: 'Packet', tight: true, integerTicks: true },
    y: { title: 'Level (dBm)', integerTicks: true },
    series: [
      {
        label: '',
        colour,
        style: 'line',
        data: packets.map(({ number, level }) => ({ x: number, y: level - offsetDb })),
      },
    ],
  });
</script>

{#if packets.length > 0}
  <div class="monitor">
    <div class="chart"><Chart {spec} height={260} /></div>
    <table aria-label="Latest samples of {board.label}">
      <thead><tr><th>Packet</th><th>Sequence</th><th>Raw</th><th>dBm</th></tr></thead>
      <tbody>
        {#each packets
          .slice(-LISTED_PACKETS)
          .reverse() as { number, sequence, level }, index (index)}
          <tr>
            <td>{number}</td><td>{sequence ?? NO_VALUE}</td><td>{formatFixed(level, 0)}</td><td>
              {formatFixed(level - offsetDb, 0)}
            </td>
          </tr>
        {/each}
      </tbody>
    </table>
  </div>
{:else}
  <p class="muted">Packets appear here as they arrive.</p>
{/if}

<style>
  .monitor {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: var(--gap);
  }

  .chart {
    flex: 99 1 280px;
    min-width: 0;
  }

  table {
    flex: 1 1 230px;
    width: auto;
  }
</style>
