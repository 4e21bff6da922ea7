<!-- The error against the number of packets averaged, which shows how long a take needs to be.
  It reads every packet, so in a large campaign it waits until the user asks for it. -->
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
  let requested = $state(false);
  const shouldRun = $derived(
    requested || readingCount(stored.recordings) <= MAX_AUTOMATIC_READINGS,
  );
  const job = new AnalysisJob<{ stored: StoredCampaign; shown: ShownResult }, PacketCurve>(
    () => (shouldRun ? { stored, shown } : null),
    (worker, input, report) => worker.packetCurve(input.stored, input.shown.result.id, report),
  );
  const finished = $derived(shouldRun ? job.result : null);
</script>

<section class="card" aria-busy={job.progress !== null}>
  {#if finished?.outcome.ok && finished.outcome.value.points > 0}
    <Chart spec={packetChart(finished.input.shown, finished.outcome.value)} level={2} height={300}>
      <JobProgress {job} label="Working…" />
    </Chart>
    <p class="hint">{packetVerdict(finished.outcome.value)}</p>
  {:else}
    <div class="row apart">
      <h2>Error against packets averaged</h2>
      <JobProgress {job} label="Working…" />
    </div>
    {#if !shouldRun}
      <p class="muted">See how long a take needs to be. This reads every packet.</p>
      <div><button onclick={() => (requested = true)}>Work it out</button></div>
    {:else if finished && !finished.outcome.ok}
      <Message tone="error" text={finished.outcome.problem.message} />
    {:else if finished}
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
