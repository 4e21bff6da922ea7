<!-- What each method does, and where it comes from. -->
<script lang="ts">
  import type { PositioningResult } from '../../../core/analysis/scoring/analyse-positioning';

  let { positioning }: { positioning: PositioningResult } = $props();
</script>

<details class="card">
  <summary>About the methods</summary>
  <dl>
    {#each positioning.methods as { id, name, explanation, source } (id)}
      <dt>{name}</dt>
      <dd>
        {explanation}
        {#if name.endsWith('g fitted')}Fitted to all the calibration points, g is {positioning.centroidPower}.{/if}
        <span class="muted">Source: {source}.</span>
      </dd>
    {/each}
  </dl>
</details>

<style>
  details.card {
    display: block;
  }

  dl {
    font-size: 13px;
  }

  dt {
    font-weight: 600;
  }

  dd + dt {
    margin-top: 8px;
  }
</style>
