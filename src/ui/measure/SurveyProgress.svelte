<!-- The held-out error against the effort so far, and whether more surveying would help. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { Coverage } from '../../core/analysis/planning/survey-coverage';
  import { type EffortCurve, MIN_CURVE_POINTS } from '../../core/analysis/scoring/effort-curve';
  import type { StoredCampaign } from '../../core/campaign/recording';
  import { readingCount } from '../../core/campaign/tally';
  import { isWalk } from '../../core/campaign/walks';
  import { effortChart, effortVerdict } from '../../core/present/results/survey-progress';
  import Chart from '../charts/Chart.svelte';
  import JobProgress from '../shared/JobProgress.svelte';
  import Message from '../shared/Message.svelte';
  import { AnalysisJob } from '../state/analysis-job.svelte';
  import type { Workspace } from '../state/workspace.svelte';

  /** It fits the default method 25 times, so a larger survey waits until the user asks. */
  const MAX_AUTOMATIC_READINGS = 200_000;
  const MAX_AUTOMATIC_RECORDINGS = 300;

  let { workspace, coverage = null }: { workspace: Workspace; coverage?: Coverage | null } =
    $props();
  let isRequested = $state(false);

  const { open } = $derived(workspace);
  const { recordings } = $derived(open);
  const inUse = $derived(recordings.filter(({ enabled }) => enabled));
  const hasEnough = $derived(inUse.length >= MIN_CURVE_POINTS || inUse.some(isWalk));
  const isSmall = $derived(
    inUse.length <= MAX_AUTOMATIC_RECORDINGS && readingCount(inUse) <= MAX_AUTOMATIC_READINGS,
  );
  const shouldRun = $derived(hasEnough && (isSmall || isRequested));
  const job = new AnalysisJob<StoredCampaign, EffortCurve | null>(
    () => {
      // Moving on to the next point changes the campaign too, but not the curve.
      void recordings;
      return shouldRun ? untrack(() => open.stored) : null;
    },
    (worker, stored, report) => worker.effortCurve(stored, report),
  );
  const outcome = $derived(shouldRun ? job.result?.outcome : null);
</script>

{#if hasEnough && (!outcome?.ok || outcome.value)}
  <section class="card" aria-label="Progress of the survey" aria-busy={job.progress !== null}>
    {#if outcome?.ok && outcome.value}
      <Chart spec={effortChart(outcome.value)} level={2} height={150} />
      <p role="status">{effortVerdict(outcome.value, coverage)}</p>
    {:else}
      <div class="row apart">
        <h2>Error against effort</h2>
        <JobProgress {job} label="Working…" />
        {#if !shouldRun}<button onclick={() => (isRequested = true)}>Work it out</button>{/if}
      </div>
      {#if outcome && !outcome.ok}<Message tone="error" text={outcome.problem.message} />{/if}
    {/if}
  </section>
{/if}

<style>
  [aria-busy='true'] p {
    color: var(--muted);
  }
</style>
