<!-- The settings that change how a campaign is analysed. They stay folded until they are asked for. -->
<script lang="ts">
  import { METHODS } from '../../core/analysis/locating/methods/method-table';
  import { FOLD_COUNTS } from '../../core/analysis/settings';
  import { WHY_PROTOCOLS_DIFFER } from '../../core/present/results/scoring-text';
  import Choice from '../shared/Choice.svelte';
  import { between } from '../shared/number-rules';
  import NumberField from '../shared/NumberField.svelte';
  import ParameterFields from '../shared/ParameterFields.svelte';
  import { PROTOCOL_OPTIONS, STATISTIC_OPTIONS } from '../shared/setting-options';
  import type { OpenCampaign } from '../state/open-campaign.svelte';
  import ImportedMethods from './ImportedMethods.svelte';

  let { open }: { open: OpenCampaign } = $props();
  const { analysis, kind } = $derived(open.campaign);
  const isPositioning = $derived(kind === 'positioning');
  const hasFolds = $derived(
    analysis.protocol === 'k-folds' || analysis.protocol === 'spatial-blocks',
  );
</script>

<details class="card">
  <summary>
    {isPositioning ? 'Vary the analysis, or add your own method' : 'Vary the analysis'}
  </summary>
  <div class="stack">
    <div class="columns" style:--column="230px">
      <Choice
        label="A link’s level"
        options={STATISTIC_OPTIONS}
        value={analysis.statistic}
        onchange={(statistic) => open.set('analysis', { statistic })}
      />
      {#if isPositioning}
        <Choice
          label="Points to hold out"
          options={PROTOCOL_OPTIONS}
          value={analysis.protocol}
          onchange={(protocol) => open.set('analysis', { protocol })}
        />
        {#if hasFolds}
          <NumberField
            label="Number of {analysis.protocol === 'k-folds' ? 'folds' : 'blocks'}"
            value={analysis.folds}
            rule={between(FOLD_COUNTS.min, FOLD_COUNTS.max, '', true)}
            onchange={(folds) => open.set('analysis', { folds })}
          />
        {/if}
      {/if}
    </div>
    {#if isPositioning}
      <p class="hint">{WHY_PROTOCOLS_DIFFER}</p>
      <h3>Parameters of the methods</h3>
      <div class="columns" style:--column="200px">
        {#each METHODS as method (method.id)}<ParameterFields {open} owner={method} />{/each}
      </div>
      <ImportedMethods {open} />
    {/if}
  </div>
</details>

<style>
  .columns {
    grid-template-columns: repeat(auto-fill, minmax(min(100%, var(--column)), 1fr));
  }
</style>
