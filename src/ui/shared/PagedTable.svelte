<script lang="ts" generics="Item">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import ChevronRight from '@lucide/svelte/icons/chevron-right';
  import { type Snippet, untrack } from 'svelte';
  import IconButton from './IconButton.svelte';
  import Scroll from './Scroll.svelte';

  interface Props {
    label: string;
    items: Item[];
    keyOf(item: Item): string;
    /** The key of an item whose page is to be shown. */
    reveal?: string | null;
    pageSize?: number;
    editable?: boolean;
    head: Snippet;
    row: Snippet<[Item]>;
    foot?: Snippet;
  }

  let { label, items, keyOf, reveal, pageSize = 20, editable, head, row, foot }: Props = $props();
  let wantedPage = $state(0);
  const lastPage = $derived(Math.max(0, Math.ceil(items.length / pageSize) - 1));
  const page = $derived(Math.min(wantedPage, lastPage));
  const pageItems = $derived(items.slice(page * pageSize, (page + 1) * pageSize));

  $effect(() => {
    const key = reveal;
    const index = untrack(() => items.findIndex((item) => keyOf(item) === key));
    if (index >= 0) wantedPage = Math.floor(index / pageSize);
  });
</script>

<Scroll {label}>
  <table aria-label={label} class={{ editable }}>
    <thead>{@render head()}</thead>
    <tbody>
      {#each pageItems as item (keyOf(item))}{@render row(item)}{/each}
    </tbody>
    {#if foot}<tfoot>{@render foot()}</tfoot>{/if}
  </table>
</Scroll>
{#if lastPage > 0}
  <div class="row hint figure">
    {page * pageSize + 1}–{page * pageSize + pageItems.length} of {items.length}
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

<style>
  div {
    justify-content: flex-end;
  }
</style>
