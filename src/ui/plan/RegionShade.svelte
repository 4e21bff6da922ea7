<!-- A tag's probability on a plan, in bands that darken towards the likeliest places. -->
<script lang="ts">
  import { type Region, edgeHolding } from '../../core/locating/map/region';
  import { contourPath } from './contour-path';
  import type { PlanScale } from './scale';

  let {
    region,
    scale,
    banded = true,
  }: { region: Region; scale: PlanScale; banded?: boolean } = $props();
  const outline = (edge: number): string => contourPath(region.grid, region.heights, edge, scale);
</script>

<path class="edge" d={outline(region.edge)}><title>95 % region</title></path>
{#each banded ? [0.8, 0.5, 0.25] : [] as share (share)}
  <path d={outline(edgeHolding(region.heights, share))}><title>{100 * share} % region</title></path>
{/each}

<style>
  path {
    fill: var(--colour, var(--accent));
    fill-opacity: 0.11;
    fill-rule: evenodd;
  }

  .edge {
    stroke: var(--colour, var(--accent));
    stroke-width: 1.25;
    stroke-linejoin: round;
  }
</style>
