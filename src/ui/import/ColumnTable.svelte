<!-- A file's first rows, under what each column is taken to hold. -->
<script lang="ts">
  import { assignColumn } from '../../core/files/import/assign-column';
  import type { BatchView } from '../../core/files/import/preview';
  import {
    type ColumnMapping,
    type ColumnName,
    COLUMNS,
    unitsOf,
  } from '../../core/files/tables/columns';
  import Scroll from '../shared/Scroll.svelte';

  let { batch, onchange }: { batch: BatchView; onchange(columns: ColumnMapping[]): void } =
    $props();
  const { columns, header, firstRows, isCapture } = $derived(batch);
  // A capture has every column, whether or not its format fills it.
  const shown = $derived(
    [...columns.keys()].filter(
      (at) => !isCapture || columns[at]!.name || firstRows.some((cells) => cells[at]),
    ),
  );
  const titleOf = (at: number): string => header?.[at]?.trim() || `Column ${at + 1}`;

  function setName(index: number, name: ColumnName | null): void {
    onchange(assignColumn(columns, index, name, titleOf(index)));
  }
</script>

<Scroll label="Columns">
  <table>
    <thead>
      <tr>
        {#each shown as at (at)}
          {const { name, unit } = $derived(columns[at]!)}
          {const units = $derived(Object.keys(unitsOf(name)))}
          <th class="text">
            <div>{titleOf(at)}</div>
            <select
              class={{ used: name }}
              aria-label="{titleOf(at)} holds"
              value={name ?? ''}
              onchange={({ currentTarget }) =>
                setName(at, (currentTarget.value as ColumnName) || null)}
            >
              <option value="">Not used</option>
              {#each Object.entries(COLUMNS) as [value, [text]] (value)}<option {value}>
                  {text}
                </option>{/each}
            </select>
            {#if units.length > 0 && (name !== 'time' || !firstRows[0]?.[at]?.includes(':'))}
              <select
                aria-label="Unit of {titleOf(at)}"
                value={unit || units[0]}
                onchange={({ currentTarget }) =>
                  onchange(columns.with(at, { ...columns[at]!, unit: currentTarget.value }))}
              >
                {#each units as each (each)}<option>{each}</option>{/each}
              </select>
            {/if}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each firstRows as cells, row (row)}
        <tr>
          {#each shown as at (at)}<td class={['text', { muted: !columns[at]!.name }]}>
              {cells[at]?.slice(0, 40)}
            </td>{/each}
        </tr>
      {/each}
    </tbody>
  </table>
</Scroll>

<style>
  table {
    width: auto;
  }

  th,
  td {
    white-space: nowrap;
  }

  th div {
    margin-bottom: 4px;
  }

  select {
    field-sizing: content;
  }

  .used {
    border-color: var(--accent);
  }
</style>
