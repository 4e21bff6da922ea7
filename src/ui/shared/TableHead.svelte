<!-- The headings of a `DataTable`: one row, and a second for the columns within groups. -->
<script lang="ts">
  import {
    type TableColumn,
    type TableRow,
    cellValue,
    headingsOf,
    startsGroup,
    withNoBreakSpaces,
  } from '../../core/present/results/table';
  import type { SortValue } from '../../core/present/results/table-order';
  import Explained from './Explained.svelte';
  import SortHeading from './SortHeading.svelte';
  import Swatch from './Swatch.svelte';
  import type { TableSort } from './table-sort.svelte';

  let { columns, sort }: { columns: TableColumn[]; sort: TableSort<TableRow> } = $props();
  const headings = $derived(headingsOf(columns));
  const hasTwoRows = $derived(headings.some(({ grouped }) => grouped));

  /** An interval is sorted by its lower end. */
  function sortValue({ cells }: TableRow, columnIndex: number): SortValue {
    const value = cellValue(cells[columnIndex]);
    return Array.isArray(value) ? value[0] : value;
  }
</script>

{#snippet columnHeading(columnIndex: number, text: string)}
  {const { title, flatTitle, group, holds, colour } = $derived(columns[columnIndex]!)}
  {const fullTitle = $derived(flatTitle ?? title)}
  <SortHeading
    {sort}
    title={group ? `${group}, ${fullTitle}` : fullTitle}
    valueOf={(row) => sortValue(row, columnIndex)}
    text={holds === 'text'}
    class={{ 'starts-group': startsGroup(columns, columnIndex) }}
    rowspan={hasTwoRows && !group ? 2 : undefined}
  >
    <Swatch {colour} /><Explained text={withNoBreakSpaces(text)} />
  </SortHeading>
{/snippet}

<tr class="wraps">
  {#each headings as { text, columns: columnIndexes, grouped }, index (index)}
    {#if grouped}
      <th class="group starts-group" colspan={columnIndexes.length}>
        <Explained text={withNoBreakSpaces(text)} />
      </th>
    {:else}{@render columnHeading(columnIndexes[0]!, text)}{/if}
  {/each}
</tr>
{#if hasTwoRows}
  <tr>
    {#each columns as { title, group }, columnIndex (columnIndex)}
      {#if group}{@render columnHeading(columnIndex, title)}{/if}
    {/each}
  </tr>
{/if}

<style>
  /* On a phone the table scrolls, since wrapping would put each word on a line of its own. */
  @media (width >= 720px) {
    .wraps > :global(th) {
      white-space: normal;
    }
  }

  th.group {
    border-bottom: 0;
    text-align: left;
  }
</style>
