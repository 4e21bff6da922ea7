<!-- The plan of every screen. It draws the site, and pans and zooms; the screen adds the rest. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Position } from '../../core/maths/geometry/position';
  import { clamp } from '../../core/maths/statistics';
  import { drawPlan, planBox, planPositions } from '../../core/present/drawing/draw-plan';
  import { floorTest } from '../../core/present/drawing/floor-view';
  import { hitsOf, nearestInReach } from '../../core/present/drawing/plan-hits';
  import {
    type PlanScale,
    type Viewport,
    fitViewport,
    planScale,
    zoomViewport,
  } from '../../core/present/drawing/scale';
  import { type PlanSpec, shownFloor } from '../../core/present/results/plan';
  import { SCREEN_PALETTE } from '../shared/colours';
  import type { Handle } from './handle';
  import PlanHandle from './PlanHandle.svelte';
  import Shapes from './Shapes.svelte';
  import ZoomButtons from './ZoomButtons.svelte';

  interface Props {
    spec: PlanSpec;
    onselect?(id: string): void;
    onselectanchor?(id: string): void;
    handles?: Handle[];
    snapM?: number;
    /** Given while a click on the plan picks a position. */
    onpick?: ((position: Position, pxPerM: number) => void) | null;
    /** An editor's marks, which are not exported. */
    overlay?: Snippet<[PlanScale]>;
  }

  /** A press that moves no further than this is a click, and not a pan. */
  const DRAG_THRESHOLD_PX = 4;

  let {
    spec,
    onselect,
    onselectanchor,
    handles = [],
    snapM = 0.01,
    onpick,
    overlay,
  }: Props = $props();
  const id = $props.id();
  let width = $state(0);
  let height = $state(0);
  /** Null while the plan fits itself to what it shows. */
  let userViewport = $state.raw<Viewport | null>(null);
  let press: { xPx: number; yPx: number; view: Viewport; panned: boolean } | null = null;

  const box = $derived(planBox(spec, width, height));
  const scale = $derived(planScale(userViewport ?? fitViewport(planPositions(spec), box), box));
  const isOnFloor = $derived(floorTest(spec.campaign.floors, shownFloor(spec).id));
  const shownHandles = $derived(handles.filter(({ position }) => isOnFloor(position)));

  export function fit(): void {
    userViewport = null;
  }

  /** The plan as it is to be exported: the part that the user has zoomed to, or else the whole. */
  export function asSeen(): PlanSpec {
    if (!userViewport) return spec;
    const corners = [scale.positionAt(box.left, box.bottom), scale.positionAt(box.right, box.top)];
    return { ...spec, window: corners };
  }

  function pointerPosition({ clientX, clientY, currentTarget }: MouseEvent): Position {
    const bounds = (currentTarget as Element).getBoundingClientRect();
    return scale.positionAt(clientX - bounds.left, clientY - bounds.top);
  }

  function onpointerdown({ clientX, clientY, button }: PointerEvent): void {
    press = button === 0 ? { xPx: clientX, yPx: clientY, view: scale.view, panned: false } : null;
  }

  function onpointermove(event: PointerEvent & { currentTarget: Element }): void {
    if (!press || event.buttons === 0) return;
    const rightPx = event.clientX - press.xPx;
    const downPx = event.clientY - press.yPx;
    press.panned ||= Math.hypot(rightPx, downPx) > DRAG_THRESHOLD_PX;
    if (!press.panned) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const { middle, pxPerM } = press.view;
    userViewport = {
      pxPerM,
      middle: { xM: middle.xM - rightPx / pxPerM, yM: middle.yM + downPx / pxPerM },
    };
  }

  function onpointerup(event: PointerEvent): void {
    const isClick = press && !press.panned;
    press = null;
    if (!isClick) return;
    if (!onpick) return selectAt(pointerPosition(event));
    userViewport = scale.view;
    onpick(pointerPosition(event), scale.view.pxPerM);
  }

  function selectAt(pointer: Position): void {
    const handlers = { point: onselect, anchor: onselectanchor };
    const hits = hitsOf(spec).filter(({ kind }) => handlers[kind]);
    const hit = nearestInReach(hits, ({ position }) => position, pointer, scale.view.pxPerM);
    if (hit) handlers[hit.kind]!(hit.id);
  }

  /** A plain wheel scrolls the page. A pinch on a touchpad arrives as a wheel with Ctrl. */
  function onwheel(event: WheelEvent): void {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const doublings = -clamp(event.deltaY / 100, -0.5, 0.5);
    userViewport = zoomViewport(scale.view, 2 ** doublings, pointerPosition(event));
  }
</script>

<div class="drawing" bind:clientWidth={width} bind:clientHeight={height}>
  {#if width > 0}
    <svg
      {width}
      {height}
      role="img"
      aria-label="Plan of the anchors and points, in metres"
      class={{ picking: onpick, moved: userViewport, selectable: onselect && !onpick }}
      {onpointerdown}
      {onpointermove}
      {onpointerup}
      {onwheel}
    >
      <Shapes content={drawPlan(spec, { scale, box, palette: SCREEN_PALETTE, id })} />
      <g clip-path="url(#{id})">{@render overlay?.(scale)}</g>
    </svg>
    <div class="handles">
      {#each shownHandles as handle (handle.id)}<PlanHandle
          {handle}
          {scale}
          {snapM}
          ondragging={() => (userViewport ??= scale.view)}
        />{/each}
    </div>
    <ZoomButtons
      isFitted={!userViewport}
      onzoom={(factor) => (userViewport = zoomViewport(scale.view, factor))}
      onfit={fit}
    />
  {/if}
</div>

<style>
  .drawing {
    flex: 1;
    min-height: var(--plan-height, 420px);
    margin-right: 28px;
    user-select: none;
  }

  svg {
    touch-action: pan-y;
  }

  .moved {
    touch-action: none;
  }

  .selectable :global([data-id]) {
    cursor: pointer;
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

  /* The margin is for the zoom buttons, which so cover nothing. */
  @media (width < 720px) {
    .drawing {
      margin: 0 0 34px;
    }
  }
</style>
