<!-- The top line of a table, chart or plan. Its export menu is always in the right-hand corner. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import Explained from './Explained.svelte';
  import ExportMenu, { type Exported } from './ExportMenu.svelte';

  interface Props extends Exported {
    title: string;
    /** What the menu is said to export, where the title does not tell. */
    name?: string;
    level?: 2 | 3;
    hint?: string;
    children?: Snippet;
  }

  let { title, name, level = 2, hint, children, ...exported }: Props = $props();
</script>

<div class="heading">
  <div class="row apart">
    <svelte:element this={`h${level}`}>{title}</svelte:element>
    {#if hint}<p class="hint"><Explained text={hint} /></p>{/if}
    {@render children?.()}
  </div>
  <ExportMenu name={name ?? title} {...exported} />
</div>

<style>
  .heading {
    display: flex;
    align-items: start;
    gap: 6px;
    margin: -3px -6px -3px 0;
  }

  .row {
    flex: 1;
    min-width: 0;
    min-height: 28px;
    row-gap: 2px;
  }
</style>
