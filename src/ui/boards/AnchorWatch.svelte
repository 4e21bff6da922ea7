<!-- Says which of a kit's anchors do not report, or seem to have been moved. -->
<script lang="ts">
  import { type Anchor, addressOf, enabledAnchors } from '../../core/campaign/campaign';
  import { formatList } from '../../core/common/text';
  import Message from '../shared/Message.svelte';
  import { captureFeed, captureWorker } from '../state/capture-feed.svelte';
  import { linkTo } from '../state/route.svelte';
  import type { Workspace } from '../state/workspace.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  const { open, rig } = $derived(workspace);
  const { network } = $derived(captureFeed);
  const anchors = $derived(network ? enabledAnchors(open.campaign) : []);
  const silent = $derived(
    anchors.filter((anchor) => !network!.reporting.includes(addressOf(anchor))),
  );
  const moved = $derived(anchors.filter((anchor) => network!.moved.includes(addressOf(anchor))));
  const caution = $derived(
    open.recordings.length > 0
      ? ' The plan holds for earlier recordings too, so put the anchor back, or go on in a repeat of this campaign.'
      : '',
  );

  $effect(() => {
    rig.areAnchorsOut = true;
  });

  function namesOf(some: Anchor[]): string {
    return formatList(some.map(({ name }) => name));
  }
</script>

{#snippet remedies(changed: Anchor[])}
  <a class="button" href={linkTo(open.campaign.id, 'setup')}>Correct the plan</a>
  <button onclick={() => captureWorker().recalibrate(changed.map(addressOf))}>
    The plan is right
  </button>
{/snippet}

<!-- With none reporting, it is the gateway that has gone, and the strip says so. -->
{#if silent.length > 0 && silent.length < anchors.length}
  <Message
    text="No reports come from {namesOf(
      silent,
    )}. Check the power, and that the gateway is within reach."
  />
{/if}
{#if moved.length > 0}
  <Message
    text="{namesOf(
      moved,
    )} may have been moved or covered: the other anchors now hear {moved.length > 1
      ? 'them'
      : 'it'} differently.{caution}"
  >
    {@render remedies(moved)}
  </Message>
{:else if network?.haveMostLinksChanged}
  <Message
    text="Most of the anchors now hear each other differently. Several may have been moved, or the room has changed.{caution}"
  >
    {@render remedies(anchors)}
  </Message>
{/if}
