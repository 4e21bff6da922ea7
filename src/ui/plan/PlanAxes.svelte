<!-- The grid, the axes and the scale bar. -->
<script lang="ts">
  import { type Box, type PlanScale, tickLabel, ticks } from './scale';

  let { scale, box }: { scale: PlanScale; box: Box } = $props();
  const { x, y, xTicks, yTicks, view } = $derived(scale);
  const barM = $derived(ticks(0, 200 / view.pxPerM, view.pxPerM, 40)[1]!);
</script>

{#each xTicks as tick (tick)}
  <line class="grid" x1={x(tick)} x2={x(tick)} y1={box.top} y2={box.bottom} />
  {#if x(tick) < box.right - 11}<text x={x(tick)} y={box.bottom + 16}>
      {tickLabel(tick)}
    </text>{/if}
{/each}
{#each yTicks as tick (tick)}
  <line class="grid" x1={box.left} x2={box.right} y1={y(tick)} y2={y(tick)} />
  {#if y(tick) > 8}<text class="end" x={box.left - 7} y={y(tick) + 4}>
      {tickLabel(tick)}
    </text>{/if}
{/each}
<path class="axis" d="M{box.left} {box.top}V{box.bottom}H{box.right}" />
<text x={(box.left + box.right) / 2} y={box.bottom + 35}>x (m)</text>
<text transform="translate(12 {box.bottom / 2}) rotate(-90)">y (m)</text>

<path class="bar" d="M{box.right - 1} {box.bottom + 27}v5h{-barM * view.pxPerM}v-5" />
<text class="end" x={box.right - 7 - barM * view.pxPerM} y={box.bottom + 35}>{barM} m</text>

<style>
  .bar {
    fill: none;
    stroke: var(--text);
    stroke-width: 1.5;
  }
</style>
