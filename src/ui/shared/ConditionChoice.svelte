<!-- Chooses the condition that is analysed. A campaign with only one gets nothing. -->
<script lang="ts">
  import { analysedCondition, conditionsOf } from '../../core/campaign/conditions';
  import { conditionLabel } from '../../core/present/results/condition-text';
  import type { OpenCampaign } from '../state/open-campaign.svelte';
  import Term from './Term.svelte';

  let { open }: { open: OpenCampaign } = $props();
  const conditions = $derived(conditionsOf(open.recordings));
</script>

{#if conditions.length > 1}
  <div class="row">
    <span class="muted"><Term id="condition">Condition</Term></span>
    <select
      aria-label="Condition"
      value={analysedCondition(open.stored)}
      onchange={({ currentTarget }) => open.set('analysis', { condition: currentTarget.value })}
    >
      {#each conditions as condition (condition)}
        <option value={condition}>{conditionLabel(condition)}</option>
      {/each}
    </select>
  </div>
{/if}

<style>
  select {
    width: auto;
    max-width: 240px;
  }
</style>
