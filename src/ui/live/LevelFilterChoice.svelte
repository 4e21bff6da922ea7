<!-- Chooses what smooths the levels, for a method that locates one moment at a time. -->
<script lang="ts">
  import { LEVEL_FILTER_TABLE } from '../../core/analysis/tracking/level-filters';
  import { type AnalysisSettings, LEVEL_FILTERS } from '../../core/campaign/campaign';
  import Choice from '../shared/Choice.svelte';
  import ParameterFields from '../shared/ParameterFields.svelte';
  import type { OpenCampaign } from '../state/open-campaign.svelte';

  const OPTIONS = LEVEL_FILTERS.map((id): [AnalysisSettings['levelFilter'], string] => [
    id,
    LEVEL_FILTER_TABLE[id].name,
  ]);

  let { open }: { open: OpenCampaign } = $props();
  const { levelFilter } = $derived(open.campaign.analysis);
</script>

<details class="card">
  <summary>Smoothing of the levels</summary>
  <div class="columns" style:--column="200px">
    <Choice
      label="Filter on each link’s levels"
      options={OPTIONS}
      value={levelFilter}
      onchange={(chosen) => open.set('analysis', { levelFilter: chosen })}
    />
    <ParameterFields {open} owner={LEVEL_FILTER_TABLE[levelFilter]} />
  </div>
</details>
