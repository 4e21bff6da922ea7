<!-- One point's raw packets. -->
<script lang="ts">
  import type { StoredCampaign } from '../../../core/campaign/recording';
  import { histogramChart, timeChart } from '../../../core/present/results/packet-charts';
  import { MAX_BAR_SERIES } from '../../../core/present/results/series-looks';
  import Chart from '../../charts/Chart.svelte';
  import Dialog from '../../shared/Dialog.svelte';
  import Message from '../../shared/Message.svelte';
  import { analysisWorker } from '../../state/workers';

  interface Props {
    stored: StoredCampaign;
    pointId: string;
    name: string;
    onclose(): void;
  }

  let { stored, pointId, name, onclose }: Props = $props();
  let chosenId = $state<string | null>(null);
  const { campaign } = $derived(stored);
</script>

<Dialog title="Packets at {name}" width={1040} {onclose}>
  {#await analysisWorker().packetViews(stored, pointId)}
    <p class="muted" role="status">Reading the packets…</p>
  {:then outcome}
    {#if !outcome.ok}
      <Message tone="error" text={outcome.problem.message} />
    {:else if outcome.value.length === 0}
      <p class="muted">
        This point has no raw packets: only mean levels were recorded, or nothing was heard.
      </p>
    {:else}
      {const allViews = $derived(outcome.value)}
      {const canOverlay = $derived(allViews.length <= MAX_BAR_SERIES)}
      {const defaultId = $derived(canOverlay ? '' : allViews[0]!.anchorId)}
      {const anchorId = $derived(chosenId ?? defaultId)}
      {const views = $derived(
        allViews.filter((view) => anchorId === '' || view.anchorId === anchorId),
      )}
      {#if allViews.length > 1}
        <select
          aria-label="Anchor shown"
          value={anchorId}
          onchange={({ currentTarget }) => (chosenId = currentTarget.value)}
        >
          {#if canOverlay}<option value="">All anchors</option>{/if}
          {#each allViews as view (view.anchorId)}
            <option value={view.anchorId}>
              {campaign.anchors.find(({ id }) => id === view.anchorId)?.name}
            </option>
          {/each}
        </select>
      {/if}
      <div class="columns">
        {#each [histogramChart(campaign, name, views), timeChart(campaign, name, views)] as spec (spec.title)}
          <div class="stack"><Chart {spec} /></div>
        {/each}
      </div>
    {/if}
  {/await}
</Dialog>

<style>
  select {
    width: fit-content;
  }
</style>
