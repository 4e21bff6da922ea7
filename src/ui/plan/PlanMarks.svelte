<!-- The points of a plan, with their estimates. -->
<script lang="ts">
  import type { Position } from '../../core/campaign/geometry';
  import type { MarkProps } from './marks';
  import PointMark from './PointMark.svelte';
  import type { PlanScale } from './scale';

  const MAX_NAMED = 30;
  const MAX_NAME_LENGTH = 6;

  let { marks, selectedId, onselect, scale }: MarkProps & { scale: PlanScale } = $props();
  const { x, y } = $derived(scale);
  const radius = $derived(marks.length > 300 ? 2 : marks.length > 60 ? 3.5 : 5);
  const selected = $derived(marks.find(({ id }) => id === selectedId));
  const named = $derived(
    selected?.estimate ||
      marks.length > MAX_NAMED ||
      marks.some(({ label }) => label.length > MAX_NAME_LENGTH)
      ? []
      : marks.filter(({ id }) => id !== selectedId),
  );

  function diamond({ xM, yM }: Position, size = radius + 1): string {
    return `M${x(xM) - size} ${y(yM)}l${size} ${-size} ${size} ${size} ${-size} ${size}z`;
  }
</script>

<g class={{ dense: marks.length > 300, focused: selected?.estimate }}>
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
{#each named as { id, label, truth, estimate } (id)}
  {const at = $derived(truth ?? estimate)}
  {#if at}<text class="start" x={x(at.xM) + 8} y={y(at.yM) - 7}>{label}</text>{/if}
{/each}
{#each marks as mark (mark.id)}
  {#if mark.truth}<PointMark
      {mark}
      x={x(mark.truth.xM)}
      y={y(mark.truth.yM)}
      {radius}
      {onselect}
    />{/if}
{/each}
{#if selected}
  {const at = $derived(selected.truth ?? selected.estimate)}
  {#if selected.estimate}<path class="chosen" d={diamond(selected.estimate, 8)} />{/if}
  {#if at}
    <circle class="halo" cx={x(at.xM)} cy={y(at.yM)} r="12" />
    <text
      class={['name', at.xM > scale.view.middle.xM ? 'end' : 'start']}
      x={x(at.xM) + (at.xM > scale.view.middle.xM ? 10 : -10)}
      y={y(at.yM) + ((selected.estimate?.yM ?? at.yM) < at.yM ? -18 : 27)}
    >
      {selected.label}
    </text>
  {/if}
{/if}

<style>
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
</style>
