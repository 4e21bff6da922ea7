<!-- The Analyse tab. It analyses the campaign in a worker, and shows the result with the components
  in `positioning/` or `ranging/`. Below them, `DataInUse` chooses what is analysed. -->
<script lang="ts">
  import { proxy } from 'comlink';
  import { untrack } from 'svelte';
  import type { Analysis } from '../../core/analysis/analyse';
  import { analysisKey } from '../../core/analysis/analysis-key';
  import { currentNotes } from '../../core/analysis/ranging/borrowed-models';
  import type { PartialRanking } from '../../core/analysis/scoring/analyse-positioning';
  import { conditionsOf } from '../../core/campaign/conditions';
  import type { StoredCampaign } from '../../core/campaign/recording';
  import { isWalk } from '../../core/campaign/walks';
  import { formatCount } from '../../core/common/text';
  import { answerOf } from '../../core/present/results/answer';
  import { channelTable } from '../../core/present/results/channel-table';
  import { analysedDataText } from '../../core/present/results/readings-text';
  import ConditionChoice from '../shared/ConditionChoice.svelte';
  import Empty from '../shared/Empty.svelte';
  import JobProgress from '../shared/JobProgress.svelte';
  import Message from '../shared/Message.svelte';
  import TableCard from '../shared/TableCard.svelte';
  import { AnalysisJob } from '../state/analysis-job.svelte';
  import { linkTo, linkToComparison } from '../state/route.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import AnalysisSettings from './AnalysisSettings.svelte';
  import AnswerCard from './AnswerCard.svelte';
  import DataInUse from './DataInUse.svelte';
  import PacketChoice from './positioning/PacketChoice.svelte';
  import Positioning from './positioning/Positioning.svelte';
  import RankingSoFar from './positioning/RankingSoFar.svelte';
  import Ranging from './ranging/Ranging.svelte';
  import Warnings from './warnings/Warnings.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  const { open } = $derived(workspace);
  const { campaign, recordings } = $derived(open);
  const campaignKey = $derived(analysisKey(campaign));
  let partialRanking = $state.raw<PartialRanking | null>(null);
  let runCount = 0;
  const analysis = new AnalysisJob<StoredCampaign, Analysis>(
    () => {
      // Only a change of this key, or of the recordings, starts a new analysis.
      void campaignKey;
      return recordings.length > 0 ? untrack(() => open.stored) : null;
    },
    (worker, stored, report) => worker.analyse(stored, report, watchPartialRanking()),
  );
  /** What the figures on screen were made from, which the words around them must describe. */
  const described = $derived(analysis.result?.input ?? open.stored);
  const notes = $derived(currentNotes(described.campaign));
  const byChannel = $derived(channelTable(described));
  const trackCount = $derived(
    recordings.filter(({ kind, enabled }) => kind === 'track' && enabled).length,
  );

  const emptyText = $derived.by(() => {
    if (recordings.some(isWalk) || workspace.measuring.walking) {
      return 'A walk is analysed once it has ended, if it is switched on and has readings between two waypoints.';
    }
    return campaign.points.length === 0
      ? 'The campaign has no points. Add some in Set up, or import it together with a table of samples.'
      : 'No point that is switched on has a take that is switched on. Switch some on below, or measure.';
  });

  /**
   * The callback for the worker's partial rankings. Only the first analysis needs one, since a
   * finished result stays on screen until the next is ready.
   */
  function watchPartialRanking(): ((ranking: PartialRanking) => void) | undefined {
    runCount++;
    const runNumber = runCount;
    partialRanking = null;
    if (untrack(() => analysis.result)) return undefined;
    return proxy((ranking: PartialRanking) => {
      if (runNumber === runCount) partialRanking = ranking;
    });
  }
</script>

