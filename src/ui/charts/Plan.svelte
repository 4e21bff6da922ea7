<script lang="ts">
  import type { Campaign } from '../../core/campaign/campaign';
  import { placeOf } from '../../core/campaign/geometry';
  import { known } from '../../core/collections';
  import { anchorColour } from '../shared/colours';
  import type { MarkProps } from './marks';
  import PointMark from './PointMark.svelte';
  import { planScale, tickLabel } from './scale';

  let { campaign, marks, selectedId, onselect }: MarkProps & { campaign: Campaign } = $props();
  let width = $state(0);
  let height = $state(0);

  const anchors = $derived(
    known(campaign.anchors.map((anchor) => placeOf(anchor) && { ...anchor, ...placeOf(anchor)! })),
  );
  const positions = $derived([
    ...anchors,
    ...known(marks.flatMap((mark) => [mark.truth, mark.estimate])),
  ]);
  const left = $derived(46 + 7 * Math.max(0, String(Math.round(positions[0]?.yM ?? 0)).length - 2));
  const box = $derived({ left, right: width - 1, top: 1, bottom: height - 40 });
  const { x, y, xTicks, yTicks } = $derived(planScale(positions, box));
  const radius = $derived(marks.length > 300 ? 2 : marks.length > 60 ? 3.5 : 5);
  const selected = $derived(marks.find(({ id }) => id === selectedId));
</script>

<div class="drawing" bind:clientWidth={width} bind:clientHeight={height}>
  {#if width > 0}
    <svg {width} {height} role="img" aria-label="Plan of the anchors and points, in metres">
      {#each xTicks as tick (tick)}
        <line class="grid" x1={x(tick)} x2={x(tick)} y1={box.top} y2={box.bottom} />
        {#if x(tick) < width - 12}<text x={x(tick)} y={box.bottom + 16}>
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
      <text x={(box.left + box.right) / 2} y={height - 5}>x (m)</text>
      <text transform="translate(12 {box.bottom / 2}) rotate(-90)">y (m)</text>

      <g class={{ dense: marks.length > 300 }}>
        {#each marks as { id, truth, estimate } (id)}
          {#if estimate}
            {#if truth}
              <line
                class={['error', { selected: id === selectedId }]}
                x1={x(truth.xM)}
                y1={y(truth.yM)}
                x2={x(estimate.xM)}
                y2={y(estimate.yM)}
              />
            {/if}
            <path
              class="estimate"
              d="M{x(estimate.xM) - radius - 1} {y(estimate.yM)}l{radius + 1} {-radius -
                1} {radius + 1} {radius + 1} {-radius - 1} {radius + 1}z"
            />
          {/if}
        {/each}
      </g>
      {#each marks as mark (mark.id)}
        {#if mark.truth}<PointMark
            {mark}
            x={x(mark.truth.xM)}
            y={y(mark.truth.yM)}
            {radius}
            {onselect}
          />{/if}
      {/each}
      {#each anchors as { id, name, xM, yM, enabled } (id)}
        <g transform="translate({x(xM)} {y(yM)})" opacity={enabled ? 1 : 0.4}>
          <rect x="-7" y="-7" width="14" height="14" rx="3" fill={anchorColour(campaign, id)} />
          <text class="name" y="-13">{name}{enabled ? '' : ' (off)'}</text>
        </g>
      {/each}
      {#if selected}
        {const at = $derived(selected.truth ?? selected.estimate)}
        {#if at}
          <circle class="halo" cx={x(at.xM)} cy={y(at.yM)} r="12" />
          <text
            class="name"
            x={Math.min(
              Math.max(x(at.xM), left + 3.5 * selected.label.length),
              width - 3.5 * selected.label.length,
            )}
            y={y(at.yM) + 27}
          >
            {selected.label}
          </text>
        {/if}
      {/if}
    </svg>
  {/if}
</div>

<style>
  div {
    flex: 1;
    min-height: var(--plan-height, 420px);
  }

  .error {
    stroke: var(--edge);
    stroke-width: 1.25;
  }

  .dense .error {
    stroke-opacity: 0.3;
  }

  .dense .error.selected,
  .error.selected {
    stroke: var(--accent);
    stroke-width: 2.5;
    stroke-opacity: 1;
  }

  .estimate {
    fill: var(--surface);
    stroke: var(--accent);
    stroke-width: 1.75;
  }

  rect {
    stroke: var(--surface);
    stroke-width: 1.5;
  }
</style>
