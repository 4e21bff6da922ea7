<!-- Keeps only the rows where a column has one of some values, or leaves those rows out. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import { headingOf } from '../../../core/files/import/ledger-of';
  import type { RowFilter } from '../../../core/files/tables/reading-rules';
  import type { TableView } from '../../../core/files/import/views';
  import IconButton from '../../shared/IconButton.svelte';
  import TextField from '../../shared/TextField.svelte';

  const MAX_OFFERED_VALUES = 12;

  let { table, onchange }: { table: TableView; onchange(filters: RowFilter[]): void } = $props();
  const { filters } = $derived(table.rules);

  function commonValues(column: number): string[] {
    return table.columns[column]?.values.slice(0, MAX_OFFERED_VALUES) ?? [];
  }

  /** It starts with the commonest value, since with none it would keep no row. */
  function add(select: HTMLSelectElement): void {
    const column = Number(select.value);
    const values = commonValues(column).slice(0, 1);
    select.value = '';
    onchange([...filters, { column, values, keeps: values.length > 0 }]);
  }

  function edit(index: number, change: Partial<RowFilter>): void {
    onchange(filters.with(index, { ...filters[index]!, ...change }));
  }

  function setValue(index: number, value: string, isOn: boolean): void {
    const others = filters[index]!.values.filter((other) => other !== value);
    edit(index, { values: isOn ? [...others, value] : others });
  }
</script>

{#each filters as { column, values, keeps }, index (index)}
  {const heading = $derived(headingOf(table, column))}
  <div class="row" role="group" aria-label="Rows by {heading}">
    <select
      aria-label="What the filter does"
      value={String(keeps)}
      onchange={({ currentTarget }) => edit(index, { keeps: currentTarget.value === 'true' })}
    >
      <option value="true">Only the rows</option>
      <option value="false">Not the rows</option>
    </select>
    <span>where <b>{heading}</b> is</span>
    {#each new Set([...commonValues(column), ...values]) as value (value)}
      <label class="choice">
        <input
          type="checkbox"
          checked={values.includes(value)}
          onchange={({ currentTarget }) => setValue(index, value, currentTarget.checked)}
        />
        {value || '(empty)'}
      </label>
    {/each}
    <div class="other">
      <TextField
        bare
        label="Another value of {heading}"
        placeholder="Another value"
        value=""
        commit={(text) => setValue(index, text, true)}
      />
    </div>
    <IconButton
      label="Remove this filter"
      icon={X}
      onclick={() => onchange(filters.toSpliced(index, 1))}
    />
  </div>
{/each}
<select aria-label="Choose rows by a column" onchange={({ currentTarget }) => add(currentTarget)}>
  <option value="">Only the rows where…</option>
  {#each table.columns.keys() as value (value)}<option {value}>
      {headingOf(table, value)}
    </option>{/each}
</select>

<style>
  select {
    align-self: start;
    width: auto;
    max-width: 100%;
    field-sizing: content;
  }

  .choice {
    gap: 6px;
    margin-right: 4px;
    overflow-wrap: anywhere;
  }

  .other {
    width: 130px;
  }
</style>
