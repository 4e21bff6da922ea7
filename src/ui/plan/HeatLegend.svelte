<script lang="ts">
  import { HEAT_OPACITY, bandColour } from '../../core/present/drawing/heat';
  import { tickLabel } from '../../core/present/drawing/scale';
  import type { HeatMap } from '../../core/present/results/heat';

  let { heat }: { heat: HeatMap } = $props();
</script>

<figure class="row hint" aria-label="Colour scale">
  <figcaption>{heat.title}</figcaption>
  <div>
    {#each [null, ...heat.scale.edges] as edge, band (edge)}
      <span>
        <i style:opacity={HEAT_OPACITY} style:background={bandColour(heat.scale, band)}
        ></i>{#if edge !== null}<b>
            {tickLabel(edge)}
          </b>{/if}
      </span>
    {/each}
  </div>
</figure>

<style>
  figure {
    align-items: start;
    row-gap: 0;
  }

  div {
    display: flex;
    flex: 1 1 300px;
    max-width: 400px;
    padding: 4px 0 16px;
  }

  span {
    position: relative;
    flex: 1;
  }

  i {
    display: block;
    height: 10px;
    border-block: 1px solid var(--edge);
  }

  b {
    position: absolute;
    font-size: 11px;
    font-weight: 400;
    translate: -50%;
  }
</style>
