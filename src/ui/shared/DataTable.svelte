<!-- Shows a table's description, which is also what is exported. -->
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
    nameAt?: number;
    /** By column: what to show in place of a cell's text, such as a button or a field. */
    custom?: Record<number, Snippet<[TableRow, string]>>;
    selectedKey?: string | null;
    pageSize?: number;
    editable?: boolean;
  }

  let { table, label, nameAt = 0, custom = {}, selectedKey, pageSize, editable }: Props = $props();
  const { columns, rows, totals, notes } = $derived(table);
  const headings = $derived(headingsOf(columns));
  const twoRows = $derived(headings.some(({ grouped }) => grouped));
  const groupStarts = $derived(headings.flatMap((each) => (each.grouped ? each.columns[0] : [])));

  function classOf(at: number): Record<string, boolean> {
    return { text: columns[at]!.holds === 'text', first: groupStarts.includes(at) };
  }

  function spanOf(cell: TableCell): number {
    return (isAnnotated(cell) && cell.span) || 1;
  }

  function isCovered(cells: TableCell[], at: number): boolean {
    return cells.some((cell, from) => from < at && at < from + spanOf(cell));
  }
</script>

{#snippet swatch(colour: number | undefined)}
  {#if colour !== undefined}<i style:background={seriesColour(colour)}></i>{/if}
{/snippet}

{#snippet line(cells: TableCell[], row?: TableRow)}
  {#each columns as column, at (at)}
    {const cell = $derived(cells[at])}
    {const remarked = $derived(isAnnotated(cell) ? cell : null)}
    {#if remarked?.value === null}
      <td
        class={['muted', classOf(at), { reason: spanOf(cell) > 2 }]}
        colspan={remarked.span}
        title={remarked.detail}
      >
        {remarked.remark}
      </td>
    {:else if !isCovered(cells, at)}
      <svelte:element this={at === nameAt ? 'th' : 'td'} class={[classOf(at), column.look]}>
        {#if row && custom[at]}
          {@render custom[at](row, cellText(cell, column))}
        {:else}
          {#if remarked?.sign}<span class="sign" title={remarked.remark}>{remarked.sign}</span>
          {:else if remarked}<span class="badge caution">{remarked.remark}</span>{/if}
          {@render swatch(at === nameAt ? row?.colour : undefined)}{cellText(cell, column)}
        {/if}
      </svelte:element>
    {/if}
  {/each}
{/snippet}

{#snippet foot()}
  {#each totals ?? [] as cells, index (index)}<tr>{@render line(cells)}</tr>{/each}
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
      {#each headings as { text, columns: under, grouped }, index (index)}
        <th
          class={['heading', classOf(under[0]!), { group: grouped }]}
          colspan={grouped ? under.length : undefined}
          rowspan={twoRows && !grouped ? 2 : undefined}
        >
          {withNoBreakSpaces(text)}
        </th>
      {/each}
    </tr>
    {#if twoRows}
      <tr>
        {#each columns as { title, group, colour }, at (at)}
          {#if group}<th class={classOf(at)}>{@render swatch(colour)}{title}</th>{/if}
        {/each}
      </tr>
    {/if}
  {/snippet}
  {#snippet row(each)}
    <tr class={{ off: each.off, selected: each.key === selectedKey }}>
      {@render line(each.cells, each)}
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
