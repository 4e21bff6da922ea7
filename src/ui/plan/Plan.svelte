<!-- The plan of every screen. It draws the site, and pans and zooms; the screen adds the rest. -->
<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import type { Snippet } from 'svelte';
  import type { Campaign } from '../../core/campaign/campaign';
  import { cornersOf } from '../../core/campaign/floor-image';
  import { type Position, placeOf } from '../../core/campaign/geometry';
  import { known } from '../../core/collections';
  import { clamp } from '../../core/statistics';
  import { counted } from '../../core/text';
  import IconButton from '../shared/IconButton.svelte';
  import type { Heat } from './heat';

  import type { Handle, MarkProps } from './marks';
  import PlanAnchors from './PlanAnchors.svelte';
  import PlanAxes from './PlanAxes.svelte';
  import PlanGround from './PlanGround.svelte';
  import PlanHandle from './PlanHandle.svelte';
  import PlanMarks from './PlanMarks.svelte';
  import { type PlanScale, type View, framed, planScale, viewOf, zoomed } from './scale';

  interface Props extends MarkProps {
    campaign: Campaign;
    /** Places shown as faint dots, which cannot be selected. */
    others?: Position[];
    heat?: Heat | null;
    staleIds?: Set<string>;
    handles?: Handle[];
    snapM?: number;
    /** Given while a click on the ground picks a position. */
    onpick?: ((at: Position) => void) | null;
    /** Drawn under and over the points. */
    underlay?: Snippet<[PlanScale]>;
    overlay?: Snippet<[PlanScale]>;
  }

  const WOBBLE_PX = 4;
  const ZOOM_STEP = 1.5;

  let {
    campaign,
    marks,
    selectedId,
    onselect,
    others = [],
    heat,
    staleIds,
    handles = [],
    snapM = 0.01,
    onpick,
    underlay,
    overlay,
  }: Props = $props();
  const clipId = $props.id();
  let width = $state(0);
  let height = $state(0);
  /** Null while the plan fits itself to what it shows. */
  let ownView = $state.raw<View | null>(null);
  let press: { xPx: number; yPx: number; view: View; panned: boolean } | null = null;

  const { anchors, outline, floorImage } = $derived(campaign);
  const positions = $derived(
    framed(
      known([
        ...anchors.map(placeOf),
        ...others,
        ...marks.map(({ truth }) => truth),
        ...(outline ?? []),
        ...(floorImage ? cornersOf(floorImage) : []),
      ]),
      known(marks.flatMap(({ estimate, mirror }) => [estimate, mirror])),
    ),
  );
  const left = $derived(46 + 7 * Math.max(0, String(Math.round(anchors[0]?.yM ?? 0)).length - 2));
  const box = $derived({ left, right: width - 1, top: 1, bottom: height - 40 });
  const scale = $derived(planScale(ownView ?? viewOf(positions, box), box));
  const offPlan = $derived(marks.filter(({ estimate }) => estimate && !isShown(estimate)).length);

  export function fit(): void {
    ownView = null;
  }

  function isShown({ xM, yM }: Position): boolean {
    const [xPx, yPx] = [scale.x(xM), scale.y(yM)];
    return xPx >= box.left && xPx <= box.right && yPx >= box.top && yPx <= box.bottom;
  }

  function positionOf({ clientX, clientY, currentTarget }: MouseEvent): Position {
    const frame = (currentTarget as Element).getBoundingClientRect();
    return scale.positionAt(clientX - frame.left, clientY - frame.top);
  }

  function onpointermove(event: PointerEvent & { currentTarget: Element }): void {
    if (!press || event.buttons === 0) return;
    const [rightPx, downPx] = [event.clientX - press.xPx, event.clientY - press.yPx];
    if (!(press.panned ||= Math.hypot(rightPx, downPx) > WOBBLE_PX)) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const { middle, pxPerM } = press.view;
    ownView = {
      pxPerM,
      middle: { xM: middle.xM - rightPx / pxPerM, yM: middle.yM + downPx / pxPerM },
    };
  }

  function onpointerup(event: PointerEvent): void {
    if (press && !press.panned && onpick) {
      ownView = scale.view;
      onpick(positionOf(event));
    }
    press = null;
  }

  /** A plain wheel scrolls the page. A pinch on a touchpad arrives as a wheel with Ctrl. */
  function onwheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    ownView = zoomed(scale.view, 2 ** -clamp(event.deltaY / 100, -0.5, 0.5), positionOf(event));
  }
</script>

<div class="drawing" bind:clientWidth={width} bind:clientHeight={height}>
  {#if width > 0}
    <svg
      {width}
      {height}
      role="img"
      aria-label="Plan of the anchors and points, in metres"
      class={{ picking: onpick, moved: ownView }}
      onpointerdown={({ clientX, clientY, button }) =>
        (press =
          button === 0 ? { xPx: clientX, yPx: clientY, view: scale.view, panned: false } : null)}
      {onpointermove}
      {onpointerup}
      {onwheel}
    >
      <PlanAxes {scale} {box} />
      <clipPath id={clipId}>
        <path d="M{box.left} {box.top}V{box.bottom}H{box.right}V{box.top}z" />
      </clipPath>
      <g clip-path="url(#{clipId})">
        <PlanGround {floorImage} {outline} {heat} {others} {scale} />
        {@render underlay?.(scale)}
        <PlanMarks {marks} {selectedId} {onselect} {scale} />
        <PlanAnchors {campaign} {staleIds} {scale} />
        {@render overlay?.(scale)}
      </g>
      {#if offPlan > 0}
        <text class="end name" x={box.right - 6} y={box.bottom - 8}>
          {counted(offPlan, 'estimate')} off the plan
        </text>
      {/if}
    </svg>
    <div class="handles">
      {#each handles as handle (handle.id)}<PlanHandle
          {handle}
          {scale}
          {snapM}
          onhold={() => (ownView ??= scale.view)}
        />{/each}
    </div>
    <div class="zoom">
      <IconButton
        label="Zoom in"
        icon={Plus}
        onclick={() => (ownView = zoomed(scale.view, ZOOM_STEP))}
      />
      <IconButton
        label="Zoom out"
        icon={Minus}
        onclick={() => (ownView = zoomed(scale.view, 1 / ZOOM_STEP))}
      />
      <IconButton label="Fit the plan" icon={Maximize} disabled={!ownView} onclick={fit} />
    </div>
  {/if}
</div>

<style>
  .drawing {
    flex: 1;
    min-height: var(--plan-height, 420px);
    user-select: none;
  }

  svg {
    touch-action: pan-y;
  }

  .moved {
    touch-action: none;
  }

  .picking {
    cursor: crosshair;
  }

  .handles {
    position: absolute;
    inset: 0 0 28px;
    overflow: clip;
    pointer-events: none;
  }

  .zoom {
    position: absolute;
    top: 4px;
    right: 2px;
    display: flex;
    flex-direction: column;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--surface);
  }
</style>
