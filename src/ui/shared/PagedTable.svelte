<!-- A table in pages. Once it has more than one, it can be searched, sorted and switched at once. -->
<script lang="ts" generics="Item">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { type Snippet, untrack } from 'svelte';
  import { formatInteger } from '../../core/common/text';
  import { itemsMatching } from '../../core/present/results/table-order';
  import IconButton from './IconButton.svelte';
  import Scroll from './Scroll.svelte';
  import { TableSort } from './table-sort.svelte';

  interface Props {
    label: string;
    items: Item[];
    keyOf(item: Item): string;
    /** What a search looks in. Without it there is no search box. */
    textOf?(item: Item): string;
    /** Switches all the items that the search finds. */
    onswitch?(items: Item[], on: boolean): void;
    /** The key of an item whose page is to be shown. */
    reveal?: string | null;
    pageSize?: number;
    editable?: boolean;
    head: Snippet<[TableSort<Item>]>;
    row: Snippet<[Item]>;
    foot?: Snippet;
    /** Shown below the table, with all the items that the search finds. */
    actions?: Snippet<[Item[]]>;
  }

  let {
    label,
    items,
    keyOf,
    textOf,
    onswitch,
    reveal,
    pageSize = 20,
    editable,
    head,
    row,
    foot,
    actions,
  }: Props = $props();
  let wantedPage = $state(0);
  let query = $state('');
  const isLong = $derived(items.length > pageSize);
  const sort = new TableSort<Item>(() => isLong);
  const sorted = $derived(sort.sorted(items));
  const found = $derived(isLong && textOf ? itemsMatching(sorted, query, textOf) : sorted);
  const lastPage = $derived(Math.max(0, Math.ceil(found.length / pageSize) - 1));
  const page = $derived(Math.min(wantedPage, lastPage));
  const pageItems = $derived(isLong ? found.slice(page * pageSize, (page + 1) * pageSize) : found);
  const foundCount = $derived(formatInteger(found.length));
  const switchedText = $derived(found.length === items.length ? 'all' : `these ${foundCount}`);

  $effect(() => {
    void [query, sort.order];
    wantedPage = 0;
  });

  $effect(() => {
    const key = reveal;
    if (!key) return;
    const index = untrack(() => found.findIndex((item) => keyOf(item) === key));
    if (index >= 0) wantedPage = Math.floor(index / pageSize);
  });
</script>

{#if isLong && (textOf || onswitch)}
  <div class="row tools">
    {#if textOf}
      <input type="search" aria-label="Search this table" placeholder="Search" bind:value={query} />
    {/if}
    {#if onswitch && found.length > 0}
      <button type="button" onclick={() => onswitch(found, true)}>Switch {switchedText} on</button>
      <button type="button" onclick={() => onswitch(found, false)}>
        Switch {switchedText} off
      </button>
    {/if}
  </div>
{/if}
<Scroll {label}>
  <table aria-label={label} class={{ editable }}>
    <thead>{@render head(sort)}</thead>
    <tbody>
      {#each pageItems as item (keyOf(item))}{@render row(item)}{/each}
    </tbody>
    {#if foot}<tfoot>{@render foot()}</tfoot>{/if}
  </table>
</Scroll>
{#if isLong && found.length === 0}
  <p class="hint" role="status">No row holds “{query.trim()}”.</p>
{:else if lastPage > 0}
  <div class="row hint figure pages">
    {page * pageSize + 1}–{page * pageSize + pageItems.length} of {foundCount}
    <IconButton
      label="Previous page"
      icon={ChevronLeft}
      data-repeatable
      disabled={page === 0}
      onclick={() => (wantedPage = page - 1)}
    />
    <IconButton
      label="Next page"
      icon={ChevronRight}
      data-repeatable
      disabled={page === lastPage}
      onclick={() => (wantedPage = page + 1)}
    />
  </div>
{/if}
{@render actions?.(found)}

<style>
  .pages {
    justify-content: flex-end;
  }

  .tools input {
    width: 200px;
  }

  .tools > * {
    min-height: 30px;
    padding-block: 2px;
  }
</style>
