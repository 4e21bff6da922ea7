<script lang="ts">
  import type { StoredCampaign } from '../../core/campaign/recording';
  import { compact } from '../../core/common/collections';
  import type { Outcome } from '../../core/common/outcome';
  import { extent } from '../../core/maths/statistics';
  import JobProgress from '../shared/JobProgress.svelte';
  import { AnalysisJob } from '../state/analysis-job.svelte';
  import FileButton from './FileButton.svelte';

  const DAYS = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long' });

  interface Order {
    stored: StoredCampaign;
    deliver(made: Outcome<Blob> | null): void;
  }

  let { stored, stem }: { stored: StoredCampaign; stem: string } = $props();
  let order = $state.raw<Order | null>(null);

  const job = new AnalysisJob<Order, Blob>(
    () => order,
    (worker, input, report) => {
      const dates = { madeOn: DAYS.format(Date.now()), recordedOn: recordedOn(input.stored) };
      return worker.report(input.stored, dates, report);
    },
  );

  $effect(() => {
    if (order && job.result?.input === order) order.deliver(job.result.outcome);
    else if (order && job.cancelled) order.deliver(null);
  });

  function recordedOn({ recordings }: StoredCampaign): string {
    const timesMs = compact(
      recordings.map((take) => (take.enabled ? take.startedAtMs : null)),
    ).filter((timeMs) => !Number.isNaN(new Date(timeMs).getTime()));
    return timesMs.length > 0 ? DAYS.formatRange(...extent(timesMs)) : '';
  }

  function make(): Promise<Outcome<Blob> | null> {
    return new Promise<Outcome<Blob> | null>((deliver) => (order = { stored, deliver })).finally(
      () => (order = null),
    );
  }
</script>

<section class="card">
  <h2>Report</h2>
  <p class="muted">
    The set-up, method, settings, figures, tables and warnings, with what was switched off. It is
    one HTML file that opens in any browser; print it from there for a PDF.
  </p>
  <div class="row">
    <FileButton label="Export report" name="{stem}-report.html" type="text/html" {make} />
    <JobProgress {job} label="Writing…" />
  </div>
</section>
