<!-- What each method does, where it comes from, and the settings that some take. -->
<script lang="ts">
  import type { PositioningResult } from '../../../core/analysis/scoring/analyse-positioning';
  import { NUMBER_RULES } from '../../shared/number-rules';
  import NumberField from '../../shared/NumberField.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';

  let { open, positioning }: { open: OpenCampaign; positioning: PositioningResult } = $props();
  const { centroidPower, neighbours } = $derived(open.campaign.analysis);
</script>

<details class="card">
  <summary>About the methods, and their settings</summary>
  <div class="stack">
    <div class="columns" style:--column="200px">
      <NumberField
        label="Power g of WCL 1/dᵍ (empty to fit it)"
        value={centroidPower}
        placeholder="Fitted: {positioning.centroidPower}"
        rule={NUMBER_RULES.centroidPower}
        onchange={(value) => open.set('analysis', { centroidPower: value })}
        onclear={() => open.set('analysis', { centroidPower: null })}
      />
      <NumberField
        label="Neighbours to average"
        value={neighbours}
        rule={NUMBER_RULES.neighbours}
        onchange={(value) => open.set('analysis', { neighbours: value })}
      />
    </div>
    <dl>
      {#each positioning.methods as { id, name, explanation, source } (id)}
        <dt>{name}</dt>
        <dd>{explanation} <span class="muted">Source: {source}.</span></dd>
      {/each}
    </dl>
  </div>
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
