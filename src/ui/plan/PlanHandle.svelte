<!-- A button over something on the plan, by which it is dragged or nudged. -->
<script lang="ts">
  import { formatFixed } from '../../core/common/text';
  import type { Position } from '../../core/maths/geometry/position';
  import { type PlanScale, snapToGrid } from '../../core/present/drawing/scale';
  import type { Handle } from './handle';

  const ARROWS: Record<string, [number, number]> = {
    ArrowLeft: [-1, 0],
    ArrowRight: [1, 0],
    ArrowUp: [0, 1],
    ArrowDown: [0, -1],
  };
  /** A click may wobble this much without moving anything. */
  const WOBBLE_PX = 3;
  const LEAST_NUDGE_M = 0.1;

  let {
    handle,
    scale,
    snapM,
    onhold,
  }: { handle: Handle; scale: PlanScale; snapM: number; onhold(): void } = $props();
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
    drag = { xPx: clientX, yPx: clientY, from: handle.at, to: null };
  }

  function onpointermove({ clientX, clientY }: PointerEvent): void {
    if (!drag) return;
    const [rightPx, upPx] = [clientX - drag.xPx, drag.yPx - clientY];
    if (!drag.to && Math.hypot(rightPx, upPx) < WOBBLE_PX) return;
    onhold();
    const { pxPerM } = scale.view;
    drag.to = snapToGrid(
      { xM: drag.from.xM + rightPx / pxPerM, yM: drag.from.yM + upPx / pxPerM },
      snapM,
    );
    handle.onmove(drag.to, false);
  }

  function end(keep: boolean): void {
    if (drag?.to) handle.onmove(keep ? drag.to : null, true);
    drag = null;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.key === 'Escape') end(false);
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const stepM = Math.max(snapM, LEAST_NUDGE_M) * (event.shiftKey ? 10 : 1);
    handle.onmove(
      snapToGrid(
        { xM: handle.at.xM + arrow[0] * stepM, yM: handle.at.yM + arrow[1] * stepM },
        1e-6,
      ),
      true,
    );
  }
</script>

<button
  class={{ visible: handle.visible }}
  aria-label="Move {handle.label}"
  title="{handle.label}: drag it, or use the arrow keys"
  style:left="{scale.x(handle.at.xM)}px"
  style:top="{scale.y(handle.at.yM)}px"
  {onpointerdown}
  {onpointermove}
  onpointerup={() => end(true)}
  onpointercancel={() => end(false)}
  {onkeydown}
  onfocus={handle.onfocus}
>
  <span aria-hidden="true">({formatFixed(handle.at.xM, 2)}, {formatFixed(handle.at.yM, 2)})</span>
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
