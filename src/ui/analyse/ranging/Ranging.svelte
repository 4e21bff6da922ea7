<!-- The results of a ranging campaign: the path-loss fits, and each model's range errors. -->
<script lang="ts">
  import type { GroupRangingResult } from '../../../core/analysis/ranging/analyse-ranging';
  import type { RangeModelId } from '../../../core/analysis/ranging/range-models';
  import type { StoredCampaign } from '../../../core/campaign/recording';
  import { fitChart, residualChart } from '../../../core/present/results/fit-charts';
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
    modelTable,
    propagationTable,
  } from '../../../core/present/results/ranging-tables';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Message from '../../shared/Message.svelte';
  import ResultHeading from '../../shared/ResultHeading.svelte';
  import Segmented from '../../shared/Segmented.svelte';
  import TableCard from '../../shared/TableCard.svelte';
  import PacketDialog from '../parts/PacketDialog.svelte';
  import ModelChoice from './ModelChoice.svelte';
  import RangeTable from './RangeTable.svelte';

  let { groups, stored }: { groups: GroupRangingResult[]; stored: StoredCampaign } = $props();
  let modelId = $state<RangeModelId>('mean-exponent');
  let chosenGroupId = $state<string | null>(null);
  let packetPoint = $state<{ pointId: string; name: string } | null>(null);

  const allGroups = $derived(shownGroups(stored.campaign, groups));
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
    The mean of the absolute errors. The large figure is in-sample, as in the thesis. For the
    held-out figure, each point is ranged by a fit to the others. The point at 1 m is not scored.
  </p>
</div>
<ModelChoice groups={shown} showsGroupNames={allGroups.length > 1} bind:modelId />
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
    {stored}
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
