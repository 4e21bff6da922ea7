<!-- The tags' live positions on the plan, and the controls that record a track. -->
<script lang="ts">
  import Circle from '@lucide/svelte/icons/circle';
  import Square from '@lucide/svelte/icons/square';
  import { isPlaced } from '../../core/analysis/locating/site';
  import { plannedArea } from '../../core/analysis/planning/cramer-rao';
  import { neighbourModelOf } from '../../core/analysis/tracking/neighbour-model';
  import { MIN_SURVEYED_POINTS } from '../../core/analysis/tracking/tracking-site';
  import { enabledAnchors } from '../../core/campaign/campaign';
  import { walkedPlaces } from '../../core/campaign/walks';
  import {
    formatCount,
    formatDuration,
    formatFixed,
    formatList,
    formatQuantity,
  } from '../../core/common/text';
  import type { Position } from '../../core/maths/geometry/position';
  import { shownFloor } from '../../core/present/results/plan';
  import FloorSwitch from '../plan/FloorSwitch.svelte';
  import Message from '../shared/Message.svelte';
  import { captureFeed } from '../state/capture-feed.svelte';
  import { linkTo } from '../state/route.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import { LiveFeed } from './live-feed.svelte';
  import { offersSimulation } from './SimulationOffer.svelte';
  import TagView from './TagView.svelte';

  let { workspace, methodId }: { workspace: Workspace; methodId: string } = $props();

  const { open, rig, measuring, simulation } = $derived(workspace);
  const { campaign, recordings } = $derived(open);
  const anchors = $derived(enabledAnchors(campaign));
  const unboundNames = $derived(
    anchors.filter(({ id }) => !rig.boardFor(id)).map(({ name }) => name),
  );
  /** The simulated tag's position, while the user may drag it. */
  const truePosition = $derived(
    campaign.simulated && (!measuring.busy || measuring.trackingOnLive)
      ? simulation.tagPosition
      : null,
  );
  const isTouring = $derived(simulation.walking.tour !== null);
  const trueFloorId = $derived(truePosition?.floorId);
  const area = $derived(plannedArea(campaign, shownFloor({ campaign, floorId: trueFloorId })));
  const walked = $derived(walkedPlaces(recordings));
  const hasPins = $derived(
    anchors.some((anchor) => anchor.pinnedExponent !== null || anchor.pinnedReferenceDbm !== null),
  );
  // svelte-ignore state_referenced_locally
  const live: LiveFeed = new LiveFeed(
    workspace,
    () => methodId,
    () => neighbourLevels,
  );
  const lacksSurvey = $derived((live.calibrationPointCount ?? Infinity) < MIN_SURVEYED_POINTS);
  const neighbourLevels = $derived(lacksSurvey ? (captureFeed.network?.calibration ?? []) : []);
  const neighbourModel = $derived(neighbourModelOf(anchors.filter(isPlaced), neighbourLevels));
  const missingBoardAdvice = $derived.by(() => {
    if (campaign.capture.rig === 'typed') {
      return 'Live needs a board at each anchor. Choose another rig in Set up.';
    }
    if (rig.kind === 'wired') {
      return `No board is bound to ${formatList(unboundNames)}. Connect one for each anchor, and bind it in Set up.`;
    }
    return rig.kind === 'gateway' ? 'Connect the gateway.' : 'Connect the board that walks.';
  });

  function onmove(position: Position | null): void {
    if (position) simulation.moveTag(position);
  }
</script>

{#if unboundNames.length > 0 && !offersSimulation(workspace)}
  <Message
    tone={unboundNames.length === anchors.length ? 'info' : 'warning'}
    text={missingBoardAdvice}
  >
    <a class="button" href={linkTo(campaign.id, 'setup')}>Go to Set up</a>
  </Message>
{/if}
<TagView
  {campaign}
  snapshot={live.snapshot}
  trails={live.trails}
  walkedPlaces={walked}
  truths={new Map(truePosition ? [['', truePosition]] : [])}
  handles={truePosition && !isTouring
    ? [{ id: 'tag', label: 'the simulated tag', position: truePosition, onmove }]
    : []}
>
  {#snippet heading()}
    <p class="hint">
      {truePosition && !isTouring
        ? 'Drag the simulated tag, marked True, and watch the estimate follow.'
        : ''}
    </p>
  {/snippet}
  {#snippet beside()}
    <section class="card">
      <div class="row apart">
        {#if measuring.trackingOnLive}
          <button class="primary" onclick={() => measuring.send({ type: 'end' })}>
            <Square size={14} />Stop the track
          </button>
          <span class="figure">
            {formatDuration(measuring.status?.elapsedS ?? 0)}, {formatCount(
              measuring.status?.savedReadings ?? 0,
              'reading',
            )} saved
          </span>
        {:else}
          <button
            class="primary"
            disabled={!measuring.canTrack}
            onclick={() => measuring.send({ type: 'record-track' })}
          >
            <Circle size={14} />Record a track
          </button>
          <span class="hint">
            {measuring.busy ? 'Measure is recording.' : 'Only tracks and takes are saved.'}
          </span>
        {/if}
      </div>
      {#if truePosition && area}
        <label class="choice">
          <input
            type="checkbox"
            checked={isTouring}
            onchange={({ currentTarget }) => simulation.setTouring(currentTarget.checked)}
          />
          A simulated walker carries the tag, with a motion sensor
        </label>
      {/if}
      {#if truePosition && !isTouring && campaign.floors.length > 1}
        <div class="row">
          <span class="muted">Take the simulated tag to</span>
          <FloorSwitch
            label="Floor of the simulated tag"
            floors={campaign.floors}
            floorId={truePosition.floorId}
            onchange={(floorId) => simulation.moveTag({ floorId })}
          />
        </div>
      {/if}
      {#if neighbourModel}
        <p class="hint">
          Calibrated by how the anchors hear each other: {formatQuantity(
            neighbourModel.referenceDbm,
            0,
            'dBm',
          )}
          at 1 m, with a path-loss exponent of {formatFixed(neighbourModel.exponent, 1)}.
          {hasPins ? 'Pinned values take their place.' : ''} Measure some known points to improve on that.
        </p>
      {:else if lacksSurvey}
        <p class="hint">
          With {live.calibrationPointCount === 0 ? 'no' : 'so little'} survey, positions rest on {hasPins
            ? 'the pinned'
            : 'an assumed'} model. Measure some known points to improve them.
        </p>
      {/if}
    </section>
  {/snippet}
</TagView>
