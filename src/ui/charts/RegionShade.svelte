<!-- A tag's probability on a plan, in bands that darken towards the likeliest places. -->
<script lang="ts">
  import { contours } from 'd3-contour';
  import { type Region, edgeHolding } from '../../core/locating/map/region';
  import type { PlanScale } from './scale';

  const INNER_SHARES = [0.8, 0.5, 0.25];

  let { region, scale }: { region: Region; scale: PlanScale } = $props();

  function outline(edge: number): string {
    const { origin, stepM, columns, rows } = region.grid;
    const { coordinates } = contours()
      .size([columns, rows])
      .contour([...region.heights], edge);
    // A contour puts the centre of the first cell at (0.5, 0.5).
    const pixel = ([column, row]: number[]): string =>
      `${scale.x(origin.xM + (column! - 0.5) * stepM).toFixed(1)} ${scale.y(origin.yM + (row! - 0.5) * stepM).toFixed(1)}`;
    return coordinates
      .flat()
      .map((ring) => `M${ring.map(pixel).join('L')}z`)
      .join('');
  }
</script>

<path class="edge" d={outline(region.edge)}><title>95 % region</title></path>
{#each INNER_SHARES as share (share)}
  <path d={outline(edgeHolding(region.heights, share))}><title>{100 * share} % region</title></path>
{/each}

<style>
  path {
    fill: var(--accent);
    fill-opacity: 0.11;
    fill-rule: evenodd;
  }

  .edge {
    stroke: var(--accent);
    stroke-width: 1.25;
    stroke-linejoin: round;
  }
</style>
