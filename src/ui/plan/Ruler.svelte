<!-- The plan of a ranging campaign: one line of distances for each group. -->
<script lang="ts">
  import { drawRuler, rulerHeight } from '../../core/present/drawing/draw-ruler';
  import type { PlanSpec } from '../../core/present/results/plan';
  import { SCREEN_PALETTE } from '../shared/colours';
  import Shapes from './Shapes.svelte';

  let { spec, onselect }: { spec: PlanSpec; onselect?(id: string): void } = $props();
  let width = $state(0);
  const height = $derived(rulerHeight(spec));
</script>

<div class="drawing" bind:clientWidth={width} style:height="{height}px">
  {#if width > 0}
    <svg {width} {height} role="img" aria-label="The distances of each group, in metres">
      <Shapes content={drawRuler(spec, width, SCREEN_PALETTE)} {onselect} />
    </svg>
  {/if}
</div>
