<!-- Lets a table that is too large scroll by itself, from the keyboard too. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  let { label, children }: { label: string; children: Snippet } = $props();
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div role="group" aria-label={label} tabindex="0">{@render children()}</div>

<style>
  div {
    position: relative;
    overflow: auto;
  }

  /* The right edge fades while there is more to see, so that a cut number is not taken for whole. */
  @supports (animation-timeline: scroll()) {
    div:not(:focus-visible) {
      animation: fade-edge linear;
      animation-timeline: scroll(self inline);
    }
  }

  @keyframes fade-edge {
    0%,
    98% {
      mask-image: linear-gradient(to left, transparent, black 56px);
    }
  }
</style>
