<!-- A modal that is open for as long as it is rendered. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import IconButton from './IconButton.svelte';

  interface Props {
    title: string;
    width?: number;
    onclose(): void;
    children: Snippet;
  }

  let { title, width = 520, onclose, children }: Props = $props();
  let dialog: HTMLDialogElement;

  $effect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.showModal();
    // The browser gives the focus back when a dialog is closed, but not when it is removed.
    return () => {
      if (document.activeElement === document.body) opener?.focus({ preventScroll: true });
    };
  });
</script>

<dialog bind:this={dialog} aria-label={title} style:width="{width}px" {onclose}>
  <div class="stack">
    <h2>{title}</h2>
    {@render children()}
  </div>
  <span><IconButton label="Close" icon={X} onclick={() => dialog.close()} /></span>
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 24px);
    padding: 20px;
    border: 1px solid var(--line);
    border-radius: 14px;
    background: var(--surface);
    box-shadow: var(--shadow);
    color: inherit;
  }

  dialog::backdrop {
    background: #0b0f1590;
  }

  h2 {
    padding-right: 32px;
    font-size: 18px;
  }

  span {
    position: absolute;
    top: 18px;
    right: 16px;
  }
</style>
