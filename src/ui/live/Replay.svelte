<!-- Plays a recorded track, from the tracker's snapshots of it. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import type { Replay, ReplaySnapshot } from '../../core/analysis/scoring/replay';
  import type { Recording, StoredCampaign } from '../../core/campaign/recording';
  import { formatFixed, formatQuantity } from '../../core/common/text';
  import { trackFileName } from '../../core/files/file';
  import { clamp } from '../../core/maths/statistics';
  import type { PlanPosition } from '../../core/present/results/plan';
  import {
    hasHindsight,
    smoothedTagsOf,
    trackErrorChart,
    trackPlan,
    trackScoringText,
    trackTable,
    truePathsOf,
  } from '../../core/present/results/track-results';
  import { TRAIL_MS, trailsOf } from '../../core/present/results/trails';
  import { download } from '../browser/download';
  import ChartCard from '../charts/ChartCard.svelte';
  import JobProgress from '../shared/JobProgress.svelte';
  import Message from '../shared/Message.svelte';
  import { NUMBER_RULES } from '../shared/number-rules';
  import NumberField from '../shared/NumberField.svelte';
  import ResultHeading from '../shared/ResultHeading.svelte';
  import { AnalysisJob } from '../state/analysis-job.svelte';
  import { notices } from '../state/notices.svelte';
  import { filesWorker } from '../state/workers';
  import TagView from './TagView.svelte';

  const TICK_MS = 50;

  interface Props {
    stored: StoredCampaign;
    track: Recording;
    methodId: string;
  }

  let { stored, track, methodId }: Props = $props();
  /** The playhead, on the track's clock. It may lie outside the track; `shownMs` does not. */
  let playheadMs = $state(-Infinity);
  let playing = $state(false);
  let speed = $state(1);
  let wantsHindsight = $state(false);

  const job = new AnalysisJob<{ stored: StoredCampaign; methodId: string }, Replay>(
    () => ({ stored, methodId }),
    (worker, input, report) => worker.replay(input.stored, track.id, input.methodId, report),
  );
  // The page is headed by the chosen method, so the last method's figures cannot stay meanwhile.
  const outcome = $derived(job.current?.outcome);
  const replay = $derived(outcome?.ok ? outcome.value : null);
  const snapshots = $derived(replay?.snapshots ?? []);
  const startMs = $derived(snapshots[0]?.timeMs ?? 0);
  const index = $derived(
    Math.max(
      0,
      snapshots.findLastIndex(({ timeMs }) => timeMs <= playheadMs),
    ),
  );
  const endMs = $derived(snapshots.at(-1)?.timeMs ?? 0);
  const shownMs = $derived(clamp(playheadMs, startMs, endMs));
  const snapshot = $derived.by(() => {
    const latest = snapshots[index];
    // There are no snapshots while every tag is lost, but time still passes.
    if (latest?.tags.every(({ lost }) => lost)) return { ...latest, timeMs: shownMs };
    return latest;
  });
  const durationS = $derived((endMs - startMs) / 1000);
  const elapsedS = $derived(((snapshot?.timeMs ?? 0) - startMs) / 1000);
  const truePaths = $derived(truePathsOf(snapshots));
  const offersHindsight = $derived(replay !== null && hasHindsight(replay));
  const showsHindsight = $derived(offersHindsight && wantsHindsight);
  const smoothedTagsAt = $derived(showsHindsight ? smoothedTagsOf(snapshots) : null);

  $effect(() => {
    if (!playing || !replay) return;
    let lastMs = performance.now();
    const timer = setInterval(() => {
      const nowMs = performance.now();
      playheadMs = shownMs + speed * (nowMs - lastMs);
      lastMs = nowMs;
      playing = playheadMs < endMs;
    }, TICK_MS);
    return () => clearInterval(timer);
  });

  function trailsUpTo(shown: ReplaySnapshot): Map<string, PlanPosition[][]> {
    const trailStartMs = shown.timeMs - TRAIL_MS;
    const firstIndex = snapshots.findLastIndex(({ timeMs }) => timeMs <= trailStartMs) + 1;
    return trailsOf(snapshots.slice(firstIndex, index + 1));
  }

  function truePositionsIn({ tags }: ReplaySnapshot): Map<string, PlanPosition> {
    const positions = new Map<string, PlanPosition>();
    for (const { tag, truth } of tags) {
      if (truth) positions.set(tag, truth);
    }
    return positions;
  }

  function togglePlaying(): void {
    if (index === snapshots.length - 1) playheadMs = startMs;
    playing = !playing;
  }

  async function exportTrack(): Promise<void> {
    const exported = await filesWorker().exportTable(stored, trackFileName(track));
    if (notices.check(exported)) download(trackFileName(track), exported.value);
  }
