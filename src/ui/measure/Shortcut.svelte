<!-- A button that a key presses from anywhere on the screen. A tag's button counts as the space bar. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { shortcutOf } from '../shared/keys';
  import { captureFeed } from '../state/capture-feed.svelte';

  const KEY_LABELS: Record<string, string> = { ' ': 'Space', escape: 'Esc' };

  interface Props {
    key: string;
    main?: boolean;
    disabled?: boolean;
    /** A tag's button gives the time at which it was pressed, which is a moment ago. */
    onclick(pressedAtMs?: number): void;
    children: Snippet;
  }

  let { key, main = false, disabled = false, onclick, children }: Props = $props();

  $effect(() => (key === ' ' && !disabled ? captureFeed.onTagButton(onclick) : undefined));

  function onkeydown(event: KeyboardEvent): void {
    // One press may swap this button for another with the same key, which must not fire too.
    if (shortcutOf(event) !== key || event.defaultPrevented) return;
    // The space bar would otherwise also press whichever button was clicked last.
    event.preventDefault();
    if (!disabled && !event.repeat) onclick();
  }
</script>

<svelte:window {onkeydown} />

<button
  class={{ primary: main, main }}
  {disabled}
  aria-keyshortcuts={key === ' ' ? 'Space' : key}
  onclick={() => onclick()}
>
  {@render children()}
  <kbd aria-hidden="true">{KEY_LABELS[key] ?? key.toUpperCase()}</kbd>
</button>

<style>
  .main {
    flex: 1;
    gap: 14px;
    min-height: 60px;
    font-size: clamp(17px, 3.2cqw, 24px);
  }
</style>
