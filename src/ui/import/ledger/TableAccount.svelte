<!-- How many of a table's columns and rows are used, and what became of each. -->
<script lang="ts">
  import { groups } from 'd3-array';
  import type { LedgerTable } from '../../../core/campaign/ledger';
  import { formatCount, formatInteger } from '../../../core/common/text';
  import { sum } from '../../../core/maths/statistics';
  import PagedTable from '../../shared/PagedTable.svelte';
  import UnusedRows from './UnusedRows.svelte';

  const MAX_SHOWN_HEADINGS = 12;

  interface Props {
    table: LedgerTable;
    /** Set where the used columns are in view already. */
    listsUnusedOnly?: boolean;
    open?: boolean;
  }

  let { table, listsUnusedOnly = false, open = false }: Props = $props();
  const { sheets, columns } = $derived(table);
  const usedRows = $derived(sum(sheets.map((sheet) => sheet.usedRows)));
  const unusedRows = $derived(
    sum(sheets.flatMap((sheet) => sheet.unusedRows.map(({ count }) => count))),
  );
  const usedColumns = $derived(columns.filter(({ isUsed }) => isUsed).length);
  const listed = $derived(columns.filter(({ isUsed }) => !(isUsed && listsUnusedOnly)));
  const fates = $derived(
    groups(listed, ({ isUsed, account }) => (isUsed ? account : `Unused: ${account}`)),
  );
  const summary = $derived(
    `Used: ${shareText(usedRows, usedRows + unusedRows, 'row')} and ${shareText(usedColumns, columns.length, 'column')}`,
  );
  // Derived from the prop alone, so that a new preview does not shut what the user has opened.
  let isOpen = $derived(open);

  function shareText(used: number, total: number, noun: string): string {
    if (used < total) return `${formatInteger(used)} of ${formatCount(total, noun)}`;
    return total > 2 ? `all ${formatCount(total, noun)}` : formatCount(total, noun);
  }
</script>

{#snippet headings(names: string[])}
  {#if names.length > MAX_SHOWN_HEADINGS}
    <details>
      <summary>{formatCount(names.length, 'column')}, from {names[0]} to {names.at(-1)}</summary>
      {names.join(', ')}
    </details>
  {:else}{names.join(', ')}{/if}
{/snippet}

{#if fates.length + unusedRows === 0}
  <p class="hint">{summary}.</p>
{:else}
  <details bind:open={isOpen}>
    <summary>{summary}</summary>
    <div class="stack">
      <UnusedRows {sheets} />
      {#if fates.length > 0}
        <PagedTable label="Use of the columns" items={fates} keyOf={([fate]) => fate} pageSize={12}>
          {#snippet head()}<tr><th class="text">Columns</th><th class="text">Use</th></tr>{/snippet}
          {#snippet row([fate, members])}
            <tr>
              <td class="text">{@render headings(members.map(({ heading }) => heading))}</td>
              <td class="text">{fate}</td>
            </tr>
          {/snippet}
        </PagedTable>
      {/if}
    </div>
  </details>
{/if}

<style>
  .stack {
    gap: 8px;
  }

  td {
    width: 50%;
    vertical-align: top;
    white-space: normal;
  }
</style>
