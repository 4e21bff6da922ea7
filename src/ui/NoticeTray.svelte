<!-- The notices, with a failed save or a waiting update above them. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { playSound } from './browser/sounds';
  import RescueButton from './share/RescueButton.svelte';
  import IconButton from './shared/IconButton.svelte';
  import Message from './shared/Message.svelte';
  import { type Notice, notices } from './state/notices.svelte';
  import { offline } from './state/offline.svelte';
  import { workspaceManager } from './state/workspace.svelte';

  const ALARM_INTERVAL_MS = 8000;

  const saveProblem = $derived(
    workspaceManager.workspace?.measuring.status?.saveProblem ??
      workspaceManager.workspace?.open.saveProblem,
  );

  // A boolean, so that the new problem from each failed retry does not restart the alarm.
  const isSaveFailing = $derived(Boolean(saveProblem));

  $effect(() => {
    if (!isSaveFailing) return;
    playSound('alarm');
    const timer = setInterval(() => playSound('alarm'), ALARM_INTERVAL_MS);
    return () => clearInterval(timer);
  });

  function runAction(notice: Notice): void {
    notices.dismiss(notice);
    notice.action?.run();
  }
</script>

<div class="tray">
  {#if saveProblem}
    <Message
      tone="error"
      text="Not saved. {saveProblem.message} Keep this page open: Baliza holds the data and keeps trying."
    >
      <RescueButton
        label="Export it now"
        campaignId={workspaceManager.workspace!.open.campaign.id}
      />
    </Message>
  {:else if offline.updateWaiting && !workspaceManager.workspace?.measuring.busy}
    <Message tone="info" text="A new version of Baliza is ready.">
      <button onclick={() => offline.update()}>Reload to update</button>
      <IconButton label="Later" icon={X} onclick={() => (offline.updateWaiting = false)} />
    </Message>
  {/if}
  {#each notices.list as notice (notice)}
    <Message tone={notice.tone} text={notice.message}>
      {#if notice.action}<button onclick={() => runAction(notice)}>
          {notice.action.label}
        </button>{/if}
      <IconButton label="Dismiss" icon={X} onclick={() => notices.dismiss(notice)} />
    </Message>
  {/each}
</div>

<style>
  .tray {
    position: absolute;
    right: 12px;
    bottom: calc(100% + 12px);
    display: grid;
    gap: 8px;
    width: min(560px, 100vw - 24px);
    max-height: 60dvh;
    overflow-y: auto;
    border-radius: 8px;
  }

  .tray:has(:global(*)) {
    filter: drop-shadow(0 4px 14px #0004);
  }
</style>
