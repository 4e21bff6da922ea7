<!-- How long a take needs to be. It reads every packet, so a large campaign is asked first. -->
<script lang="ts">
  import {
    type PacketCurve,
    MAX_AUTOMATIC_READINGS,
  } from '../../../core/analysis/scoring/packet-curve';
  import type { StoredCampaign } from '../../../core/campaign/recording';
  import { readingCount } from '../../../core/campaign/tally';
  import { packetChart, packetVerdict } from '../../../core/present/results/method-charts';
  import type { ShownResult } from '../../../core/present/results/shown-result';
  import Chart from '../../charts/Chart.svelte';
  import JobProgress from '../../shared/JobProgress.svelte';
  import Message from '../../shared/Message.svelte';
  import { AnalysisJob } from '../../state/analysis-job.svelte';

  let { stored, shown }: { stored: StoredCampaign; shown: ShownResult } = $props();
  let asked = $state(false);
  const { id, name } = $derived(shown.result);
  const wanted = $derived(asked || readingCount(stored.recordings) <= MAX_AUTOMATIC_READINGS);
  const job = new AnalysisJob<{ stored: StoredCampaign; id: string; name: string }, PacketCurve>(
    () => (wanted ? { stored, id, name } : null),
    (worker, input, report) => worker.packetCurve(input.stored, input.id, report),
  );
  const done = $derived(wanted && !job.cancelled ? job.result : null);
</script>

<section class="card" aria-busy={job.progress !== null}>
  {#if done?.outcome.ok && done.outcome.value.points > 0}
    <Chart
      spec={packetChart(done.input.name, shown.cautions, done.outcome.value)}
      level={2}
      height={300}
    >
      <JobProgress {job} label="Working…" />
    </Chart>
    <p class="hint">{packetVerdict(done.outcome.value)}</p>
  {:else}
    <div class="row apart">
      <h2>Error against packets averaged</h2>
      <JobProgress {job} label="Working…" />
    </div>
    {#if !wanted}
      <p class="muted">See how long a take needs to be. This reads every packet.</p>
      <div><button onclick={() => (asked = true)}>Work it out</button></div>
    {:else if done && !done.outcome.ok}
      <Message tone="error" text={done.outcome.problem.message} />
    {:else if done}
      <p class="muted">No point was located at every number of packets.</p>
    {/if}
  {/if}
</section>

<style>
  /* As tall as the Cancel button, so that the chart does not jump when that appears. */
  section > :global(:first-child) {
    min-height: 34px;
  }
</style>
