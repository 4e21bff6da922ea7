<!-- Says why a survey cannot start, or would leave some anchors out. -->
<script lang="ts">
  import { enabledAnchors } from '../../core/campaign/campaign';
  import { formatList } from '../../core/common/text';
  import Message from '../shared/Message.svelte';
  import { linkTo } from '../state/route.svelte';
  import type { Workspace } from '../state/workspace.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  const { open, bindings, rig } = $derived(workspace);
  const unbound = $derived(
    rig.kind === 'wired' ? enabledAnchors(open.campaign).filter(({ id }) => !rig.boardFor(id)) : [],
  );
</script>

{#if bindings.usableBoards.length === 0}
  <Message
    tone="info"
    text="Choose “Connect a board” below. With no board, Set up offers simulated ones."
  />
{:else if unbound.length > 0}
  <Message text="No board is bound to {formatList(unbound.map(({ name }) => name))}.">
    <a class="button" href={linkTo(open.campaign.id, 'setup')}>Go to Set up</a>
  </Message>
{/if}
