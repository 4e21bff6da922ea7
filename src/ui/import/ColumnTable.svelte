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

  const MAX_CELL_CHARACTERS = 40;

  let { batch, onchange }: { batch: BatchView; onchange(columns: ColumnMapping[]): void } =
    $props();
  const { columns, header, firstRows, isCapture } = $derived(batch);
  // A capture has every column, whether or not its format fills it.
  const shownIndexes = $derived(
    [...columns.keys()].filter(
      (index) => !isCapture || columns[index]!.name || firstRows.some((cells) => cells[index]),
    ),
  );
  const titleOf = (index: number): string => header?.[index]?.trim() || `Column ${index + 1}`;

  /** A time such as 12:30:05 has no unit to choose. */
  function holdsClockTimes(index: number): boolean {
    return columns[index]!.name === 'time' && Boolean(firstRows[0]?.[index]?.includes(':'));
  }

  function setName(index: number, name: ColumnName | null): void {
    onchange(assignColumn(columns, index, name, titleOf(index)));
  }
</script>

<Scroll label="Columns">
  <table>
    <thead>
      <tr>
        {#each shownIndexes as index (index)}
          {const { name, unit } = $derived(columns[index]!)}
          {const units = $derived(Object.keys(unitsOf(name)))}
          <th class="text">
            <div>{titleOf(index)}</div>
            <select
              class={{ used: name }}
              aria-label="{titleOf(index)} holds"
              value={name ?? ''}
              onchange={({ currentTarget }) =>
                setName(index, (currentTarget.value as ColumnName) || null)}
            >
              <option value="">Not used</option>
              {#each Object.entries(COLUMNS) as [value, [text]] (value)}<option {value}>
                  {text}
                </option>{/each}
            </select>
            {#if units.length > 0 && !holdsClockTimes(index)}
              <select
                aria-label="Unit of {titleOf(index)}"
                value={unit || units[0]}
                onchange={({ currentTarget }) =>
                  onchange(columns.with(index, { ...columns[index]!, unit: currentTarget.value }))}
              >
                {#each units as option (option)}<option>{option}</option>{/each}
              </select>
            {/if}
          </th>
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each firstRows as cells, rowIndex (rowIndex)}
        <tr>
          {#each shownIndexes as index (index)}<td
              class={['text', { muted: !columns[index]!.name }]}
            >
              {cells[index]?.slice(0, MAX_CELL_CHARACTERS)}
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
