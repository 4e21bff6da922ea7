<!-- Exports whatever can still be read of a campaign, after its storage has failed. -->
<script lang="ts">
  import { formatCount } from '../../core/common/text';
  import { safeFileName } from '../../core/files/file';
  import { download } from '../browser/download';
  import { captureWorker } from '../state/capture-feed.svelte';
  import { notices } from '../state/notices.svelte';
  import { filesWorker } from '../state/workers';
  import { workspaceManager } from '../state/workspace.svelte';

  let { label, campaignId }: { label: string; campaignId: string } = $props();
  let busy = $state(false);

  async function rescue(): Promise<void> {
    const { workspace } = workspaceManager;
    const isOpen = workspace?.open.campaign.id === campaignId;
    const unsavedTake =
      isOpen && workspace.measuring.busy ? await captureWorker().unsavedTake() : null;
    const { blob, name, readings, lost } = await filesWorker().rescue(
      campaignId,
      isOpen ? workspace.open.stored : null,
      unsavedTake,
    );
    download(`${safeFileName(name)}.baliza`, blob);
    const missing = lost > 0 ? ` ${formatCount(lost, 'reading')} could not be recovered.` : '';
    notices.show({
      tone: lost > 0 ? 'warning' : 'info',
      message: `Exported ${formatCount(readings, 'reading')}.${missing}`,
    });
  }

  function onclick(): void {
    if (busy) return;
    busy = true;
    void rescue().finally(() => (busy = false));
  }
</script>

<button aria-disabled={busy} {onclick}>{label}</button>
