<!-- How long a take needs to be. It reads every packet, so a large campaign is asked first. -->
<script lang="ts">
  import { readingCount } from '../../../core/campaign/tally';
  import type { MethodResult } from '../../../core/evaluation/method-result';
  import type { PacketCurve } from '../../../core/evaluation/packet-curve';
  import { counted } from '../../../core/text';
  import type { StoredCampaign } from '../../../storage/campaigns';
  import Chart from '../../charts/Chart.svelte';
  import Message from '../../shared/Message.svelte';
  import { AnalysisJob } from '../../state/analysis-job.svelte';
  import JobProgress from '../JobProgress.svelte';
  import { packetChart } from './method-charts';

  const MAX_UNASKED_READINGS = 200_000;

  let { stored, method }: { stored: StoredCampaign; method: MethodResult } = $props();
  let asked = $state(false);
  const { id, name } = $derived(method);
  const wanted = $derived(asked || readingCount(stored.recordings) <= MAX_UNASKED_READINGS);
  const job = new AnalysisJob<{ stored: StoredCampaign; id: string; name: string }, PacketCurve>(
    () => (wanted ? { stored, id, name } : null),
    (worker, input, report) => worker.packetCurve(input.stored, input.id, report),
  );

  function verdict({ steps, points, enoughPackets }: PacketCurve): string {
    const longest = steps.at(-1)!.packets;
    const advice =
      enoughPackets === null || enoughPackets === longest
        ? `Every shorter take errs clearly more than ${counted(longest, 'packet')}, so longer takes may help.`
        : `From ${counted(enoughPackets, 'packet')} on, the error is not clearly above that of ${longest.toLocaleString('en')}.`;
    const doubt = steps.some(({ suspect }) => suspect)
      ? ' Suspect means are all shifted one way, which is a fault and not noise.'
      : '';
    return `${advice} Measured on ${counted(points, 'point')}.${doubt}`;
  }
</script>

<section class="card" aria-busy={job.progress !== null}>
  <div class="row apart heading">
    <h2>Error against packets averaged</h2>
    <JobProgress {job} label="Working…" />
  </div>
  {#if !wanted}
    <p class="muted">See how long a take needs to be. This reads every packet.</p>
    <div><button onclick={() => (asked = true)}>Work it out</button></div>
  {:else if job.done && !job.cancelled}
    {const { input, outcome } = $derived(job.done)}
    {#if !outcome.ok}
      <Message tone="error" text={outcome.problem.message} />
    {:else if outcome.value.points === 0}
      <p class="muted">No point was located at every number of packets.</p>
    {:else}
      <Chart spec={packetChart(input.name, outcome.value)} height={300} />
      <p class="hint">{verdict(outcome.value)}</p>
    {/if}
  {/if}
</section>

<style>
  .heading {
    min-height: 34px;
  }
</style>
