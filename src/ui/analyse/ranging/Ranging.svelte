<script lang="ts">
  import type { GroupRanging } from '../../../core/ranging/analyse-ranging';
  import { RANGE_MODELS, type RangingModelId } from '../../../core/ranging/range-models';
  import { fixed } from '../../../core/text';
  import type { StoredCampaign } from '../../../storage/campaigns';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Message from '../../shared/Message.svelte';
  import Segmented from '../../shared/Segmented.svelte';
  import PacketDialog from '../PacketDialog.svelte';
  import { fitChart, residualChart } from './fit-charts';
  import FitTable from './FitTable.svelte';
  import ModelChoice from './ModelChoice.svelte';
  import RangeTable from './RangeTable.svelte';
  import { errorChart, exponentChart, levelChart, rangeChart } from './ranging-charts';
  import RangingSummary from './RangingSummary.svelte';

  let { groups, stored }: { groups: GroupRanging[]; stored: StoredCampaign } = $props();
  let modelId = $state<RangingModelId>('mean-exponent');
  let onlyId = $state<string | null>(null);
  let opened = $state<{ pointId: string; name: string } | null>(null);

  const { campaign } = $derived(stored);
  const modelName = $derived(RANGE_MODELS[modelId].name);
  const all = $derived(
    groups.map((group) => ({
      ...group,
      colour: campaign.groups.findIndex(({ id }) => id === group.groupId),
    })),
  );
  const only = $derived(all.find(({ groupId }) => groupId === onlyId));
  const shown = $derived(only ? [only] : all);
  const bars = $derived(
    shown.some(({ levels }) => levels.some(({ spreadDb }) => spreadDb))
      ? 'Bars: ±1 standard deviation.'
      : '',
  );
</script>

{#if all.length > 1}
  <Segmented
    label="Groups shown"
    options={[
      [null, 'Side by side'],
      ...all.map(({ groupId, name }): [string, string] => [groupId, name]),
    ]}
    value={only?.groupId ?? null}
    onchange={(id) => (onlyId = id)}
  />
{/if}
{#each shown as { groupId, name, censoredFit } (groupId)}
  {#if censoredFit.ok}<Message
      tone="info"
      text="Packets{all.length > 1
        ? ` in ${name}`
        : ''} were lost at the receiver’s floor, which biases the other exponents. The one to quote is the censored fit’s, {fixed(
        censoredFit.value.exponent,
        3,
      )}."
    />{/if}
{/each}
<RangingSummary groups={shown} />
<div class="columns" style:--column="440px">
  <ChartCard spec={levelChart(shown)} caption="Dashed: One Slope with the mean exponent. {bars}" />
  <ChartCard spec={exponentChart(shown)} caption="Dashed: the mean exponent." />
</div>

{#if shown.some(({ fit }) => fit)}
  {const censored = $derived(shown.some(({ censoredFit }) => censoredFit.ok))}
  <div class="heading">
    <h2>Fit on log distance</h2>
    <p class="hint">
      Level = P(1 m) − 10 γ log₁₀(d). Intervals count points, not packets: all packets at one spot
      share its multipath error.
    </p>
  </div>
  <FitTable groups={shown} />
  <div class="columns" style:--column="440px">
    <ChartCard
      spec={fitChart(shown)}
      caption="{shown.some(({ fit }) => fit?.uncertainty)
        ? 'Shaded: where 95 % of new points will lie.'
        : ''}{censored ? ' Dashed, and shaded: censored.' : ''}"
    />
    <ChartCard
      spec={residualChart(shown)}
      caption="About the {censored ? 'censored line, where there is one' : 'least-squares line'}."
    />
  </div>
{/if}

<div class="heading">
  <h2>Range error of each model</h2>
  <p class="hint">
    The mean of the absolute errors. The large figure is in-sample, as in the thesis. For the
    held-out figure, each point is ranged by a fit to the others. The point at 1 m is not scored.
  </p>
</div>
<ModelChoice groups={shown} named={all.length > 1} bind:modelId />
{#if shown.some(({ models }) => models[modelId].ok)}
  <div class="columns" style:--column="440px">
    <ChartCard spec={rangeChart(shown, modelId)} caption="{modelName}. {bars}" />
    <ChartCard spec={errorChart(shown, modelId)} caption="{modelName}. {bars}" />
  </div>
{/if}
<div class="columns" style:--column="620px">
  {#each shown as group (group.groupId)}
    <RangeTable
      {group}
      {modelId}
      {modelName}
      onpackets={(pointId, name) => (opened = { pointId, name })}
    />
  {/each}
</div>
{#if opened}<PacketDialog {stored} {...opened} onclose={() => (opened = null)} />{/if}

<style>
  .heading {
    margin-top: 10px;
  }

  .heading h2 {
    font-size: 18px;
  }
</style>
