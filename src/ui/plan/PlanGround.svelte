<!-- What lies under everything else: the floor-plan image, a heat map, the outline and faint places. -->
<script lang="ts">
  import type { FloorImage } from '../../core/campaign/campaign';
  import { cornersOf } from '../../core/campaign/floor-image';
  import type { Position } from '../../core/campaign/geometry';
  import type { Heat } from './heat';
  import HeatLayer from './HeatLayer.svelte';
  import { type PlanScale, pathOf } from './scale';

  interface Props {
    floorImage: FloorImage | null;
    outline: Position[] | null;
    heat: Heat | null | undefined;
    others: Position[];
    scale: PlanScale;
  }

  let { floorImage, outline, heat, others, scale }: Props = $props();
  const { x, y } = $derived(scale);
</script>

{#if floorImage}
  {const [low, high] = $derived(cornersOf(floorImage))}
  <image
    href={floorImage.dataUrl}
    x={x(low.xM)}
    y={y(high.yM)}
    width={x(high.xM) - x(low.xM)}
    height={y(low.yM) - y(high.yM)}
  />
{/if}
{#if heat}<HeatLayer {heat} {outline} {scale} />{/if}
{#if outline}<path class="outline" d="{pathOf(outline, scale)}z" />{/if}
<path
  class="others"
  stroke-width={others.length > 300 ? 2 : 5}
  d={others.map(({ xM, yM }) => `M${x(xM)} ${y(yM)}h0`).join('')}
/>

<style>
  image {
    opacity: 0.65;
    pointer-events: none;
  }

  /* A drawing is black on white, which would glare and hide the light symbols. */
  @media (prefers-color-scheme: dark) {
    image {
      filter: invert(0.9) hue-rotate(180deg);
    }
  }

  .outline {
    fill: none;
    stroke: var(--text);
    stroke-width: 2;
    stroke-linejoin: round;
  }

  .others {
    stroke: var(--edge);
    stroke-opacity: 0.6;
    stroke-linecap: round;
  }
</style>
