<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Pause from '@lucide/svelte/icons/pause';
  import Play from '@lucide/svelte/icons/play';
  import type { Replay } from '../../core/analysis/scoring/replay';
  import {
    type Recording,
    type StoredCampaign,
    recordingLabel,
  } from '../../core/campaign/recording';
  import { formatFixed, formatQuantity } from '../../core/common/text';
  import { trackFileName } from '../../core/files/file';
  import { clamp } from '../../core/maths/statistics';
  import {
    trackErrorChart,
    trackPlan,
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

  let { stored, track, methodId }: { stored: StoredCampaign; track: Recording; methodId: string } =
    $props();
  let atMs = $state(-Infinity);
  let playing = $state(false);
  let speed = $state(1);

  const job = new AnalysisJob<{ stored: StoredCampaign; methodId: string }, Replay>(
    () => ({ stored, methodId }),
    (worker, input, report) => worker.replay(input.stored, track.id, input.methodId, report),
  );
  const outcome = $derived(job.result?.outcome);
  const { snapshots: frames, meanErrorM } = $derived(
    outcome?.ok ? outcome.value : { snapshots: [], meanErrorM: null },
  );
  const startMs = $derived(frames[0]?.timeMs ?? 0);
  const index = $derived(
    Math.max(
      0,
      frames.findLastIndex(({ timeMs }) => timeMs <= atMs),
    ),
  );
  const endMs = $derived(frames.at(-1)?.timeMs ?? 0);
  const shownMs = $derived(clamp(atMs, startMs, endMs));
  // There are no frames while every tag is lost, but time still passes.
  const frame = $derived(
    frames[index]?.tags.every(({ lost }) => lost)
      ? { ...frames[index], timeMs: shownMs }
      : frames[index],
  );
  const elapsedS = $derived(((frame?.timeMs ?? 0) - startMs) / 1000);
  const name = $derived(recordingLabel(track));
  const truePaths = $derived(truePathsOf(frames));

  $effect(() => {
    if (!playing) return;
    let lastMs = performance.now();
    const timer = setInterval(() => {
      const nowMs = performance.now();
      atMs = shownMs + speed * (nowMs - lastMs);
      [lastMs, playing] = [nowMs, atMs < endMs];
    }, TICK_MS);
    return () => clearInterval(timer);
  });

  function toggle(): void {
    if (index === frames.length - 1) atMs = startMs;
    playing = !playing;
  }

  async function save(): Promise<void> {
    const made = await filesWorker().exportTable(stored, trackFileName(track));
    if (notices.check(made)) download(trackFileName(track), made.value);
  }
</script>

<JobProgress {job} label="Following the track…" />
{#if outcome && !outcome.ok}
  <Message tone="error" text={outcome.problem.message} />
{:else if frame}
  <TagView
    campaign={stored.campaign}
    {frame}
    {truePaths}
    trails={trailsOf(
      frames.slice(
        frames.findLastIndex(({ timeMs }) => timeMs <= frame.timeMs - TRAIL_MS) + 1,
        index + 1,
      ),
    )}
    truths={new Map(frame.tags.flatMap(({ tag, truth }) => (truth ? [[tag, truth]] : [])))}
  >
    {#snippet heading()}<button onclick={save}>
        <Download size={16} />Export the track
      </button>{/snippet}
    {#snippet under()}
      <div class="row">
        <button class="primary" onclick={toggle}>
          {#if playing}<Pause size={16} />Pause{:else}<Play size={16} />Play{/if}
        </button>
        <input
          type="range"
          aria-label="Time"
          aria-valuetext={formatQuantity(elapsedS, 1, 's')}
          max={(endMs - startMs) / 1000}
          step="0.25"
          value={elapsedS}
          oninput={({ currentTarget }) => (atMs = startMs + 1000 * currentTarget.valueAsNumber)}
        />
        <span class="figure time">
          {formatFixed(elapsedS, 1)} of {formatQuantity((endMs - startMs) / 1000, 1, 's')}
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
    {#snippet beside()}
      {#if meanErrorM !== null}
        <ChartCard spec={trackErrorChart(name, frames)} cursorX={elapsedS} height={190}>
          <p class="hint">
            <b class="figure">{formatQuantity(meanErrorM, 2, 'm')}</b> on average, at one fix a second
          </p>
        </ChartCard>
      {/if}
      <section class="card">
        <ResultHeading
          title="Whole track"
          hint="Its path, and every estimate"
          plan={trackPlan(stored.campaign, name, frames)}
          table={trackTable(name, frames)}
          tableUnseen
        />
      </section>
    {/snippet}
  </TagView>
{:else if outcome}
  <Message text="The track has no readings to play: none has a time and an anchor." />
{/if}

<style>
  input {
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
