<!-- Sets many neighbouring columns at once, as a table with a column for each anchor needs. -->
<script lang="ts">
  import { headingOf } from '../../../core/files/import/ledger-of';
  import type { TableRecipe } from '../../../core/files/import/recipe';
  import type { TableView } from '../../../core/files/import/views';
  import type { ColumnName } from '../../../core/files/tables/columns';
  import { withRunAssigned } from './column-runs';

  let { table, onchange }: { table: TableView; onchange(change: TableRecipe): void } = $props();
  const columnCount = $derived(table.columns.length);
  let from = $state(0);
  let to = $derived(columnCount - 1);

  function assign(name: ColumnName | null): void {
    const run = { first: Math.min(from, to), last: Math.min(Math.max(from, to), columnCount - 1) };
    onchange({ columns: withRunAssigned(table, run, name) });
  }
</script>

{#snippet options()}
  {#each table.columns.keys() as value (value)}<option {value}>
      {headingOf(table, value)}
    </option>{/each}
{/snippet}

<div class="row">
  <label class="labelled">
    <span>From column</span>
    <select bind:value={from}>{@render options()}</select>
  </label>
  <label class="labelled">
    <span>To column</span>
    <select bind:value={to}>{@render options()}</select>
  </label>
  <button onclick={() => assign('rssi')}>These hold levels</button>
  <button onclick={() => assign(null)}>These are not used</button>
</div>

<style>
  .row {
    align-items: end;
    gap: 12px;
  }

  select {
    width: 130px;
  }
</style>
