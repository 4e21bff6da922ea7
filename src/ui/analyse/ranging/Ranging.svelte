<!-- The results of a ranging campaign: the path-loss fits, and each model's range errors. -->
<script lang="ts">
  import type { GroupRangingResult } from '../../../core/analysis/ranging/analyse-ranging';
  import { RANGE_MODELS, chosenModelId } from '../../../core/analysis/ranging/range-models';
  import type { StoredCampaign } from '../../../core/campaign/recording';
  import { analysedConditionLabel } from '../../../core/present/results/condition-text';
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
    propagationTable,
  } from '../../../core/present/results/ranging-tables';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Message from '../../shared/Message.svelte';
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

  const modelId = $derived(chosenModelId(open.campaign));
  const allGroups = $derived(
    shownGroups(analysed.campaign, groups, analysedConditionLabel(analysed)),
  );
  const chosenGroup = $derived(allGroups.find(({ groupId }) => groupId === chosenGroupId));
  const shown = $derived(chosenGroup ? [chosenGroup] : allGroups);
  const hasFit = $derived(shown.some(({ fit }) => fit));
  /** With no fit, the thesis's chart still shows the levels. */
  const leadsWithThesis = $derived(RANGE_MODELS[modelId].isInThesis || !hasFit);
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
<div class="columns" style:--column="520px">
  <ChartCard spec={leadsWithThesis ? levelChart(shown) : fitChart(shown)} />
  <ModelChoice groups={shown} {modelId} onchoose={(method) => open.set('analysis', { method })} />
</div>
{#if leadsWithThesis}<TableCard table={propagationTable(shown)} />{/if}
{#if hasFit}<TableCard table={fitTable(shown)} label="Fits" />{/if}
{#if hasFit && !leadsWithThesis}<TableCard table={propagationTable(shown)} />{/if}
<div class="columns charts" style:--column="520px">
  {#if shown.some(({ models }) => models[modelId].ok)}
    <ChartCard spec={rangeChart(shown, modelId)} />
    <ChartCard spec={errorChart(shown, modelId)} />
  {/if}
  {#if hasFit}
    <ChartCard spec={leadsWithThesis ? fitChart(shown) : levelChart(shown)} />
    <ChartCard spec={residualChart(shown)} />
  {/if}
  <ChartCard spec={exponentChart(shown)} />
</div>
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
  .charts > :global(:last-child:nth-child(odd)) {
    grid-column: 1 / -1;
  }
</style>
