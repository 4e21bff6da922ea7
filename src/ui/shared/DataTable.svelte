<!-- Renders a `TableSpec`. Exports are made from the same spec, so they match the screen. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import {
    type TableCell,
    type TableRow,
    type TableSpec,
    asShown,
    cellText,
    isAnnotated,
    searchText,
    startsGroup,
  } from '../../core/present/results/table';
  import Explained from './Explained.svelte';
  import PagedTable from './PagedTable.svelte';
  import Swatch from './Swatch.svelte';
  import TableHead from './TableHead.svelte';

  interface Props {
    table: TableSpec;
    label?: string;
    /** The column that names each row. */
    nameColumnIndex?: number;
    /** By column: what to show in place of a cell's text, such as a button or a field. */
    custom?: Record<number, Snippet<[TableRow, string]>>;
    selectedKey?: string | null;
    pageSize?: number;
    editable?: boolean;
    /** Switches all the rows that a search finds. */
    onswitch?(keys: Set<string>, on: boolean): void;
  }

  let {
    table,
    label,
    nameColumnIndex = 0,
    custom = {},
    selectedKey,
    pageSize,
    editable,
    onswitch,
  }: Props = $props();
  const { columns, rows, totals, notes } = $derived(asShown(table));

  function classOf(columnIndex: number): Record<string, boolean> {
    return {
      text: columns[columnIndex]!.holds === 'text',
      wraps: columns[columnIndex]!.wraps ?? false,
      'starts-group': startsGroup(columns, columnIndex),
    };
  }

  function spanOf(cell: TableCell): number {
    return (isAnnotated(cell) && cell.span) || 1;
  }

  /** Whether an earlier cell spans this column. */
  function isCovered(cells: TableCell[], columnIndex: number): boolean {
    return cells.some(
      (cell, startIndex) => startIndex < columnIndex && columnIndex < startIndex + spanOf(cell),
    );
  }
</script>

{#snippet rowCells(cells: TableCell[], row?: TableRow)}
  {#each columns as column, columnIndex (columnIndex)}
    {const cell = $derived(cells[columnIndex])}
    {const annotated = $derived(isAnnotated(cell) ? cell : null)}
    {#if annotated && (annotated.value === null || annotated.hidesValue)}
      <td
        class={['muted', classOf(columnIndex), { reason: spanOf(cell) > 2 }]}
        colspan={annotated.span}
        title={annotated.detail}
      >
        <Explained text={annotated.remark} />
      </td>
    {:else if !isCovered(cells, columnIndex)}
      <svelte:element
        this={columnIndex === nameColumnIndex ? 'th' : 'td'}
        class={[classOf(columnIndex), column.emphasis]}
      >
        {#if row && custom[columnIndex]}
          {@render custom[columnIndex](row, cellText(cell, column))}
        {:else}
          {#if annotated?.sign}<span class="sign" title={annotated.remark}>{annotated.sign}</span>
          {:else if annotated}<span class="badge caution">{annotated.remark}</span>{/if}
          <Swatch colour={columnIndex === nameColumnIndex ? row?.colour : undefined} />{cellText(
            cell,
            column,
          )}
        {/if}
      </svelte:element>
    {/if}
  {/each}
{/snippet}

{#snippet foot()}
  {#each totals ?? [] as cells, index (index)}<tr>{@render rowCells(cells)}</tr>{/each}
{/snippet}

<PagedTable
  label={label ?? table.title}
  items={rows}
  keyOf={({ key }) => key}
  textOf={columns.some(({ holds }) => holds === 'text') ? searchText : undefined}
  onswitch={onswitch && ((found, on) => onswitch(new Set(found.map(({ key }) => key)), on))}
  reveal={selectedKey}
  {pageSize}
  {editable}
  foot={totals && foot}
>
  {#snippet head(sort)}<TableHead {columns} {sort} />{/snippet}
  {#snippet row(tableRow)}
    <tr class={{ off: tableRow.isSwitchedOff, selected: tableRow.key === selectedKey }}>
      {@render rowCells(tableRow.cells, tableRow)}
    </tr>
  {/snippet}
</PagedTable>
{#if notes?.length}<p class="hint"><Explained text={notes.join(' ')} /></p>{/if}

<style>
  th:not(.text) {
    font-variant-numeric: inherit;
    text-align: right;
  }

  .strong {
    font-weight: 600;
  }

  .sign {
    color: var(--muted);
    font-weight: 400;
  }

  .reason,
  .wraps {
    text-align: left;
    white-space: normal;
  }

  :is(th, td):has(> :global(button)) {
    padding-block: 1px;
  }

  :is(th, td) > :global(button) {
    margin-inline: -7px;
  }
</style>
