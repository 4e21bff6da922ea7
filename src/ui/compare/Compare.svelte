<!-- Several campaigns or conditions in one table and one figure. Nothing here changes a campaign. -->
<script lang="ts">
  import { type ComparedCase, checkComparable } from '../../core/analysis/compare';
  import { formatList } from '../../core/common/text';
  import { safeFileName } from '../../core/files/file';
  import { commandLine, comparisonFlags, flagWith } from '../../core/present/results/command-line';
  import { USUAL_CHOICES, cdfSubjects, methodRows } from '../../core/present/results/comparison';
  import { comparisonChart } from '../../core/present/results/comparison-chart';
  import { comparisonTable, differenceTable } from '../../core/present/results/comparison-tables';
  import Chart from '../charts/Chart.svelte';
  import CommandLine from '../shared/CommandLine.svelte';
  import Empty from '../shared/Empty.svelte';
  import JobProgress from '../shared/JobProgress.svelte';
  import TableCard from '../shared/TableCard.svelte';
  import { AnalysisJob } from '../state/analysis-job.svelte';
  import { linkToManual } from '../state/route.svelte';
  import ComparisonSettings from './ComparisonSettings.svelte';
  import FigureChoice from './FigureChoice.svelte';

  let { campaignIds }: { campaignIds: string[] } = $props();
  /** Those that override each campaign's own, by their names on the command line. */
  let settings = $state.raw<Record<string, string>>({});
  let wanted = $state.raw(USUAL_CHOICES);
  /** Null for all. */
  let conditions = $state.raw<string[] | null>(null);

  const job = new AnalysisJob<{ ids: string[]; settings: Record<string, string> }, ComparedCase[]>(
    () => ({ ids: campaignIds, settings }),
    (worker, input, report) => worker.compare(input.ids, input.settings, report),
  );
  const outcome = $derived(job.result?.outcome);
  const allCases = $derived(outcome?.ok ? outcome.value : []);
  const cases = $derived(
    allCases.filter(
      ({ condition }) => condition === null || (conditions?.includes(condition) ?? true),
    ),
  );
  const comparable = $derived(outcome?.ok ? checkComparable(cases) : outcome);
  const campaignNames = $derived([...new Set(allCases.map(({ campaignName }) => campaignName))]);
  /** A row or a column that is no longer there cannot be the figure's subject. */
  const choices = $derived.by(() => {
    const methodIds = methodRows(cases, wanted.methodIds).length > 0 ? wanted.methodIds : null;
    const cdfOf = cdfSubjects(cases, methodIds).find((subject) => subject === wanted.cdfOf);
    return { ...wanted, methodIds, cdfOf: cdfOf ?? null };
  });
  const command = $derived(
    commandLine(
      campaignNames.map((name) => `${safeFileName(name)}.baliza`),
      job.result?.input.settings ?? {},
      [
        ...comparisonFlags(choices),
        ...(conditions ?? []).flatMap((condition) => flagWith('--condition', condition)),
      ],
    ),
  );
</script>

<div class="row apart">
  <div>
    <h1>Compare</h1>
    <p class="muted">{formatList(campaignNames, 6)}</p>
  </div>
  <JobProgress {job} label="Analysing…" />
</div>
{#if comparable?.ok}
  <div class="stack" aria-busy={job.progress !== null}>
    <TableCard table={comparisonTable(cases, choices)} pageSize={50} />
    <section class="card">
      <Chart spec={comparisonChart(cases, choices)} level={2} height={380}>
        <FigureChoice
          {cases}
          {choices}
          onchange={(change) => (wanted = { ...wanted, ...change })}
        />
      </Chart>
    </section>
    <TableCard table={differenceTable(cases, choices)} pageSize={50} />
  </div>
{:else if comparable}
  <Empty title="There is no comparison" text={comparable.problem.message}>
    <a class="button" href="#/">Go to Home</a>
  </Empty>
{/if}
{#if allCases.length > 1}
  <ComparisonSettings cases={allCases} bind:choices={wanted} bind:settings bind:conditions />
{/if}
{#if comparable?.ok}
  <section class="card">
    <h2>Rerun it from a script</h2>
    <p class="muted">
      Export the campaigns under Share, and <a href={linkToManual('command')}>this command</a> writes
      the same tables and figure. If you have changed nothing since the import, you can give it the original
      files instead.
    </p>
    <CommandLine {command} />
  </section>
{/if}

<style>
  [aria-busy='true'] {
    opacity: 0.6;
  }
</style>
