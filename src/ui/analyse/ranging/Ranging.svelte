<script lang="ts">
  import type { Campaign } from '../../core/campaign/campaign';
  import type { GroupRanging, RangingModelId } from '../../core/ranging/analyse-ranging';
  import { quantity } from '../../core/text';
  import type { ChartSpec } from '../charts/chart-spec';
  import Chart from '../charts/Chart.svelte';
  import Message from '../shared/Message.svelte';
  import Segmented from '../shared/Segmented.svelte';
  import GroupName from './GroupName.svelte';
  import RangeTable from './RangeTable.svelte';
  import { errorChart, exponentChart, levelChart, rangeChart } from './ranging-charts';
  import RangingSummary from './RangingSummary.svelte';
  import ResultChoice from './ResultChoice.svelte';

  const MODELS: Record<RangingModelId, string> = {
    'exponent-2': 'One Slope, γ = 2',
    'mean-exponent': 'One Slope, mean exponent',
    'free-space': 'Free space',
  };

  let { groups, campaign }: { groups: GroupRanging[]; campaign: Campaign } = $props();
  let modelId = $state<RangingModelId>('mean-exponent');
  let onlyId = $state<string | null>(null);

  const all = $derived(
    groups.map((group) => ({
      ...group,
      colour: campaign.groups.findIndex(({ id }) => id === group.groupId),
    })),
  );
  const only = $derived(all.find(({ groupId }) => groupId === onlyId));
  const shown = $derived(only ? [only] : all);
  const problems = $derived(
    new Set(
      shown.flatMap(({ models: { [modelId]: table } }) =>
        table.ok ? [] : [table.problem.message],
      ),
    ),
  );
  const bars = $derived(
    shown.some(({ levels }) => levels.some(({ spreadDb }) => spreadDb))
      ? 'Bars: ±1 standard deviation.'
      : '',
  );
</script>

{#snippet chart(spec: ChartSpec, caption: string)}
  <section class="card">
    <div class="row apart">
      <h2>{spec.title}</h2>
      <p class="hint">{caption}</p>
    </div>
    <Chart {spec} height={320} />
  </section>
{/snippet}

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
<RangingSummary groups={shown} />
<div class="columns" style:--column="440px">
  {@render chart(levelChart(shown), `Dashed: One Slope with the mean exponent. ${bars}`)}
  {@render chart(exponentChart(shown), 'Dashed: the mean exponent.')}
</div>

<div class="heading">
  <h2>Range error of each model</h2>
  <p class="hint">
    The mean of the absolute errors. One Slope leaves out the point at 1 m, and is in-sample: its
    reference level and mean exponent come from these same points.
  </p>
</div>
<div class="columns" style:--column="260px" role="radiogroup" aria-label="Model">
  {#each Object.keys(MODELS) as RangingModelId[] as id (id)}
    <ResultChoice
      name="model"
      title={MODELS[id]}
      chosen={id === modelId}
      onchoose={() => (modelId = id)}
    >
      <span class="errors">
        {#each shown as group (group.groupId)}
          {const table = $derived(group.models[id])}
          <span>
            <strong class="figure">{quantity(table.ok ? table.value.errorM : null, 3, 'm')}</strong>
            {#if all.length > 1}<span class="hint"><GroupName {group} /></span>{/if}
          </span>
        {/each}
      </span>
    </ResultChoice>
  {/each}
</div>
{#each problems as message (message)}<Message text={message} />{/each}
{#if shown.some(({ models }) => models[modelId].ok)}
  <div class="columns" style:--column="440px">
    {@render chart(rangeChart(shown, modelId), `${MODELS[modelId]}. ${bars}`)}
    {@render chart(errorChart(shown, modelId), `${MODELS[modelId]}. ${bars}`)}
  </div>
{/if}
<div class="columns" style:--column="560px">
  {#each shown as group (group.groupId)}<RangeTable
      {group}
      {modelId}
      modelName={MODELS[modelId]}
    />{/each}
</div>

<style>
  .heading {
    margin-top: 10px;
  }

  .heading h2 {
    font-size: 18px;
  }

  .errors {
    display: flex;
    flex-wrap: wrap;
    gap: 6px 28px;
  }

  .errors > span {
    display: flex;
    flex-direction: column;
  }
</style>
