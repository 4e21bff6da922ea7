<!-- The error of the method on show against one of its settings. It runs only when asked to. -->
<script lang="ts">
  import type { Method } from '../../../core/analysis/locating/method';
  import { type Sweep, sweepableSettings } from '../../../core/analysis/scoring/sweep';
  import type { StoredCampaign } from '../../../core/campaign/recording';
  import { sweepChart, sweepVerdict } from '../../../core/present/results/sweep-chart';
  import Chart from '../../charts/Chart.svelte';
  import Choice from '../../shared/Choice.svelte';
  import JobProgress from '../../shared/JobProgress.svelte';
  import Message from '../../shared/Message.svelte';
  import { AnalysisJob } from '../../state/analysis-job.svelte';

  let { stored, method }: { stored: StoredCampaign; method: Method } = $props();
  let chosenId = $state<string | null>(null);

  const options = $derived(sweepableSettings(method));
  const settingId = $derived(options.find(([id]) => id === chosenId)?.[0] ?? null);
  const job = new AnalysisJob<
    { stored: StoredCampaign; methodId: string; settingId: string },
    Sweep
  >(
    () => (settingId === null ? null : { stored, methodId: method.id, settingId }),
    (worker, input, report) => worker.sweep(input.stored, input.methodId, input.settingId, report),
  );
  const outcome = $derived(job.current?.outcome);
</script>

<details class="card">
  <summary>Sweep a setting</summary>
  <div class="stack">
    <div class="row">
      <Choice
        label="Plot the error of {method.name} against"
        options={[[null, 'Choose a setting'], ...options]}
        value={settingId}
        onchange={(id) => (chosenId = id)}
      />
      <JobProgress {job} label="Working…" />
    </div>
    {#if !method.parameters}<p class="hint">
        To sweep k or the centroid’s power, choose a method that has it in the table above.
      </p>{/if}
    {#if outcome && !outcome.ok}
      <Message tone="error" text={outcome.problem.message} />
    {:else if outcome?.value.steps.length}
      <Chart spec={sweepChart(outcome.value)} height={300} />
      <p>{sweepVerdict(outcome.value)}</p>
    {:else if outcome}
      <p class="muted">The method located no point at any value.</p>
    {/if}
  </div>
</details>
