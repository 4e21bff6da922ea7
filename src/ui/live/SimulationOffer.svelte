<!-- Gives Live something to show in the thesis's examples, which have no boards and no tracks. -->
<script lang="ts" module>
  import { isThesisExample } from '../../core/campaign/templates';
  import type { Workspace } from '../state/workspace.svelte';

  export function offersSimulation({ open, bindings }: Workspace): boolean {
    return isThesisExample(open.campaign) && bindings.usableBoards.length === 0;
  }
</script>

<script lang="ts">
  import { demonstrationOf } from '../../core/field/simulation/demonstration';
  import { saveCampaign } from '../../storage/campaigns';
  import { newIdentity } from '../../storage/identity';
  import Message from '../shared/Message.svelte';
  import { notices } from '../state/notices.svelte';
  import { goTo } from '../state/route.svelte';

  let { workspace }: { workspace: Workspace } = $props();

  async function simulate(): Promise<void> {
    const { campaign, recordings } = demonstrationOf(workspace.open.campaign, newIdentity);
    if (notices.check(await saveCampaign(campaign, recordings))) goTo(campaign.id, 'live');
  }
</script>

{#if offersSimulation(workspace)}
  <Message
    tone="info"
    text="The thesis recorded no moving tag. Connect boards, or watch a simulated copy of this site."
  >
    <button class="primary" onclick={simulate}>Simulate a tag here</button>
  </Message>
{/if}
