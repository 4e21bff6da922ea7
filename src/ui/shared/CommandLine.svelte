<!-- A command to copy into a terminal. -->
<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Copy from '@lucide/svelte/icons/copy';
  import { notices } from '../state/notices.svelte';
  import IconButton from './IconButton.svelte';

  let { command }: { command: string } = $props();
  let copiedCommand = $state<string | null>(null);

  async function copy(): Promise<void> {
    await navigator.clipboard.writeText(command).then(
      () => (copiedCommand = command),
      () =>
        notices.error(
          'The browser did not let Baliza use the clipboard. Select the command instead.',
        ),
    );
  }
</script>

<div>
  <code>{command}</code>
  <IconButton
    label="Copy the command"
    icon={copiedCommand === command ? Check : Copy}
    onclick={copy}
  />
</div>

<style>
  div {
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 4px 4px 4px 12px;
    border: 1px solid var(--line);
    border-radius: 8px;
  }

  code {
    flex: 1;
    min-width: 0;
    font-size: 13px;
    overflow-wrap: anywhere;
    user-select: all;
  }
</style>
