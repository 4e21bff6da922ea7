<!-- Measuring the planned points: the current step and its controls, beside the last take and the plan. -->
<script lang="ts">
  import { roomIdAt } from '../../core/analysis/locating/fix';
  import { type Point, groupLabel, pointLabel } from '../../core/campaign/campaign';
  import { floorOf } from '../../core/campaign/floors';
  import { pointsWithHeights, positionOf } from '../../core/campaign/positions';
  import { RIGS } from '../../core/campaign/rigs';
  import { compact } from '../../core/common/collections';
  import { formatCount, formatQuantity } from '../../core/common/text';
  import { placeName } from '../../core/present/results/place-cells';
  import Empty from '../shared/Empty.svelte';
  import { linkTo } from '../state/route.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import Course from './Course.svelte';
  import LastTake from './LastTake.svelte';
  import Recorder from './Recorder.svelte';
  import StepActions from './StepActions.svelte';
  import SurveyProgress from './SurveyProgress.svelte';
  import TypedEntry from './TypedEntry.svelte';

  /** A longer label is set in smaller type. */
  const MAX_SHORT_LABEL_LENGTH = 10;

  let { workspace }: { workspace: Workspace } = $props();
  const { open, measuring } = $derived(workspace);
  const { campaign } = $derived(open);
  const { steps, measured, index, step } = $derived(measuring.navigator);
  const point = $derived(pointsWithHeights(campaign).find(({ id }) => id === step?.pointId));
  const pointCount = $derived(new Set(steps.map(({ pointId }) => pointId)).size);
  /** A carried rig goes round all the points once for each anchor. */
  const roundCount = $derived(steps.length / pointCount);
  const skipped = $derived(steps.filter((_, stepIndex) => !measured[stepIndex]));
  const positionText = $derived(
    point && compact([placeText(point), coordinatesText(point), heightText(point)]).join(' · '),
  );
  const remainingText = $derived.by(() => {
    if (skipped.length === 0) return 'Every point has its take.';
    return `${formatCount(skipped.length, roundCount > 1 ? 'take' : 'point')} still to measure.`;
  });

  /** The room and the floor, where the campaign has those. */
  function placeText(at: Point): string | null {
    const position = positionOf(at);
    const floorId = floorOf(campaign.floors, at)?.id ?? null;
    const roomId = position ? roomIdAt(campaign.floors, floorId, position) : undefined;
    return placeName(campaign.floors, { floorId, roomId }) || null;
  }

  function coordinatesText({ xM, yM }: Point): string | null {
    if (xM === null || yM === null) return null;
    return `x ${formatQuantity(xM, 2, 'm')}, y ${formatQuantity(yM, 2, 'm')}`;
  }

  function heightText({ zM }: Point): string | null {
    if (zM === null) return null;
    return zM === 0 ? 'tag on the ground' : `tag ${zM} m high`;
  }
</script>

{#if steps.length === 0}
  <Empty
    title="There is nothing to measure yet"
    text="A campaign needs at least one anchor and one point that are switched on."
  >
    <a class="button primary" href={linkTo(campaign.id, 'setup')}>Go to Set up</a>
  </Empty>
{:else}
  <div class="measure">
    <section class={['card stage', { recording: measuring.busy }]} aria-label="Next take">
      {#if point && index !== null}
        <div aria-live="polite">
          <p class="muted position">
            {measured[index] ? 'Retake' : 'Point'}
            {(index % pointCount) + 1} of {pointCount}
            {#if roundCount > 1}· anchor {Math.floor(index / pointCount) + 1} of {roundCount}{/if}
            {#if campaign.groups.length > 1}· {groupLabel(
                campaign.groups.find(({ id }) => id === point.groupId),
              )}{/if}
          </p>
          <h2 class={{ long: pointLabel(point).length > MAX_SHORT_LABEL_LENGTH }}>
            {pointLabel(point)}
          </h2>
          <p class="where">{positionText}</p>
        </div>
        {#if RIGS[campaign.capture.rig].isTyped}
          <TypedEntry {workspace} />
          <StepActions {workspace} />
        {:else}
          <Recorder {workspace}><StepActions {workspace} /></Recorder>
        {/if}
      {:else}
        <div class="end" aria-live="polite">
          <h2 class="long">{skipped.length > 0 ? 'End of the route' : 'All measured'}</h2>
          <p class="where">
            {remainingText}
          </p>
          <div class="row">
            <a class="button primary" href={linkTo(campaign.id, 'analyse')}>See the results</a>
            <a class="button" href={linkTo(campaign.id, 'share')}>Export a copy</a>
            {#if skipped[0]}<button
                onclick={() => measuring.send({ type: 'go-to', step: skipped[0]! })}
              >
                Go to the first skipped
              </button>{/if}
          </div>
        </div>
        <StepActions {workspace} />
      {/if}
    </section>
    <div class="stack">
      <LastTake {workspace} />
      <Course {workspace} />
      {#if campaign.kind === 'positioning'}<SurveyProgress {workspace} />{/if}
    </div>
  </div>
{/if}

<style>
  .measure {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 3fr) minmax(340px, 2fr);
    gap: var(--gap);
  }

  /* It keeps to one screen, however long the column beside it grows. */
  .stage {
    position: sticky;
    top: 68px;
    align-self: start;
    min-height: calc(100dvh - 82px - var(--footer) - var(--above, 0px));
    container-type: inline-size;
    gap: clamp(10px, 2vh, 22px);
    padding: clamp(14px, 2.6vh, 28px) clamp(14px, 2vw, 28px);
  }

  .recording {
    border-color: var(--accent);
    box-shadow: 0 0 0 3px var(--accent);
  }

  .position {
    font-size: 18px;
    font-weight: 550;
  }

  h2 {
    font-size: min(17cqw, 14vh);
    font-weight: 700;
    letter-spacing: -0.03em;
    line-height: 1.1;
  }

  h2.long {
    font-size: min(10.5cqw, 10vh);
  }

  .where {
    font-size: clamp(17px, 3.6cqw, 30px);
  }

  .end {
    display: grid;
    flex: 1;
    align-content: center;
    gap: var(--gap);
  }

  @media (width < 900px) {
    .measure {
      grid-template-columns: minmax(0, 1fr);
    }

    .stage {
      position: static;
      min-height: 0;
    }
  }
</style>
