<!-- An editor for each shape of table. Of very many, only the first and the one that asks are shown. -->
<script lang="ts">
  import { formatCount } from '../../../core/common/text';
  import type { TableView } from '../../../core/files/import/views';
  import type { Importing } from '../importing.svelte';
  import TableEditor from './TableEditor.svelte';

  const PAGE_SIZE = 10;

  let { importing, tables }: { importing: Importing; tables: TableView[] } = $props();
  let shownCount = $state(PAGE_SIZE);
  const asking = $derived(tables.find(({ question }) => question));
  const shown = $derived(tables.filter((table, index) => index < shownCount || table === asking));
</script>

{#each shown as table (table.shape)}<TableEditor {importing} {table} />{/each}
{#if shown.length < tables.length}
  <button data-repeatable onclick={() => (shownCount += PAGE_SIZE)}>
    Show more: {formatCount(tables.length - shown.length, 'other kind')} of table
  </button>
{/if}
