<!-- The Share tab: exports the campaign as one file, as a report or as plain tables. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import { changedSettings } from '../../core/analysis/settings';
  import type { Outcome } from '../../core/common/outcome';
  import { formatList } from '../../core/common/text';
  import { tableNames } from '../../core/files/export/table-names';
  import { safeFileName } from '../../core/files/file';
  import { sum } from '../../core/maths/statistics';
  import { recordingCounts, switchedOffCounts } from '../../core/present/results/campaign-tables';
  import { commandLine } from '../../core/present/results/command-line';
  import { readingsText } from '../../core/present/results/readings-text';
  import type { ExportRequest } from '../../storage/campaign-source';
  import { type ExportedState, noteExported, stateOf } from '../../storage/exports';
  import CommandLine from '../shared/CommandLine.svelte';
  import Message from '../shared/Message.svelte';
  import { notices } from '../state/notices.svelte';
  import { NOT_PERSISTENT, persistence } from '../state/persistence.svelte';
  import { linkTo, linkToManual } from '../state/route.svelte';
  import { filesWorker } from '../state/workers';
  import type { Workspace } from '../state/workspace.svelte';
  import FileButton from './FileButton.svelte';
  import ReportCard from './ReportCard.svelte';
  import RescueButton from './RescueButton.svelte';

  /** Copying more links than this to the worker would hold up the page. */
  const MAX_COPIED_LINKS = 50_000;

  let { workspace }: { workspace: Workspace } = $props();
  /** The campaign as it was when its file was made. */
  let exported: ExportedState;

  const { stored } = $derived(workspace.open);
  const { campaign, recordings } = $derived(stored);
  const fileStem = $derived(safeFileName(campaign.name));
  const switchedOff = $derived(switchedOffCounts(campaign, recordings));
  let isDamaged = $state(false);

  /** The worker reads a large campaign's recordings from storage, unless some edit is not there. */
  function exportRequest(): ExportRequest {
    const isLarge = sum(recordings.map(({ links }) => links.length)) > MAX_COPIED_LINKS;
    if (!isLarge || workspace.open.saveProblem) return stored;
    return { campaign, recordings: recordings.map(({ id }) => id) };
  }

  async function exportArchive(): Promise<Outcome<Blob>> {
    exported = stateOf(stored);
    const archive = await filesWorker().exportArchive(exportRequest());
    isDamaged = !archive.ok;
    return archive;
  }
</script>

<div>
  <h1>Share</h1>
  <p class="muted">
    {#if recordings.length === 0}There are no readings yet, only the layout and the settings.
    {:else}{readingsText(recordings.flatMap(({ links }) => links))} in {formatList(
        recordingCounts(recordings),
      )}.
    {/if}
    They are stored only in this browser until you export them.
  </p>
</div>
{#if campaign.simulated}<Message
    tone="info"
    text="This campaign is simulated, and its exports say so."
  />{/if}
{#if persistence.granted === false}<Message tone="info" text={NOT_PERSISTENT} />{/if}
{#if workspace.measuring.busy}<Message
    text="The recording that is under way is not in an export until it ends."
  />{/if}

<div class="columns" style:--column="320px">
  <section class="card">
    <h2>The whole campaign</h2>
    <p class="muted">
      One file with the layout, the settings and every raw reading, switched on or off. Whoever
      imports it gets the same figures. It is a zip of JSON and CSV, so it can also be read without
      Baliza.
    </p>
    <div class="row">
      <FileButton
        primary
        label="Export .baliza file"
        name="{fileStem}.baliza"
        type="application/x-baliza"
        make={exportArchive}
        onsent={async () => notices.check(await noteExported([exported], Date.now()))}
      />
      {#if isDamaged}<RescueButton label="Export what is left" campaignId={campaign.id} />{/if}
    </div>
  </section>
  <ReportCard {stored} {fileStem} />
  <section class="card">
    <h2>Plain tables</h2>
    <p class="muted">
      CSV for a spreadsheet, Python or MATLAB, with one row for each packet or average, in metres,
      seconds and dBm. Baliza imports them too.
      {#if switchedOff.length > 0}<b>
          They leave out what is switched off: {formatList(switchedOff)}.
        </b>{/if}
    </p>
    <div class="row">
      {#each tableNames(stored) as name (name)}
        <FileButton
          label={name}
          name="{fileStem}-{name}"
          type="text/csv"
          make={() => filesWorker().exportTable(exportRequest(), name)}
        />
      {/each}
    </div>
  </section>
</div>
<section class="card">
  <h2>Rerun it from a script</h2>
  <p class="muted">
    With the .baliza file, <a href={linkToManual('command')}>this command</a> writes the report and every
    figure and table, with the settings that Analyse has now.
  </p>
  <CommandLine command={commandLine([`${fileStem}.baliza`], changedSettings(campaign))} />
</section>
<p class="hint">
  For one table, chart or plan, use the <Download size={14} role="img" aria-label="Export" /> button in
  its corner, in
  <a href={linkTo(campaign.id, 'analyse')}>Analyse</a> or wherever it is shown. It gives PNG, SVG, CSV
  and LaTeX.
</p>

<style>
  .hint :global(svg) {
    vertical-align: -2px;
  }

  .columns :global(.card > .row) {
    margin-top: auto;
  }
</style>
