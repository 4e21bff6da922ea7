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
    /** The x of a vertical line that marks the current time. It is not exported. */
    cursorX?: number;
    /** Goes beside the title, in place of the words that explain the chart. */
    children?: Snippet;
  }

  let { spec, height = 320, level = 3, cursorX, children }: Props = $props();
  const subjectSentence = $derived(spec.subject ? `${spec.subject}. ` : '');
  const hint = $derived(`${subjectSentence}${guideText(spec)}`.trim());
  let canvas: HTMLCanvasElement;
  let renderer = $state.raw<typeof import('./draw-chart')>();
  const dark = new MediaQuery('prefers-color-scheme: dark');

  // A canvas keeps the font that it was drawn with, so the font must be there first.
  void Promise.all([
    import('./draw-chart'),
    document.fonts.load('12px Inter', 'aγ').catch(() => {}),
  ]).then(([module]) => (renderer = module));

  $effect(() => {
    // A canvas does not follow the theme's colours, so it is redrawn when the theme changes.
    void dark.current;
    renderer?.drawChart(canvas, cursorX === undefined ? spec : withCursor(spec, cursorX));
  });

  $effect(() => {
    // The cleanup needs the values of this run, which may have changed by the time it is called.
    const usedRenderer = renderer;
    const usedCanvas = canvas;
    return () => usedRenderer?.eraseChart(usedCanvas);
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
