<!-- A picture of a kind of campaign. It shows no data. -->
<script lang="ts">
  import { range } from 'd3-array';
  import type { Campaign } from '../../core/campaign/campaign';
  import { seriesColour } from '../shared/colours';

  const ROOM_CORNERS = [
    [60, 100],
    [140, 100],
    [140, 20],
    [60, 20],
  ] as const;
  /** Four points along each of two walls, and four along the diagonal between them. */
  const PATH_POINTS = range(4).flatMap((index) => {
    const step = 16 * (index + 1);
    return [
      [60 + step, 100],
      [60, 100 - step],
      [60 + step, 100 - step],
    ] as const;
  });

  let { kind, measured }: { kind: Campaign['kind']; measured: boolean } = $props();
</script>

<svg viewBox="0 0 200 120" aria-hidden="true" class={{ measured }}>
  {#if kind === 'positioning'}
    <path d="M60 20H140V100H60z" />
    {#each PATH_POINTS as [cx, cy], index (index)}<circle {cx} {cy} r="3" />{/each}
    {#each ROOM_CORNERS as [x, y], index (index)}
      <rect x={x - 5} y={y - 5} width="10" height="10" rx="2" fill={seriesColour(index)} />
    {/each}
  {:else if measured}
    <path d="M24 16V102H180" />
    {#each [17, 32] as slope, seriesIndex (slope)}
      {#each range(10) as index (index)}
        <circle
          cx={36 + 15 * index}
          cy={20 + 4 * seriesIndex + slope * Math.log(index + 1)}
          r="3"
          style:fill={seriesColour(1 - seriesIndex)}
        />
      {/each}
    {/each}
  {:else}
    {#each [44, 76] as y (y)}
      <path d="M26 {y}H176" />
      <rect x="21" y={y - 5} width="10" height="10" rx="2" fill={seriesColour(0)} />
      {#each range(10) as index (index)}<circle cx={41 + 15 * index} cy={y} r="3" />{/each}
    {/each}
  {/if}
</svg>

<style>
  svg {
    max-height: 150px;
    margin-bottom: 8px;
    border-radius: 6px;
    background: var(--page);
  }

  path {
    fill: none;
    stroke: var(--edge);
    stroke-width: 0.6;
  }

  circle {
    fill: var(--surface);
    stroke: var(--muted);
  }

  .measured circle {
    fill: var(--text);
    stroke: none;
  }
</style>
