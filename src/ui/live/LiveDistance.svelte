<!-- The distance to the tag, to be read from metres away. -->
<script lang="ts">
  import type { Analysis } from '../../core/analysis/analyse';
  import { bestFit } from '../../core/analysis/ranging/analyse-ranging';
  import { liveRange } from '../../core/analysis/tracking/live-range';
  import { FILTER_METHOD } from '../../core/analysis/tracking/tracker';
  import { enabledAnchors } from '../../core/campaign/campaign';
  import type { StoredCampaign } from '../../core/campaign/recording';
  import {
    NO_VALUE,
    formatCount,
    formatDuration,
    formatFixed,
    formatQuantity,
  } from '../../core/common/text';
  import { extent } from '../../core/maths/statistics';
  import Segmented from '../shared/Segmented.svelte';
  import { AnalysisJob } from '../state/analysis-job.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import { LiveFeed } from './live-feed.svelte';

  /** Outside these multiples of the fit's least and greatest distance, a range gets a warning. */
  const NEAR_LIMIT_FACTOR = 0.8;
  const FAR_LIMIT_FACTOR = 1.2;

  let { workspace }: { workspace: Workspace } = $props();
  let groupId = $state<string | null>(null);
  // svelte-ignore state_referenced_locally
  const live = new LiveFeed(workspace, () => FILTER_METHOD.id);
  const { open, rig, simulation, measuring } = $derived(workspace);
  const job = new AnalysisJob<StoredCampaign, Analysis>(
    () => open.stored,
    (worker, stored) => worker.analyse(stored),
  );

  const groups = $derived(
    job.result?.outcome.ok ? job.result.outcome.value.ranging.filter(({ fit }) => fit) : [],
  );
  const group = $derived(
    groups.find((candidate) => candidate.groupId === groupId) ?? groups.at(-1),
  );
  const fit = $derived(group ? bestFit(group) : null);
  const tagState = $derived(live.snapshot.tags.find(({ tag }) => tag === rig.tags[0]));
  const link = $derived(tagState?.links[enabledAnchors(open.campaign)[0]?.id ?? '']);
  const range = $derived(link && !link.stale ? liveRange(fit, link.levelDbm) : null);
  const fittedSpanM = $derived(
    extent(
      group?.levels.filter(({ packets }) => packets > 0).map(({ distanceM }) => distanceM) ?? [],
    ),
  );
  const isExtrapolated = $derived.by(() => {
    if (!range || range.basis === 'assumed') return false;
    const [nearestM, farthestM] = fittedSpanM;
    return (
      range.rangeM < NEAR_LIMIT_FACTOR * nearestM || range.rangeM > FAR_LIMIT_FACTOR * farthestM
    );
  });
  const noRangeText = $derived.by(() => {
    if (link) return `The tag was last heard ${formatDuration(link.ageMs / 1000)} ago.`;
    const advice =
      workspace.bindings.usableBoards.length > 0
        ? 'Switch it on, and check in Set up that a board is bound to the anchor.'
        : 'Connect the anchor’s board.';
    return `No tag has been heard yet. ${advice}`;
  });

  function formatMetres(valueM: number): string {
    return formatFixed(valueM, valueM < 100 ? 1 : 0);
  }
</script>

<section class="card" aria-label="Distance">
  {#if groups.length > 1}
    <Segmented
      label="Fit of"
      options={groups.map(({ groupId, name }): [string, string] => [groupId, name])}
      value={group!.groupId}
      onchange={(id) => (groupId = id)}
    />
  {/if}
  {#if range}
    <strong class="figure">{formatMetres(range.rangeM)} m</strong>
    <p class="interval figure">{range.intervalM.map(formatMetres).join(' to ')} m</p>
    <p class="muted">
      95 % interval, at {formatQuantity(link!.levelDbm, 1, 'dBm')}.
      {#if range.basis === 'assumed'}The model is assumed; measure two or more distances to fit one.
      {:else}From the fit to {formatCount(fit!.points, 'point')}{range.basis === 'assumed-spread'
          ? ', with an assumed spread'
          : ''}.{/if}
    </p>
    {#if isExtrapolated}
      <p class="warn">
        The fit covers only {fittedSpanM.join(' to ')} m. Beyond that, the true error may be far larger
        than the interval.
      </p>{/if}
  {:else}
    <strong class="muted">{link ? 'Lost' : NO_VALUE}</strong>
    <p class="muted">
      {noRangeText}
    </p>
  {/if}
  {#if open.campaign.simulated}
    <label class="row">
      Simulated tag
      <input
        type="range"
        min="0.5"
        max="30"
        step="0.5"
        disabled={measuring.busy}
        value={simulation.tagPosition.xM}
        oninput={({ currentTarget }) =>
          simulation.moveTag({ xM: currentTarget.valueAsNumber, yM: 0 })}
      />
      <span class="figure">{formatQuantity(simulation.tagPosition.xM, 1, 'm')}</span>
    </label>
  {/if}
</section>

<style>
  section {
    align-items: center;
    justify-content: center;
    min-height: min(60dvh, 520px);
    text-align: center;
  }

  strong {
    font-size: clamp(64px, 15vw, 190px);
    letter-spacing: -0.03em;
    line-height: 1;
  }

  .interval {
    font-size: clamp(26px, 5vw, 60px);
  }

  input {
    width: min(50vw, 360px);
    accent-color: var(--accent);
  }
</style>
