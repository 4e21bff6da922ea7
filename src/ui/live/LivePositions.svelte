<script lang="ts">
  import Circle from '@lucide/svelte/icons/circle';
  import Square from '@lucide/svelte/icons/square';
  import { enabledAnchors } from '../../core/campaign/campaign';
  import { formatCount, formatDuration, formatList } from '../../core/common/text';
  import type { Position } from '../../core/maths/geometry/position';
  import Message from '../shared/Message.svelte';
  import { linkTo } from '../state/route.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import { LiveFeed } from './live-feed.svelte';
  import TagView from './TagView.svelte';

  let { workspace, methodId }: { workspace: Workspace; methodId: string } = $props();
  // svelte-ignore state_referenced_locally
  const live = new LiveFeed(workspace, () => methodId);

  const { open, rig, measuring, simulation } = $derived(workspace);
  const { campaign, recordings } = $derived(open);
  const anchors = $derived(enabledAnchors(campaign));
  const unbound = $derived(anchors.filter(({ id }) => !rig.boardFor(id)).map(({ name }) => name));
  const surveyed = $derived(
    new Set(
      recordings.filter(({ enabled, pointId }) => enabled && pointId).map(({ pointId }) => pointId),
    ).size,
  );
  const tagAt = $derived(
    campaign.simulated && (!measuring.busy || measuring.tracking) ? simulation.tagAt : null,
  );
  const onmove = (to: Position | null): void => void (to && simulation.moveTag(to));
</script>

{#if unbound.length > 0}
  <Message
    tone={unbound.length === anchors.length ? 'info' : 'warning'}
    text={campaign.capture.rig === 'typed'
      ? 'Live needs a board at each anchor. Choose another rig in Set up.'
      : rig.kind === 'wired'
        ? `No board is bound to ${formatList(unbound)}. Connect one for each anchor, and bind it in Set up.`
        : `Connect the ${rig.kind === 'gateway' ? 'gateway' : 'board that walks'}.`}
  >
    <a class="button" href={linkTo(campaign.id, 'setup')}>Go to Set up</a>
  </Message>
{/if}
<TagView
  {campaign}
  frame={live.frame}
  trails={live.trails}
  truths={new Map(tagAt ? [['', tagAt]] : [])}
  handles={tagAt ? [{ id: 'tag', label: 'the simulated tag', at: tagAt, onmove }] : []}
>
  {#snippet heading()}
    <p class="hint">
      {tagAt ? 'Drag the simulated tag, marked True, and watch the estimate follow.' : ''}
    </p>
  {/snippet}
  {#snippet beside()}
    <section class="card">
      <div class="row apart">
        {#if measuring.tracking}
          <button class="primary" onclick={() => measuring.stop('complete')}>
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
            onclick={() => measuring.startTrack()}
          >
            <Circle size={14} />Record a track
          </button>
          <span class="hint">
            {measuring.busy ? 'A take is under way.' : 'Only tracks and takes are saved.'}
          </span>
        {/if}
      </div>
      {#if surveyed < 3}
        <p class="hint">
          With {surveyed === 0 ? 'no' : 'so little'} survey, positions rest on {anchors.some(
            ({ pinnedExponent }) => pinnedExponent,
          )
            ? 'the pinned'
            : 'an assumed'} model. Measure some known points to improve them.
        </p>
      {/if}
    </section>
  {/snippet}
</TagView>
