<!-- Renders a `TableSpec`. Exports are made from the same spec, so they match the screen. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import {
    type TableCell,
    type TableRow,
    type TableSpec,
    cellText,
    headingsOf,
    isAnnotated,
    withNoBreakSpaces,
  } from '../../core/present/results/table';
  import { seriesColour } from './colours';
  import PagedTable from './PagedTable.svelte';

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
  }

  let {
    table,
    label,
    nameColumnIndex = 0,
    custom = {},
    selectedKey,
    pageSize,
    editable,
  }: Props = $props();
  const { columns, rows, totals, notes } = $derived(table);
  const headings = $derived(headingsOf(columns));
  const hasTwoHeaderRows = $derived(headings.some(({ grouped }) => grouped));
  const groupStartIndexes = $derived(
    headings.filter(({ grouped }) => grouped).map((heading) => heading.columns[0]),
  );

  function classOf(columnIndex: number): Record<string, boolean> {
    return {
      text: columns[columnIndex]!.holds === 'text',
      first: groupStartIndexes.includes(columnIndex),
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

{#snippet swatch(colour: number | undefined)}
  {#if colour !== undefined}<i style:background={seriesColour(colour)}></i>{/if}
{/snippet}

{#snippet rowCells(cells: TableCell[], row?: TableRow)}
  {#each columns as column, columnIndex (columnIndex)}
    {const cell = $derived(cells[columnIndex])}
    {const annotated = $derived(isAnnotated(cell) ? cell : null)}
    {#if annotated?.value === null}
      <td
        class={['muted', classOf(columnIndex), { reason: spanOf(cell) > 2 }]}
        colspan={annotated.span}
        title={annotated.detail}
      >
        {annotated.remark}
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
          {@render swatch(columnIndex === nameColumnIndex ? row?.colour : undefined)}{cellText(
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
  reveal={selectedKey}
  {pageSize}
  {editable}
  foot={totals && foot}
>
  {#snippet head()}
    <tr>
      {#each headings as { text, columns: columnIndexes, grouped }, index (index)}
        <th
          class={['heading', classOf(columnIndexes[0]!), { group: grouped }]}
          colspan={grouped ? columnIndexes.length : undefined}
          rowspan={hasTwoHeaderRows && !grouped ? 2 : undefined}
        >
          {withNoBreakSpaces(text)}
        </th>
      {/each}
    </tr>
    {#if hasTwoHeaderRows}
      <tr>
        {#each columns as { title, group, colour }, columnIndex (columnIndex)}
          {#if group}<th class={classOf(columnIndex)}>{@render swatch(colour)}{title}</th>{/if}
        {/each}
      </tr>
    {/if}
  {/snippet}
  {#snippet row(tableRow)}
    <tr class={{ off: tableRow.isSwitchedOff, selected: tableRow.key === selectedKey }}>
      {@render rowCells(tableRow.cells, tableRow)}
    </tr>
  {/snippet}
</PagedTable>
{#if notes?.length}<p class="hint">{notes.join(' ')}</p>{/if}

<style>
  th:not(.text) {
    font-variant-numeric: inherit;
    text-align: right;
  }

  .heading {
    white-space: normal;
  }

  th.group {
    border-bottom: 0;
    text-align: left;
  }

  .first {
    border-left: 1px solid var(--line);
  }

  .strong {
    font-weight: 600;
  }

  .sign {
    color: var(--muted);
    font-weight: 400;
  }

  .reason {
    text-align: left;
    white-space: normal;
  }

  i {
    display: inline-block;
    width: 0.72em;
    height: 0.72em;
    margin-right: 0.45em;
    border-radius: 0.16em;
  }

  :is(th, td):has(> :global(button)) {
    padding-block: 1px;
  }

  :is(th, td) > :global(button) {
    margin-inline: -7px;
  }
</style>