</script>

<JobProgress {job} label="Following the track…" />
{#if outcome && !outcome.ok}
  <Message tone="error" text={outcome.problem.message} />
{:else if replay && snapshot}
  <TagView
    campaign={stored.campaign}
    {snapshot}
    {truePaths}
    walkedPlaces={replay.walkedPlaces}
    smoothedTags={smoothedTagsAt?.(snapshot)}
    trails={trailsUpTo(snapshot)}
    truths={truePositionsIn(snapshot)}
  >
    {#snippet heading()}<button onclick={exportTrack}>
        <Download size={16} />Export the track
      </button>
      {#if offersHindsight}
        <label class="choice">
          <input type="checkbox" bind:checked={wantsHindsight} />Smoothed track, with hindsight
        </label>
      {/if}{/snippet}
    {#snippet under()}
      <div class="row">
        <button class="primary" onclick={togglePlaying}>
          {#if playing}<Pause size={16} />Pause{:else}<Play size={16} />Play{/if}
        </button>
        <input
          type="range"
          aria-label="Time"
          aria-valuetext={formatQuantity(elapsedS, 1, 's')}
          max={durationS}
          step="0.25"
          value={elapsedS}
          oninput={({ currentTarget }) =>
            (playheadMs = startMs + 1000 * currentTarget.valueAsNumber)}
        />
        <span class="figure time">
          {formatFixed(elapsedS, 1)} of {formatQuantity(durationS, 1, 's')}
        </span>
        <span class="speed">
          <NumberField
            bare
            label="Speed"
            value={speed}
            rule={NUMBER_RULES.speed}
            onchange={(value) => (speed = value)}
          />
        </span>
        <span class="muted">× speed</span>
      </div>
    {/snippet}
    {#snippet beside(floorId)}
      {#if replay.meanErrorM !== null}
        <ChartCard spec={trackErrorChart(replay, showsHindsight)} cursorX={elapsedS} height={190}>
          <p class="hint">
            <b class="figure">{formatQuantity(replay.meanErrorM, 2, 'm')}</b> on average, {trackScoringText(
              replay,
            )}{#if showsHindsight}. With hindsight, <b class="figure">
                {formatQuantity(replay.smoothedMeanErrorM, 2, 'm')}
              </b>{/if}
          </p>
        </ChartCard>
      {/if}
      <section class="card">
        <ResultHeading
          title="Whole track"
          hint="Its path, and every estimate"
          plan={trackPlan(stored.campaign, replay, floorId, showsHindsight)}
          table={trackTable(stored.campaign, replay, showsHindsight)}
          tableUnseen
        />
      </section>
    {/snippet}
  </TagView>
{:else if outcome}
  <Message text="The track has no readings to play: none has a time and an anchor." />
{/if}

<style>
  input[type='range'] {
    flex: 1 1 160px;
    accent-color: var(--accent);
  }

  .primary {
    width: 92px;
  }

  .time {
    min-width: 110px;
    text-align: right;
  }

  .speed {
    width: 56px;
  }
</style>
