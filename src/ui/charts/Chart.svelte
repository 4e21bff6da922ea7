<script lang="ts">
  import type { Snippet } from 'svelte';
  import { MediaQuery } from 'svelte/reactivity';
  import { type ChartSpec, guideText, withCursor } from '../../core/present/results/chart';
  import ResultHeading from '../shared/ResultHeading.svelte';

  interface Props {
    spec: ChartSpec;
    height?: number;
    /** 2 where the chart has a card to itself. */
    level?: 2 | 3;
    /** Where a line marks the moment on show. It is not exported. */
    cursorX?: number;
    /** Goes beside the title, in place of the words that explain the chart. */
    children?: Snippet;
  }

  let { spec, height = 320, level = 3, cursorX, children }: Props = $props();
  const hint = $derived(`${spec.subject ? `${spec.subject}. ` : ''}${guideText(spec)}`.trim());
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
    painter?.drawChart(canvas, cursorX === undefined ? spec : withCursor(spec, cursorX));
  });

  $effect(() => {
    const [drawnBy, drawnOn] = [painter, canvas];
    return () => drawnBy?.eraseChart(drawnOn);
  });
</script>

<ResultHeading title={spec.title} {level} hint={children ? '' : hint} chart={spec} {children} />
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
