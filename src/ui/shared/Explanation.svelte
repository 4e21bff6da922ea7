<!-- Words or an icon that open a short explanation beside them. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    text: string;
    /** The button's name, where it holds only an icon. */
    label?: string;
    children: Snippet;
  }

  let { title, text, label, children }: Props = $props();
  const id = $props.id();
  let open = $state(false);

  /** Space and Esc would otherwise start or stop a take. */
  function onkeydown(event: KeyboardEvent): void {
    if (open) event.stopPropagation();
  }
</script>

<span>
  <button type="button" popovertarget={id} aria-label={label} {onkeydown}>
    {@render children()}
  </button><span
    {id}
    popover="auto"
    role="note"
    onbeforetoggle={({ newState }) => (open = newState === 'open')}
  >
    {#if open}<b>{title}</b> {text}{/if}
  </span>
</span>

<style>
  button,
  button:hover {
    display: inline;
    min-height: 0;
    padding: 0;
    border: 0;
    border-radius: 2px;
    background: none;
    color: inherit;
    font: inherit;
    text-align: inherit;
    text-decoration: underline dotted;
    text-underline-offset: 0.2em;
    cursor: help;
  }

  button:hover {
    color: var(--accent);
  }

  [popover] {
    width: min(300px, 100vw - 24px);
    padding: 10px 12px;
    border: 1px solid var(--line);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow);
    color: var(--text);
    font-size: 13px;
    font-weight: 400;
    line-height: 1.45;
    text-align: left;
    white-space: normal;
  }

  /* A browser that cannot hang it from its button centres it. */
  @supports (position-area: bottom) {
    [popover] {
      inset: auto;
      margin: 6px 12px;
      position-area: bottom span-all;
      position-try-fallbacks: flip-block;
    }
  }

  b {
    display: block;
  }
</style>
