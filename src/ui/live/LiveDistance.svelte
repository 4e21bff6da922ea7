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
  const group = $derived(groups.find((each) => each.groupId === groupId) ?? groups.at(-1));
  const fit = $derived(group ? bestFit(group) : null);
  const tag = $derived(live.frame.tags.find((each) => each.tag === rig.tags[0]));
  const link = $derived(tag?.links[enabledAnchors(open.campaign)[0]?.id ?? '']);
  const range = $derived(link && !link.stale ? liveRange(fit, link.levelDbm) : null);
  const spanM = $derived(
    extent(
      group?.levels.filter(({ packets }) => packets > 0).map(({ distanceM }) => distanceM) ?? [],
    ),
  );
  const metres = (valueM: number): string => formatFixed(valueM, valueM < 100 ? 1 : 0);
</script>

<section class="card" aria-label="Distance">
  {#if groups.length > 1}
    <Segmented
      label="Fit of"
      options={groups.map((each): [string, string] => [each.groupId, each.name])}
      value={group!.groupId}
      onchange={(id) => (groupId = id)}
    />
  {/if}
  {#if range}
    <strong class="figure">{metres(range.rangeM)} m</strong>
    <p class="interval figure">{range.intervalM.map(metres).join(' to ')} m</p>
    <p class="muted">
      95 % interval, at {formatQuantity(link!.levelDbm, 1, 'dBm')}.
      {#if range.basis === 'assumed'}The model is assumed; measure two or more distances to fit one.
      {:else}From the fit to {formatCount(fit!.points, 'point')}{range.basis === 'assumed-spread'
          ? ', with an assumed spread'
          : ''}.{/if}
    </p>
    {#if range.basis !== 'assumed' && (range.rangeM < 0.8 * spanM[0] || range.rangeM > 1.2 * spanM[1])}
      <p class="warn">
        The fit covers only {spanM.join(' to ')} m. Beyond that, the true error may be far larger than
        the interval.
      </p>{/if}
  {:else}
    <strong class="muted">{link ? 'Lost' : NO_VALUE}</strong>
    <p class="muted">
      {link
        ? `The tag was last heard ${formatDuration(link.ageMs / 1000)} ago.`
        : `No tag has been heard yet. ${workspace.bindings.usableBoards.length > 0 ? 'Switch it on, and check in Set up that a board is bound to the anchor.' : 'Connect the anchor’s board.'}`}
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
        value={simulation.tagAt.xM}
        oninput={({ currentTarget }) =>
          simulation.moveTag({ xM: currentTarget.valueAsNumber, yM: 0 })}
      />
      <span class="figure">{formatQuantity(simulation.tagAt.xM, 1, 'm')}</span>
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
