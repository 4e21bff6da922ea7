<!-- What one column holds and in which unit, or what a run of alike columns holds. -->
<script lang="ts">
  import { formatCount } from '../../../core/common/text';
  import { headingOf } from '../../../core/files/import/ledger-of';
  import type { TableView } from '../../../core/files/import/views';
  import {
    type ColumnMapping,
    type ColumnName,
    COLUMN_NAMES,
    columnTitle,
    isWideTable,
    unitsOf,
  } from '../../../core/files/tables/columns';
  import TextField from '../../shared/TextField.svelte';
  import { type ColumnRun, withRunAssigned } from './column-runs';

  interface Props {
    table: TableView;
    run: ColumnRun;
    namesAnchors: boolean;
    onchange(columns: ColumnMapping[]): void;
  }

  let { table, run, namesAnchors, onchange }: Props = $props();
  const { first, last } = $derived(run);
  const { columns } = $derived(table.rules);
  const { name, unit, label } = $derived(columns[first]!);
  const isSingle = $derived(first === last);
  const title = $derived(
    isSingle ? headingOf(table, first) : formatCount(last - first + 1, 'more column'),
  );
  /** Only levels may have several columns. */
  const names = $derived<ColumnName[]>(isSingle ? COLUMN_NAMES : ['rssi']);
  const units = $derived(Object.keys(unitsOf(name)));
  /** A time such as 12:30:05 has no unit to choose. */
  const holdsClockTimes = $derived(
    name === 'time' && table.firstRows[0]?.cells[first]?.includes(':'),
  );

  function edit(change: Partial<ColumnMapping>): void {
    onchange(columns.with(first, { ...columns[first]!, ...change }));
  }
</script>

<th class="text">
  <div class="title" {title}>{title}</div>
  <select
    class={{ used: name }}
    aria-label="{title} holds"
    value={name ?? ''}
    onchange={({ currentTarget }) =>
      onchange(withRunAssigned(table, run, (currentTarget.value as ColumnName) || null))}
  >
    <option value="">Not used</option>
    {#each names as value (value)}<option {value}>{columnTitle(value)}</option>{/each}
  </select>
  {#if units.length > 0 && !holdsClockTimes}
    <select
      aria-label="Unit of {title}"
      value={unit || units[0]}
      onchange={({ currentTarget }) => edit({ unit: currentTarget.value })}
    >
      {#each units as option (option)}<option>{option}</option>{/each}
    </select>
  {/if}
  {#if namesAnchors && isSingle && name === 'rssi' && isWideTable(columns)}
    <div class="label">
      <TextField
        bare
        label="Anchor or distance of {title}"
        title="The anchor’s name, or a distance such as 2 m"
        placeholder="Anchor, or 2 m"
        value={label}
        commit={(text) => edit({ label: text })}
      />
    </div>
  {/if}
</th>

<style>
  th.text {
    vertical-align: top;
  }

  .title {
    max-width: 30ch;
    margin-bottom: 4px;
    overflow: hidden;
    text-overflow: ellipsis;
  }

  select {
    field-sizing: content;
  }

  .used {
    border-color: var(--accent);
  }

  .label {
    width: 110px;
    margin-top: 4px;
  }
</style>
