<script lang="ts">
  import { readingsInUse } from '../../core/campaign/tally';
  import { counted } from '../../core/text';
  import Empty from '../shared/Empty.svelte';
  import Message from '../shared/Message.svelte';
  import { Latest } from '../state/latest.svelte';
  import { linkTo } from '../state/route.svelte';
  import { analysisWorker } from '../state/workers';
  import type { Workspace } from '../state/workspace.svelte';
  import DataInUse from './DataInUse.svelte';
  import PacketChoice from './PacketChoice.svelte';
  import Positioning from './Positioning.svelte';
  import Ranging from './Ranging.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  const { open } = $derived(workspace);
  const { campaign, recordings } = $derived(open);
  const analysis = new Latest(
    () => open.stored,
    async (stored) => await analysisWorker().analyse(stored),
  );
  const outcome = $derived(analysis.done?.result);
  const tracks = $derived(recordings.filter(({ kind }) => kind === 'track').length);
</script>

<div class="row apart">
  <div>
    <h1>Analyse</h1>
    <p class="muted">
      {campaign.kind === 'ranging'
        ? 'One Slope and free-space ranging'
        : 'Weighted centroid (WCL)'}, from {counted(
        readingsInUse(campaign, recordings),
        campaign.simulated ? 'simulated reading' : 'reading',
      )}
    </p>
  </div>
  {#if campaign.kind === 'positioning' && recordings.length > 0}<PacketChoice {open} />{/if}
</div>

{#if recordings.length === 0}
  <Empty
    title="There are no readings yet"
    text="Results appear here after the first take, and update as you go on."
  >
    <a class="button primary" href={linkTo(campaign.id, 'measure')}>Go to Measure</a>
  </Empty>
{:else if !outcome}
  <p class="muted" role="status">Analysing…</p>
{:else}
  <div class="stack" aria-busy={analysis.busy}>
    {#if !outcome.ok}
      <Message tone="error" text={outcome.problem.message} />
    {:else}
      {const { warnings, ranging, positioning } = $derived(outcome.value)}
      {#each warnings as { message }, index (index)}<Message text={message} />{/each}
      {#if tracks > 0}<Message
          tone="info"
          text="Tracks are stored and exported with the campaign, but only takes are analysed."
        />{/if}
      {#if positioning?.scores['held-out'].estimates.length}
        <Positioning {open} {positioning} />
      {:else if ranging.length > 0}
        <Ranging groups={ranging} {campaign} />
      {:else}
        <Empty
          title="There is nothing to analyse"
          text={campaign.points.length === 0
            ? 'The campaign has no points. Add some in Set up, or import it together with a table of samples.'
            : 'No point that is switched on has a take that is switched on. Switch some on below, or measure.'}
        />
      {/if}
    {/if}
    <DataInUse {open} locked={workspace.measuring.busy} />
    {#if campaign.notes}<p class="hint notes">{campaign.notes}</p>{/if}
    {#if campaign.credit}<p class="hint">Source: {campaign.credit}.</p>{/if}
  </div>
{/if}

<style>
  [aria-busy='true'] {
    opacity: 0.6;
    transition: opacity 0.2s 0.4s;
  }

  .notes {
    max-width: 110ch;
    white-space: pre-line;
  }
</style>
