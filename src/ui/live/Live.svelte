<!-- The Live tab: the distance to the tag, or the tags' positions, live or replayed. -->
<script lang="ts">
  import { followedTracks } from '../../core/analysis/scoring/replay';
  import { FILTER_METHOD, LIVE_METHODS } from '../../core/analysis/tracking/tracker';
  import { enabledAnchors } from '../../core/campaign/campaign';
  import { recordingLabel } from '../../core/campaign/recording';
  import AnchorWatch from '../boards/AnchorWatch.svelte';
  import RadioQuestion from '../boards/RadioQuestion.svelte';
  import ConditionChoice from '../shared/ConditionChoice.svelte';
  import Empty from '../shared/Empty.svelte';
  import Explained from '../shared/Explained.svelte';
  import { linkTo } from '../state/route.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import LevelFilterChoice from './LevelFilterChoice.svelte';
  import LiveDistance from './LiveDistance.svelte';
  import LivePositions from './LivePositions.svelte';
  import Monitors from './Monitors.svelte';
  import Replay from './Replay.svelte';
  import SimulationOffer from './SimulationOffer.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  const { open, bindings, measuring, simulation } = $derived(workspace);
  const { campaign, recordings } = $derived(open);
  const tracks = $derived(recordings.filter(({ kind, enabled }) => kind === 'track' && enabled));

  let methodId = $state(FILTER_METHOD.id);
  const method = $derived(LIVE_METHODS.find(({ id }) => id === methodId)!);
  let trackId = $state(initialTrackId());
  const track = $derived(tracks.find(({ id }) => id === trackId));

  $effect(() => simulation.freeTag());

  /** With no board to listen to, the tab opens on a recorded track. Null stands for the boards. */
  function initialTrackId(): string | null {
    if (bindings.usableBoards.length > 0 || campaign.simulated) return null;
    return (followedTracks(tracks)[0] ?? tracks[0])?.id ?? null;
  }
</script>

<div class="row apart">
  <div>
    <h1>Live</h1>
    <p class="muted">
      {#if campaign.kind === 'ranging'}The distance to the tag, from the last second’s packets.
      {:else}<Explained text="{method.name}: {method.explanation}" />{/if}
    </p>
  </div>
  <div class="row">
    <ConditionChoice {open} />
    {#if campaign.kind === 'positioning'}
      {#if tracks.length > 0}
        <select aria-label="Source" bind:value={trackId} disabled={measuring.tracking}>
          <option value={null}>The boards, now</option>
          {#each tracks as recording (recording.id)}<option value={recording.id}>
              {recordingLabel(recording)}{recording.finished ? '' : ' (cut short)'}
            </option>{/each}
        </select>
      {/if}
      <select aria-label="Method" bind:value={methodId}>
        {#each LIVE_METHODS as { id, name } (id)}<option value={id}>{name}</option>{/each}
      </select>
    {/if}
  </div>
</div>
{#if !track}<SimulationOffer {workspace} /><RadioQuestion {workspace} /><AnchorWatch
    {workspace}
  />{/if}
{#if enabledAnchors(campaign).length === 0}
  <Empty
    title="There is nothing to follow a tag with"
    text="Live needs anchors, each with a board."
  >
    <a class="button primary" href={linkTo(campaign.id, 'setup')}>Go to Set up</a>
  </Empty>
{:else if campaign.kind === 'ranging'}
  <LiveDistance {workspace} />
{:else if track}
  {#key track.id}<Replay stored={open.stored} {track} {methodId} />{/key}
{:else}
  <LivePositions {workspace} {methodId} />
{/if}
{#if campaign.kind === 'positioning' && methodId !== FILTER_METHOD.id}<LevelFilterChoice
    {open}
  />{/if}
{#if !track}<Monitors {workspace} />{/if}

<style>
  select {
    width: auto;
    max-width: 260px;
  }
</style>
