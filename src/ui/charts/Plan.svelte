<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Campaign } from '../../core/campaign/campaign';
  import { type Position, placeOf } from '../../core/campaign/geometry';
  import { known } from '../../core/collections';
  import { counted } from '../../core/text';
  import { anchorColour } from '../shared/colours';
  import type { MarkProps } from './marks';
  import PointMark from './PointMark.svelte';
  import { type PlanScale, framed, planScale, tickLabel } from './scale';

  interface Props extends MarkProps {
    campaign: Campaign;
    /** Places shown as faint dots, which cannot be selected. */
    others?: Position[];
    /** Drawn under the points, and cut off at the axes. */
    underlay?: Snippet<[PlanScale]>;
  }

  const MAX_NAMED = 30;
  const MAX_NAME_LENGTH = 5;

  let { campaign, marks, selectedId, onselect, others = [], underlay }: Props = $props();
  const clipId = $props.id();
  let width = $state(0);
  let height = $state(0);

  const anchors = $derived(
    known(campaign.anchors.map((anchor) => placeOf(anchor) && { ...anchor, ...placeOf(anchor)! })),
  );
  const positions = $derived(
    framed(
      [...anchors, ...others, ...known(marks.map(({ truth }) => truth))],
      known(marks.flatMap(({ estimate, mirror }) => [estimate, mirror])),
    ),
  );
  const left = $derived(46 + 7 * Math.max(0, String(Math.round(positions[0]?.yM ?? 0)).length - 2));
  const box = $derived({ left, right: width - 1, top: 1, bottom: height - 40 });
  const scale = $derived(planScale(positions, box));
  const { x, y, xTicks, yTicks } = $derived(scale);
  const radius = $derived(marks.length > 300 ? 2 : marks.length > 60 ? 3.5 : 5);
  const selected = $derived(marks.find(({ id }) => id === selectedId));
  const offPlan = $derived(marks.filter(({ estimate }) => estimate && !isShown(estimate)).length);
  const named = $derived(
    marks.length > MAX_NAMED || marks.some(({ label }) => label.length > MAX_NAME_LENGTH)
      ? []
      : marks.flatMap(({ id, label, truth, estimate }) => {
          const at = truth ?? estimate;
          return at && id !== selectedId && isShown(at) ? [{ id, label, at }] : [];
        }),
  );

  function isShown({ xM, yM }: Position): boolean {
    return x(xM) >= box.left && x(xM) <= box.right && y(yM) >= box.top && y(yM) <= box.bottom;
  }

  function diamond({ xM, yM }: Position, size = radius + 1): string {
    return `M${x(xM) - size} ${y(yM)}l${size} ${-size} ${size} ${size} ${-size} ${size}z`;
  }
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

      <clipPath id={clipId}>
        <path d="M{box.left} {box.top}V{box.bottom}H{box.right}V{box.top}z" />
      </clipPath>
      <g
        class={{ dense: marks.length > 300, focused: selected?.estimate }}
        clip-path="url(#{clipId})"
      >
        <path
          class="others"
          stroke-width={others.length > 300 ? 2 : 5}
          d={others.map(({ xM, yM }) => `M${x(xM)} ${y(yM)}h0`).join('')}
        />
        {@render underlay?.(scale)}
        {#each marks as { id, label, truth, estimate, mirror } (id)}
          {#if estimate}
            <g class={['fix', { selected: id === selectedId }]}>
              {#if truth}<line
                  x1={x(truth.xM)}
                  y1={y(truth.yM)}
                  x2={x(estimate.xM)}
                  y2={y(estimate.yM)}
                />{/if}
              {#if mirror}<path class="mirror" d={diamond(mirror)}>
                  <title>Mirror image of {label}</title>
                </path>{/if}
              <path role="presentation" d={diamond(estimate)} onclick={() => onselect?.(id)}>
                <title>Estimate of {label}</title>
              </path>
            </g>
          {/if}
        {/each}
      </g>
      {#if offPlan > 0}
        <text class="end name" x={box.right - 6} y={box.bottom - 8}>
          {counted(offPlan, 'estimate')} off the plan
        </text>
      {/if}
      {#each named as { id, label, at } (id)}<text class="start" x={x(at.xM) + 8} y={y(at.yM) - 7}>
          {label}
        </text>{/each}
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
        {#if selected.estimate}<path class="chosen" d={diamond(selected.estimate, 8)} />{/if}
        {#if at}
          <circle class="halo" cx={x(at.xM)} cy={y(at.yM)} r="12" />
          <text
            class="name"
            x={Math.min(
              Math.max(x(at.xM), left + 3.5 * selected.label.length),
              width - 3.5 * selected.label.length,
            )}
            y={y(at.yM) + ((selected.estimate?.yM ?? at.yM) < at.yM ? -18 : 27)}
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

  .others {
    stroke: var(--edge);
    stroke-opacity: 0.6;
    stroke-linecap: round;
  }

  .fix line {
    stroke: var(--edge);
    stroke-width: 1.25;
  }

  .dense .fix line {
    stroke-opacity: 0.3;
  }

  .fix path {
    fill: var(--surface);
    stroke: var(--accent);
    stroke-width: 1.75;
    cursor: pointer;
  }

  .fix .mirror {
    stroke-dasharray: 2 2;
    cursor: default;
  }

  .focused .fix:not(.selected) {
    opacity: 0.25;
  }

  .focused.dense .fix:not(.selected) {
    display: none;
  }

  .fix.selected line {
    stroke: var(--accent);
    stroke-width: 2.5;
    stroke-opacity: 1;
  }

  .chosen {
    fill: var(--accent);
    stroke: var(--surface);
    stroke-width: 2;
    pointer-events: none;
  }

  rect {
    stroke: var(--surface);
    stroke-width: 1.5;
  }
</style>
