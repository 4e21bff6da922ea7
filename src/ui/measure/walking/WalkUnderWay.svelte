<script lang="ts">
  import { type Point, pointLabel } from '../../../core/campaign/campaign';
  import { formatCount, formatDuration } from '../../../core/common/text';
  import Message from '../../shared/Message.svelte';
  import { captureFeed } from '../../state/capture-feed.svelte';
  import { notices } from '../../state/notices.svelte';
  import type { Workspace } from '../../state/workspace.svelte';
  import Shortcut from '../Shortcut.svelte';

  const NOTHING_TO_MARK =
    'The tag’s button marks the next planned point, and none is left. Click the plan where you are.';

  interface Props {
    workspace: Workspace;
    /** The planned point that the space bar marks. */
    nextPoint: Point | null;
    onmark(point: Point, atMs?: number): void;
    /** Given where a simulated walker can walk the whole floor. */
    onsimulate: (() => void) | null;
  }

  let { workspace, nextPoint, onmark, onsimulate }: Props = $props();
  const { measuring } = $derived(workspace);
  const { status } = $derived(measuring);
  const waypointCount = $derived(status?.waypoints.length ?? 0);

  $effect(() => {
    if (!nextPoint) {
      return captureFeed.onTagButton(() =>
        notices.show({ tone: 'warning', message: NOTHING_TO_MARK }),
      );
    }
  });
</script>

<section class="card" aria-label="Walk under way">
  <h2>{waypointCount === 0 ? 'Click where you start' : 'Click where you are'}</h2>
  <p class="figure">
    <b>{formatCount(waypointCount, 'waypoint')}</b> in {formatDuration(status?.elapsedS ?? 0)}, with
    {formatCount(status?.savedReadings ?? 0, 'reading')}{status?.hasMotion ? ' and motion' : ''} saved
  </p>
  {#if status?.unpluggedAnchorIds.length && !captureFeed.network}
    <Message text="A board is unplugged. Plug it in again, and the walk goes on." />
  {/if}
  {#if nextPoint}
    <div class="row">
      <Shortcut key=" " main onclick={(atMs) => onmark(nextPoint, atMs)}>
        I am at {pointLabel(nextPoint)}
      </Shortcut>
    </div>
  {/if}
  <div class="row">
    <Shortcut key="e" onclick={() => measuring.send({ type: 'end' })}>End the walk</Shortcut>
    <Shortcut
      key="u"
      disabled={waypointCount === 0}
      onclick={() => measuring.send({ type: 'undo' })}
    >
      Undo a waypoint
    </Shortcut>
    {#if onsimulate}<button class="quiet" onclick={onsimulate}>
        Simulate the whole floor
      </button>{/if}
  </div>
  <p class="hint">
    Readings after the last waypoint have no place, so mark one before you end.
    {#if onsimulate}The simulated walker also marks where it sets off after standing.{/if}
  </p>
</section>

<style>
  section {
    border-color: var(--accent);
    box-shadow: 0 0 0 3px var(--accent);
  }

  h2 {
    font-size: clamp(22px, 8cqw, 36px);
  }

  p.figure {
    font-size: 17px;
    white-space: normal;
  }
</style>
