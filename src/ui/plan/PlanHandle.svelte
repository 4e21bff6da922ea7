<!-- A button over something on the plan, by which it is dragged or nudged. -->
<script lang="ts">
  import { formatFixed } from '../../core/common/text';
  import type { Position } from '../../core/maths/geometry/position';
  import { type PlanScale, snapToGrid } from '../../core/present/drawing/scale';
  import { snap } from '../../core/present/drawing/snapping';
  import type { Handle } from './handle';

  interface Props {
    handle: Handle;
    scale: PlanScale;
    snapM: number;
    /** Called on each move of a drag, so that the plan can hold its viewport still. */
    ondragging(): void;
  }

  const ARROW_DIRECTIONS: Record<string, { x: number; y: number }> = {
    ArrowLeft: { x: -1, y: 0 },
    ArrowRight: { x: 1, y: 0 },
    ArrowUp: { x: 0, y: 1 },
    ArrowDown: { x: 0, y: -1 },
  };
  /** A press that moves less than this is a click, and not a drag. */
  const DRAG_THRESHOLD_PX = 3;
  const MIN_NUDGE_M = 0.1;
  /** A nudge is rounded to this only to remove floating-point error. */
  const ROUNDING_M = 1e-6;

  let { handle, scale, snapM, ondragging }: Props = $props();
  let drag: { xPx: number; yPx: number; from: Position; to: Position | null } | null = null;

  function onpointerdown({
    clientX,
    clientY,
    pointerId,
    button,
    currentTarget,
  }: PointerEvent & { currentTarget: HTMLElement }): void {
    if (button !== 0) return;
    currentTarget.setPointerCapture(pointerId);
    drag = { xPx: clientX, yPx: clientY, from: handle.position, to: null };
  }

  function onpointermove({ clientX, clientY }: PointerEvent): void {
    if (!drag) return;
    const rightPx = clientX - drag.xPx;
    const upPx = drag.yPx - clientY;
    if (!drag.to && Math.hypot(rightPx, upPx) < DRAG_THRESHOLD_PX) return;
    ondragging();
    const { pxPerM } = scale.view;
    const pointer = { xM: drag.from.xM + rightPx / pxPerM, yM: drag.from.yM + upPx / pxPerM };
    drag.to = snap(pointer, snapM, handle.snapCorners ?? [], pxPerM);
    handle.onmove(drag.to, false);
  }

  function endDrag(keep: boolean): void {
    if (drag?.to) handle.onmove(keep ? drag.to : null, true);
    drag = null;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape') endDrag(false);
    const direction = ARROW_DIRECTIONS[event.key];
    if (!direction) return;
    event.preventDefault();
    const stepM = Math.max(snapM, MIN_NUDGE_M) * (event.shiftKey ? 10 : 1);
    const to = {
      xM: handle.position.xM + direction.x * stepM,
      yM: handle.position.yM + direction.y * stepM,
    };
    handle.onmove(snapToGrid(to, ROUNDING_M), true);
  }
</script>

<button
  class={{ visible: handle.visible }}
  aria-label="Move {handle.label}"
  title="{handle.label}: drag it, or use the arrow keys"
  style:left="{scale.x(handle.position.xM)}px"
  style:top="{scale.y(handle.position.yM)}px"
  {onpointerdown}
  {onpointermove}
  onpointerup={() => endDrag(true)}
  onpointercancel={() => endDrag(false)}
  {onkeydown}
  onfocus={handle.onfocus}
>
  <span aria-hidden="true">
    ({formatFixed(handle.position.xM, 2)}, {formatFixed(handle.position.yM, 2)})
  </span>
</button>

<style>
  button,
  button:hover {
    position: absolute;
    width: 24px;
    min-height: 24px;
    padding: 0;
    border: 0;
    border-radius: 50%;
    background: none;
    cursor: grab;
    pointer-events: auto;
    touch-action: none;
    translate: -50% -50%;
  }

  button:hover {
    box-shadow: 0 0 0 2px var(--accent);
  }

  span {
    display: none;
    position: absolute;
    top: 26px;
    padding: 0 6px;
    border-radius: 4px;
    background: var(--text);
    color: var(--surface);
    font-size: 12px;
    white-space: nowrap;
    pointer-events: none;
  }

  button:is(:active, :focus-visible) span {
    display: block;
  }

  .visible::before {
    content: '';
    width: 10px;
    height: 10px;
    border: 2px solid var(--accent);
    background: var(--surface);
  }
</style>
