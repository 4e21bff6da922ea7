<!-- A column's heading. In a table of several pages, it has a button that sorts by the column. -->
<script lang="ts" generics="Item">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import ChevronsUpDown from '@lucide/svelte/icons/chevrons-up-down';
  import type { Snippet } from 'svelte';
  import type { HTMLThAttributes } from 'svelte/elements';
  import type { SortValue } from '../../core/present/results/table-order';
  import Explained from './Explained.svelte';
  import type { TableSort } from './table-sort.svelte';

  interface Props extends HTMLThAttributes {
    sort: TableSort<Item>;
    /** Names the column, so no two of one table share it. */
    title: string;
    valueOf(item: Item): SortValue;
    /** Aligns it to the left. */
    text?: boolean;
    /** Shown in place of the title. */
    children?: Snippet;
  }

  const ICONS = { ascending: ArrowUp, descending: ArrowDown, none: ChevronsUpDown };

  let { sort, title, valueOf, text, children, ...attributes }: Props = $props();
  const direction = $derived(sort.directionOf(title));
  const Icon = $derived(ICONS[direction ?? 'none']);
</script>

<th {...attributes} class={[attributes.class, { text }]} aria-sort={direction}>
  {#if children}{@render children()}{:else}<Explained
      text={title}
    />{/if}{#if sort.isOffered}<button
      type="button"
      class="quiet"
      aria-label="Sort by {title}"
      data-repeatable
      onclick={() => sort.toggle(title, valueOf)}
    >
      <Icon size={13} />
    </button>{/if}
</th>

<style>
  button.quiet {
    width: 24px;
    min-height: 24px;
    margin: -4px -7px -4px 0;
    padding: 0;
    vertical-align: middle;
  }

  [aria-sort] button.quiet {
    color: var(--accent);
  }
</style>
