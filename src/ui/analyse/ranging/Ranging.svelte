<!-- The results of a ranging campaign: the path-loss fits, and each model's range errors. -->
<script lang="ts">
  import type { GroupRangingResult } from '../../../core/analysis/ranging/analyse-ranging';
  import { chosenModelId } from '../../../core/analysis/ranging/range-models';
  import type { StoredCampaign } from '../../../core/campaign/recording';
  import { fitChart, residualChart } from '../../../core/present/results/fit-charts';
  import { modelScoringText, modelTable } from '../../../core/present/results/model-comparison';
  import {
    errorChart,
    exponentChart,
    levelChart,
    rangeChart,
    shownGroups,
  } from '../../../core/present/results/ranging-charts';
  import {
    censoredFitText,
    fitTable,
    propagationTable,
  } from '../../../core/present/results/ranging-tables';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Message from '../../shared/Message.svelte';
  import ResultHeading from '../../shared/ResultHeading.svelte';
  import Segmented from '../../shared/Segmented.svelte';
  import TableCard from '../../shared/TableCard.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import PacketDialog from '../parts/PacketDialog.svelte';
  import ModelChoice from './ModelChoice.svelte';
  import RangeTable from './RangeTable.svelte';

  interface Props {
    open: OpenCampaign;
    /** The campaign as it stood when the result was worked out. */
    analysed: StoredCampaign;
    groups: GroupRangingResult[];
  }

  let { open, analysed, groups }: Props = $props();
  let chosenGroupId = $state<string | null>(null);
  let packetPoint = $state<{ pointId: string; name: string } | null>(null);

  const modelId = $derived(chosenModelId(open.campaign.analysis));
  const allGroups = $derived(shownGroups(analysed.campaign, groups));
  const chosenGroup = $derived(allGroups.find(({ groupId }) => groupId === chosenGroupId));
  const shown = $derived(chosenGroup ? [chosenGroup] : allGroups);
</script>

{#if allGroups.length > 1}
  <Segmented
    label="Groups shown"
    options={[
      [null, 'Side by side'],
      ...allGroups.map(({ groupId, name }): [string, string] => [groupId, name]),
    ]}
    value={chosenGroup?.groupId ?? null}
    onchange={(id) => (chosenGroupId = id)}
  />
{/if}
{#each shown as group (group.groupId)}
  {const text = $derived(censoredFitText(group, allGroups.length > 1))}
  {#if text}<Message tone="info" {text} />{/if}
{/each}
<div class="summary"><TableCard table={propagationTable(shown)} /></div>
<div class="columns" style:--column="440px">
  <ChartCard spec={levelChart(shown)} />
  <ChartCard spec={exponentChart(shown)} />
</div>

{#if shown.some(({ fit }) => fit)}
  <TableCard table={fitTable(shown)} label="Fits" />
  <div class="columns" style:--column="440px">
    <ChartCard spec={fitChart(shown)} />
    <ChartCard spec={residualChart(shown)} />
  </div>
{/if}

<div class="models">
  <ResultHeading title="Range error of each model" table={modelTable(shown)} tableUnseen />
  <p class="hint">
    {modelScoringText(shown)} The large figure is in-sample.
  </p>
</div>
<ModelChoice
  groups={shown}
  showsGroupNames={allGroups.length > 1}
  {modelId}
  onchoose={(method) => open.set('analysis', { method })}
/>
{#if shown.some(({ models }) => models[modelId].ok)}
  <div class="columns" style:--column="440px">
    <ChartCard spec={rangeChart(shown, modelId)} />
    <ChartCard spec={errorChart(shown, modelId)} />
  </div>
{/if}
<div class="columns" style:--column="620px">
  {#each shown as group (group.groupId)}
    <RangeTable
      {group}
      {modelId}
      onpackets={(pointId, name) => (packetPoint = { pointId, name })}
    />
  {/each}
</div>
{#if packetPoint}<PacketDialog
    stored={analysed}
    {...packetPoint}
    onclose={() => (packetPoint = null)}
  />{/if}

<style>
  .summary :global(.strong) {
    font-size: 17px;
  }

  .models {
    margin: 10px 17px 0 0;
  }

  .models :global(h2) {
    font-size: 18px;
  }
</style>
