<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import type { ChartSpec } from './chart-spec';

  let { spec, height = 320 }: { spec: ChartSpec; height?: number } = $props();
  let canvas: HTMLCanvasElement;
  let painter = $state.raw<typeof import('./draw-chart')>();
  const dark = new MediaQuery('prefers-color-scheme: dark');

  // A canvas keeps the font that it was drawn with, so the font must be there first.
  void Promise.all([
    import('./draw-chart'),
    document.fonts.load('12px Inter', 'aγ').catch(() => {}),
  ]).then(([module]) => (painter = module));

  $effect(() => {
    void dark.current;
    painter?.drawChart(canvas, spec);
  });

  $effect(() => {
    const [drawnBy, drawnOn] = [painter, canvas];
    return () => drawnBy?.eraseChart(drawnOn);
  });
</script>

<div role="img" aria-label="Chart: {spec.title}" style:height="{height}px">
  <canvas bind:this={canvas}></canvas>
</div>

<style>
  div {
    position: relative;
    min-width: 0;
    overflow: hidden;
  }
</style>
