<!-- Downloads one file, with a second button for the share sheet where the browser has one. -->
<script lang="ts">
  import Download from '@lucide/svelte/icons/download';
  import Share from '@lucide/svelte/icons/share-2';
  import type { Outcome } from '../../core/common/outcome';
  import { download } from '../browser/download';
  import { notices } from '../state/notices.svelte';
  import { canShare, share } from './share-sheet';

  interface Props {
    label: string;
    name: string;
    type: string;
    primary?: boolean;
    /** Makes the file's content. Resolves to null if that is cancelled. */
    make(): Promise<Outcome<Blob> | null>;
    /** Called once the file has been downloaded or shared. */
    onsent?(): void;
  }

  let { label, name, type, primary, make, onsent }: Props = $props();
  let busy = $state(false);

  async function send(viaShareSheet: boolean): Promise<void> {
    if (busy) return;
    busy = true;
    const fileName = name;
    const content = await make().finally(() => (busy = false));
    if (!content || !notices.check(content)) return;
    if (viaShareSheet) {
      const shared = await share(fileName, content.value);
      if (!shared) return;
    } else {
      download(fileName, content.value);
    }
    onsent?.();
  }
</script>

<!-- A disabled button would lose the keyboard's focus. -->
<span>
  <button class={{ primary }} aria-disabled={busy} onclick={() => send(false)}>
    <Download size={16} />{label}
  </button>
  {#if canShare(name, type)}
    <button
      class={{ primary }}
      aria-label="Share {name}"
      title="Share {name}"
      aria-disabled={busy}
      onclick={() => send(true)}
    >
      <Share size={16} />
    </button>
  {/if}
</span>

<style>
  span {
    display: inline-flex;
    gap: 2px;
    max-width: 100%;
  }

  button:first-child {
    overflow-wrap: anywhere;
  }

  button:has(+ button) {
    border-start-end-radius: 0;
    border-end-end-radius: 0;
  }

  button + button {
    border-start-start-radius: 0;
    border-end-start-radius: 0;
  }

  [aria-disabled='true'] {
    opacity: 0.45;
    cursor: progress;
  }
</style>
