<script lang="ts">
  import type { Position } from '../../core/campaign/geometry';
  import { contourPath } from './contour-path';
  import { type Heat, bandColour } from './heat';
  import { type PlanScale, pathOf } from './scale';

  const FAR = 1e9;

  let { heat, outline, scale }: { heat: Heat; outline: Position[] | null; scale: PlanScale } =
    $props();
  const clipId = $props.id();
  const values = $derived(Float64Array.from(heat.values, (value) => Math.min(value, FAR)));
</script>

{#if outline}<clipPath id={clipId}><path d={pathOf(outline, scale)} /></clipPath>{/if}
<g clip-path={outline && `url(#${clipId})`} data-heat={heat.title}>
  {#each [-FAR, ...heat.scale.edges] as edge, band (edge)}
    <path d={contourPath(heat.grid, values, edge, scale)} fill={bandColour(heat.scale, band)} />
  {/each}
</g>

<style>
  g {
    opacity: var(--heat-opacity);
    fill-rule: evenodd;
  }
</style>
