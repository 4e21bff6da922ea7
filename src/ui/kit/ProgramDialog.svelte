<!-- The dialog that programs ESP32 and micro:bit boards. -->
<script lang="ts">
  import { addGroup } from '../../core/campaign/edits';
  import { newCampaign } from '../../core/campaign/campaign';
  import { saveCampaign } from '../../storage/campaigns';
  import { newIdentity } from '../../storage/identity';
  import Dialog from '../shared/Dialog.svelte';
  import Message from '../shared/Message.svelte';
  import { notices } from '../state/notices.svelte';
  import { programRequest } from '../state/program-request.svelte';
  import { goTo } from '../state/route.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import ProgramGuide from './ProgramGuide.svelte';

  let { workspace }: { workspace: Workspace | null } = $props();

  async function startCampaign(): Promise<void> {
    const campaign = addGroup(newCampaign('positioning', 'My boards', newIdentity()), 1);
    if (notices.check(await saveCampaign(campaign))) goTo(campaign.id, 'setup');
  }
</script>

<Dialog title="Program boards" width={780} onclose={() => programRequest.close()}>
  {#if !workspace || workspace.open.campaign.simulated}
    <p>
      A board takes its name and its radio settings from a campaign with real boards. Open one, or
      start one now.
    </p>
    <div class="row"><button class="primary" onclick={startCampaign}>Start a campaign</button></div>
  {:else if workspace.measuring.busy}
    <Message tone="info" text="Boards can be programmed once the recording has ended." />
  {:else}
    <ProgramGuide {workspace} />
  {/if}
</Dialog>
