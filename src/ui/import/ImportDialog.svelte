<!-- Shows what the files were understood as, lets the user correct it, and imports them. -->
<script lang="ts">
  import { greatest, group as groupBy } from 'd3-array';
  import { tick, untrack } from 'svelte';
  import { compact } from '../../core/common/collections';
  import { formatCount } from '../../core/common/text';
  import type { Preview } from '../../core/files/import/views';
  import type { CampaignListing } from '../../storage/campaigns';
  import Dialog from '../shared/Dialog.svelte';
  import Message from '../shared/Message.svelte';
  import type { PendingImport } from '../state/import-inbox.svelte';
  import { notices } from '../state/notices.svelte';
  import { goTo, linkToComparison } from '../state/route.svelte';
  import Destination from './Destination.svelte';
  import Differences from './Differences.svelte';
  import TableEditors from './editor/TableEditors.svelte';
  import ImportFooter from './ImportFooter.svelte';
  import { Importing } from './importing.svelte';
  import ImportSummary from './ImportSummary.svelte';
  import Notes from './ledger/Notes.svelte';
  import UnusedFiles from './ledger/UnusedFiles.svelte';
  import QuestionBox from './QuestionBox.svelte';
  import RecipeMessages from './RecipeMessages.svelte';

  interface Props extends PendingImport {
    campaigns: CampaignListing[];
    onclose(): void;
  }

  let { files, into, cameFrom, campaigns, onclose }: Props = $props();
  const importing = untrack(() => new Importing(files, into));
  let content = $state<HTMLElement>();
  let isFirstPreview = true;

  const { preview, phase } = $derived(importing);
  const isWide = $derived(!!preview && preview.tables.length + preview.differences.length > 0);
  const title = $derived(
    files.length === 1 ? files[0]!.file.name : formatCount(files.length, 'file'),
  );

  /** Focuses the first answer to an open question, or else the main button. */
  function focusNext(): void {
    const answer = content?.querySelector<HTMLElement>('.answers button, .unanswered input');
    const next = answer ?? content?.querySelector<HTMLElement>('.foot button');
    next?.focus({ preventScroll: !answer });
  }

  function cancel(): void {
    const origin = cameFrom;
    onclose();
    if (origin) goTo(origin.campaignId, origin.tab);
  }

  /** Closes the dialog and, if one campaign was imported, opens it. */
  function leave({ campaigns: [campaign, ...others] }: Preview): void {
    onclose();
    if (!campaign || others.length > 0) {
      const message = `Imported ${formatCount(others.length + 1, 'campaign')}.`;
      const scorable = compact([campaign, ...others]).filter(({ needsPlaces }) => !needsPlaces);
      const compared =
        greatest(groupBy(scorable, ({ kind }) => kind).values(), ({ length }) => length) ?? [];
      const compare = (): void => location.assign(linkToComparison(compared.map(({ id }) => id)));
      const label =
        compared.length > others.length ? 'Compare them' : `Compare ${compared.length} of them`;
      notices.show({
        tone: 'info',
        message,
        action: compared.length > 1 ? { label, run: compare } : undefined,
      });
      return;
    }
    if (campaign.needsPlaces) {
      const missing =
        campaign.kind === 'ranging'
          ? 'each point’s distance'
          : 'the positions of the anchors, and of the points that are known';
      notices.show({ tone: 'info', message: `The readings are in. Now enter ${missing}.` });
    }
    const needsSetUp = campaign.needsPlaces || campaign.takes + campaign.tracks === 0;
    goTo(campaign.id, needsSetUp ? 'setup' : 'analyse');
  }

  /** Equal for two previews with the same kinds of warning and the same unreadable rows. */
  function surprisesKey({ warnings, findings, tables }: Preview): string {
    const kinds = [...warnings, ...findings, ...tables.flatMap((table) => table.findings)];
    const faults = tables.flatMap(({ sheets }) =>
      sheets.map(({ unusedRows, remarks }) => [
        unusedRows.filter(({ isExpected }) => !isExpected).map(({ count }) => count),
        remarks.length,
      ]),
    );
    return JSON.stringify([kinds.flatMap(({ kind }) => kind ?? []), faults]);
  }

  /** The dialog stays open if the whole files hold surprises that their previewed parts did not. */
  async function run(): Promise<void> {
    if (!importing.canRun) return;
    const previewedKey = surprisesKey(preview!);
    await importing.run();
    if (importing.phase === 'done' && surprisesKey(preview!) === previewedKey) leave(preview!);
  }

  $effect(() => {
    if (phase !== 'ready' || !isFirstPreview) return;
    isFirstPreview = false;
    // A lone campaign file that is new here leaves nothing to decide.
    const isNewArchive =
      files.length === 1 &&
      into === null &&
      cameFrom === null &&
      preview?.archives.length === 1 &&
      preview.tables.length + preview.related.length + preview.warnings.length === 0;
    if (isNewArchive) void untrack(run);
    else void tick().then(focusNext);
  });
  // An answer removes its own button, and the focus with it.
  $effect(() => {
    if (phase !== 'previewing' && document.activeElement === document.body) focusNext();
  });
  $effect(() => () => importing.end());
</script>

<Dialog title="Import {title}" width={isWide ? 1000 : 600} onclose={cancel}>
  <div class="stack" bind:this={content}>
    {#if preview}
      <ImportSummary {importing} {preview} />
      <fieldset class="stack" disabled={phase === 'running'}>
        {#if phase !== 'done'}
          <RecipeMessages {importing} {preview} />
          {#if preview.question}<QuestionBox {importing} question={preview.question} />{/if}
          <Destination
            {importing}
            {preview}
            {campaigns}
            droppedOn={cameFrom?.campaignId ?? null}
            {onclose}
          />
        {/if}
        <Differences {importing} differences={preview.differences} />
        {#each preview.warnings as { kind, message }, index (index)}
          <Message tone={kind === 'damaged-file' ? 'warning' : 'info'} text={message} />
        {/each}
        <Notes label="Assumptions" notes={preview.findings.map(({ message }) => message)} />
        <TableEditors {importing} tables={preview.tables} />
        <UnusedFiles files={preview.unusedFiles} />
      </fieldset>
    {/if}
    <ImportFooter {importing} onrun={run} onleave={() => leave(preview!)} oncancel={cancel} />
  </div>
</Dialog>
