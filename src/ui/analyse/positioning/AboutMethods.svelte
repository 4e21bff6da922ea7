<!-- What each method does, and where it comes from. -->
<script lang="ts">
  import type { PositioningResult } from '../../../core/analysis/scoring/analyse-positioning';
  import { ensembleText } from '../../../core/present/results/scoring-text';
  import Explained from '../../shared/Explained.svelte';

  let { positioning }: { positioning: PositioningResult } = $props();
  const { ensemble, heldOut } = $derived(positioning);
</script>

<details class="card">
  <summary>About the methods</summary>
  {#if ensemble}<p><Explained text={ensembleText(ensemble, heldOut.scoring)} /></p>{/if}
  <dl>
    {#each positioning.methods as { id, name, explanation, source } (id)}
      <dt>{name}</dt>
      <dd>
        <Explained text={explanation} />
        {#if name.endsWith('g fitted')}Fitted to all the calibration points, g is {positioning.centroidPower}.{/if}
        <span class="muted">Source: {source}.</span>
      </dd>
    {/each}
  </dl>
</details>

<style>
  p {
    margin-bottom: 10px;
    font-size: 13px;
  }
</style>