<div class="row apart">
  <div>
    <h1>Analyse</h1>
    <p class="muted">{analysedDataText(described)}</p>
  </div>
  <div class="row">
    <ConditionChoice {open} />
    {#if conditionsOf(recordings).length > 1 && !workspace.measuring.busy}
      <a class="button" href={linkToComparison([campaign.id])}>Compare the conditions</a>
    {/if}
    {#if campaign.kind === 'positioning' && recordings.length > 0}<PacketChoice {open} />{/if}
  </div>
</div>

{#if recordings.length === 0}
  <Empty
    title="There are no readings yet"
    text="Results appear here after the first take, and update as you go on."
  >
    {#if workspace.measuring.navigator.steps.length > 0}<a
        class="button primary"
        href={linkTo(campaign.id, 'measure')}
      >
        Go to Measure
      </a>{:else}<a class="button primary" href={linkTo(campaign.id, 'setup')}>Go to Set up</a>{/if}
  </Empty>
{:else}
  <div class="progress"><JobProgress job={analysis} label="Analysing…" /></div>
  {#if analysis.cancelled}
    <Empty
      title="The analysis was cancelled"
      text="Start it again, or switch some data off below to make it quicker."
    />
  {:else if analysis.result}
    {const { input, outcome } = $derived(analysis.result)}
    <div class="stack" aria-busy={analysis.progress !== null}>
      {#if !outcome.ok}
        <Message tone="error" text={outcome.problem.message} />
      {:else}
        {const { warnings, ranging, positioning, hasPacketCurve } = $derived(outcome.value)}
        {const { method } = $derived(campaign.analysis)}
        {const answer = $derived(
          answerOf(
            { ...input.campaign, analysis: { ...input.campaign.analysis, method } },
            outcome.value,
          ),
        )}
        {#if answer}<AnswerCard {answer} />{/if}
        <Warnings
          {open}
          analysed={input}
          analysis={outcome.value}
          locked={workspace.measuring.busy}
        />
        {#if positioning?.points.length}
          <Positioning {open} analysed={input} {positioning} {hasPacketCurve} />
        {:else if ranging.length > 0}
          <Ranging {open} analysed={input} groups={ranging} />
        {:else if campaign.kind === 'positioning' || !warnings.some(({ kind }) => kind === 'too-few-anchors')}
          <Empty title="There is nothing to analyse" text={emptyText}>
            <a class="button" href={linkTo(campaign.id, 'setup')}>Go to Set up</a>
          </Empty>
        {/if}
        {#if trackCount > 0 && campaign.kind === 'positioning'}
          <Message
            tone="info"
            text="{formatCount(trackCount, 'track')} can be replayed and scored in Live."
          >
            <a class="button" href={linkTo(campaign.id, 'live')}>Go to Live</a>
          </Message>{/if}
        {#if byChannel}<TableCard table={byChannel} pageSize={12} />{/if}
      {/if}
    </div>
  {:else}
    <div class="so-far">
      {#if partialRanking?.methods[0]?.score}<RankingSoFar
          {campaign}
          ranking={partialRanking}
        />{/if}
    </div>
  {/if}
  {#if analysis.cancelled || analysis.result}
    <AnalysisSettings {open} />
    <DataInUse {open} locked={workspace.measuring.busy} />
    {#if notes}<p class="hint notes">{notes}</p>{/if}
    {#if campaign.credit}<p class="hint">Source: {campaign.credit}.</p>{/if}
  {/if}
{/if}

<style>
  [aria-busy='true'] {
    opacity: 0.6;
    transition: opacity 0.2s 0.4s;
  }

  .progress {
    position: fixed;
    top: 70px;
    left: 50%;
    z-index: 1;
    width: max-content;
    max-width: calc(100vw - 24px);
    translate: -50%;
  }

  .progress > :global(*) {
    padding: 8px 8px 8px 14px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
  }

  /* A short analysis is over before this appears, and so causes no flicker. */
  .so-far {
    animation: appear 0.3s step-end;
  }

  @keyframes appear {
    from {
      visibility: hidden;
    }
  }

  .notes {
    max-width: 110ch;
    white-space: pre-line;
  }
</style>
