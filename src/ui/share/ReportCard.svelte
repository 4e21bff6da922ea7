<script lang="ts">
  import type { StoredCampaign } from '../../core/campaign/recording';
  import type { Outcome } from '../../core/common/outcome';
  import JobProgress from '../shared/JobProgress.svelte';
  import { AnalysisJob } from '../state/analysis-job.svelte';
  import FileButton from './FileButton.svelte';

  interface ReportRequest {
    stored: StoredCampaign;
    resolve(content: Outcome<Blob> | null): void;
  }

  let { stored, fileStem }: { stored: StoredCampaign; fileStem: string } = $props();
  let request = $state.raw<ReportRequest | null>(null);

  const job = new AnalysisJob<ReportRequest, Blob>(
    () => request,
    (worker, input, reportProgress) => worker.report(input.stored, reportProgress),
  );

  $effect(() => {
    if (request && job.result?.input === request) request.resolve(job.result.outcome);
    else if (request && job.cancelled) request.resolve(null);
  });

  function make(): Promise<Outcome<Blob> | null> {
    const content = new Promise<Outcome<Blob> | null>((resolve) => {
      request = { stored, resolve };
    });
    return content.finally(() => (request = null));
  }
</script>

<section class="card">
  <h2>Report</h2>
  <p class="muted">
    The set-up, method, settings, figures, tables and warnings, with what was switched off. It is
    one HTML file that opens in any browser; print it from there for a PDF.
  </p>
  <div class="row">
    <FileButton label="Export report" name="{fileStem}-report.html" type="text/html" {make} />
    <JobProgress {job} label="Writing…" />
  </div>
</section>
