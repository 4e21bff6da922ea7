<!-- Shows what the files were understood as, lets the user correct it, and imports them. -->
<script lang="ts">
  import { tick, untrack } from 'svelte';
  import { openQuestions } from '../../core/campaign/merging/differences';
  import { formatCount, formatList } from '../../core/common/text';
  import type { CampaignView, ImportPreview } from '../../core/files/import/preview';
  import type { CampaignListing } from '../../storage/campaigns';
  import type { GivenFile } from '../../workers/import';
  import Dialog from '../shared/Dialog.svelte';
  import Message from '../shared/Message.svelte';
  import { notices } from '../state/notices.svelte';
  import { goTo } from '../state/route.svelte';
  import BatchCard from './BatchCard.svelte';
  import Destination from './Destination.svelte';
  import Differences from './Differences.svelte';
  import { Importing } from './importing.svelte';

  interface Props {
    files: GivenFile[];
    into: string | null;
    campaigns: CampaignListing[];
    onclose(): void;
  }

  let { files, into, campaigns, onclose }: Props = $props();
  const importing = untrack(() => new Importing(files, into));
  let footer = $state<HTMLElement>();
  let isFirstPreview = true;

  const { preview, problem, phase, choices } = $derived(importing);
  const canRun = $derived(phase === 'ready' && preview !== null && !preview.obstacle && !problem);
  const isWide = $derived(!!preview && preview.batches.length + preview.differences.length > 0);
  const title = $derived(
    files.length === 1 ? files[0]!.file.name : formatCount(files.length, 'file'),
  );

  function describe({
    id,
    name,
    kind,
    anchors,
    points,
    takes,
    tracks,
    readings,
  }: CampaignView): string {
    const recordings: string[] = [];
    if (takes > 0 || tracks === 0) recordings.push(formatCount(takes, 'take'));
    if (tracks > 0) recordings.push(formatCount(tracks, 'track'));
    const added = `${formatCount(readings, 'reading')} in ${formatList(recordings)}`;
    const layout = `${formatCount(points, 'point')} and ${formatCount(anchors, 'anchor')}`;
    return id === choices.into
      ? `Adds ${added} to “${name}”, which then has ${layout}.`
      : `“${name}”, a ${kind} campaign: ${added}, with ${layout}.`;
  }

  /** Focuses the first answer to an open question, or else the main button. */
  function focusNext(): void {
    const answer = footer?.parentElement?.querySelector<HTMLElement>(
      '.answers button, .unanswered input',
    );
    (answer ?? footer?.querySelector('button'))?.focus({ preventScroll: !answer });
  }

  /** Closes the dialog and, if one campaign was imported, opens it. */
  function leave({ campaigns: [campaign, ...others] }: ImportPreview): void {
    onclose();
    if (!campaign || others.length > 0) {
      const message = `Imported ${formatCount(others.length + 1, 'campaign')}.`;
      notices.show({ tone: 'info', message });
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

  /** Equal for two previews with the same warnings and the same counts of skipped rows and remarks. */
  function warningsKey({ warnings, batches }: ImportPreview): string {
    const counts = batches.map(({ sources }) =>
      sources.map(({ skippedCount, remarks }) => [skippedCount, remarks.length]),
    );
    return JSON.stringify([warnings, counts]);
  }

  /** The dialog stays open if the whole files raise warnings that their previewed parts did not. */
  async function run(): Promise<void> {
    if (!canRun) return;
    const previewedKey = warningsKey(preview!);
    await importing.run();
    if (importing.phase === 'done' && warningsKey(preview!) === previewedKey) leave(preview!);
  }

  $effect(() => {
    if (phase !== 'ready' || !isFirstPreview) return;
    isFirstPreview = false;
    // A lone campaign file that is new here leaves nothing to decide.
    const isNewArchive =
      files.length === 1 &&
      into === null &&
      preview?.archives.length === 1 &&
      preview.batches.length + preview.related.length + preview.warnings.length === 0;
    if (isNewArchive) void untrack(run);
    else void tick().then(focusNext);
  });
  // An answer removes its own button, and the focus with it.
  $effect(() => {
    if (phase !== 'previewing' && document.activeElement === document.body) focusNext();
  });
  $effect(() => () => importing.end());
</script>

<Dialog title="Import {title}" width={isWide ? 1000 : 600} {onclose}>
  {#if preview}
    <ul class="outcome" aria-label="What is imported" aria-busy={phase === 'previewing'}>
      {#each preview.campaigns as campaign, index (index)}<li>{describe(campaign)}</li>{/each}
    </ul>
    {#if preview.isPartial}
      <p class="hint">
        These figures are from the first part of each large file. The rest is read in the same way.
      </p>
    {/if}
    <fieldset class="stack" disabled={phase === 'running'}>
      {#if phase !== 'done'}<Destination {importing} {preview} {campaigns} {onclose} />{/if}
      <Differences {importing} differences={preview.differences} />
      {#each preview.warnings as { kind, message }, index (index)}<Message
          tone={kind === 'damaged-file' ? 'warning' : 'info'}
          text={message}
        />{/each}
      {#each preview.batches as batch (batch.key)}<BatchCard {importing} {batch} />{/each}
    </fieldset>
  {/if}
  <div class="foot stack" bind:this={footer}>
    {#if problem}<Message tone="error" text={problem.message} />{/if}
    <div class="row">
      {#if phase === 'done'}
        <button class="primary" onclick={() => leave(preview!)}>Go on</button>
        <span role="status">
          Imported. The rest of the files gave more to report, as shown above.
        </span>
      {:else}
        {#if preview}
          <button class={{ primary: canRun }} aria-disabled={!canRun} onclick={run}>
            Import
          </button>
        {/if}
        {#if problem?.kind === 'other-kind' || problem?.kind === 'simulated-and-real'}
          <button onclick={() => importing.choose({ into: null })}>Import separately</button>
        {/if}
        <button onclick={onclose}>{preview || !problem ? 'Cancel' : 'Close'}</button>
        {#if phase === 'running'}
          <progress aria-label="Importing" value={importing.progress}></progress>
        {:else if !preview && !problem}
          <span class="muted" role="status">Reading…</span>
        {:else if preview?.obstacle?.kind === 'merge-question'}
          <span class="muted" role="status">
            {formatCount(openQuestions(preview.differences).length, 'choice')} left to make above.
          </span>
        {:else if preview?.obstacle}
          <span class="muted" role="status">
            {preview.batches.some(({ question }) => question?.message === preview.obstacle?.message)
              ? 'Answer the question above, or leave those files out.'
              : 'There is nothing to import yet.'}
          </span>
        {/if}
      {/if}
    </div>
  </div>
</Dialog>

<style>
  .outcome {
    padding: 0;
    font-size: 16px;
    list-style: none;
    overflow-wrap: anywhere;
  }

  .outcome:empty {
    display: none;
  }

  .foot {
    position: sticky;
    bottom: -20px;
    z-index: 1;
    gap: 8px;
    margin: 0 -20px -20px;
    padding: 12px 20px;
    border-top: 1px solid var(--line);
    background: var(--surface);
  }

  progress {
    flex: 1;
  }

  [aria-disabled='true'] {
    color: var(--muted);
    cursor: not-allowed;
  }
</style>
