<!-- What each file of one shape gives, and what is said of it: its distance, role, group and so on. -->
<script lang="ts">
  import { formatFixed, formatInteger } from '../../../core/common/text';
  import { pathOf } from '../../../core/files/import/ledger-of';
  import type { SheetRecipe } from '../../../core/files/import/recipe';
  import type { SheetView, TableView } from '../../../core/files/import/views';
  import { sum } from '../../../core/maths/statistics';
  import { itemsMatching } from '../../../core/present/results/table-order';
  import PagedTable from '../../shared/PagedTable.svelte';
  import Switch from '../../shared/Switch.svelte';
  import { DISTANCE_FIELD, LEVEL_SHEET_FIELDS, OTHER_SHEET_FIELDS } from './sheet-fields';
  import SheetCell from './SheetCell.svelte';

  const PAGE_SIZE = 8;

  interface Props {
    table: TableView;
    onchange(sheets: SheetView[], change: SheetRecipe): void;
  }

  let { table, onchange }: Props = $props();
  let query = $state('');
  let askedTitles = $state<string[]>([]);
  const { sheets, takesDistances } = $derived(table);
  const hasLevels = $derived(table.holds === 'levels');
  const isSeveral = $derived(sheets.length > 1);
  const hasFolders = $derived(sheets.some(({ folder }) => folder !== sheets[0]!.folder));
  const found = $derived(itemsMatching(sheets, query, pathOf));
  const foundText = $derived(
    `${found.length < sheets.length ? 'these' : 'all'} ${formatInteger(found.length)}`,
  );
  const fields = $derived(hasLevels ? LEVEL_SHEET_FIELDS : OTHER_SHEET_FIELDS);
  const shownFields = $derived(
    fields.filter(
      (field) =>
        askedTitles.includes(field.title) ||
        (field === DISTANCE_FIELD && takesDistances) ||
        sheets.some(({ rules }) => field.textOf(rules) !== ''),
    ),
  );
  const otherFields = $derived(fields.filter((field) => !shownFields.includes(field)));

  function showField(select: HTMLSelectElement): void {
    askedTitles.push(select.value);
    select.value = '';
  }
</script>

{#snippet controls(chosen: SheetView[], subject: string, heading: string)}
  {#if isSeveral}
    <td class="narrow">
      <Switch
        label="Use {subject}"
        on={chosen.some(({ rules }) => !rules.leftOut)}
        onchange={(on) => onchange(chosen, { leftOut: !on })}
      />
    </td>
  {/if}
  <th>{heading}</th>
  {#each shownFields as field (field)}<SheetCell
      {field}
      sheets={chosen}
      {subject}
      {onchange}
    />{/each}
{/snippet}

{#snippet totals()}
  <tr>
    {@render controls(found, `${foundText} files`, `Set ${foundText}`)}
    <td>{formatInteger(sum(found.map(({ usedRows }) => usedRows)))}</td>
    {#if hasLevels}
      <td>{formatInteger(sum(found.map(({ readings }) => readings)))}</td>
      <td></td>
    {/if}
  </tr>
{/snippet}

{#if sheets.length > PAGE_SIZE}
  <input
    type="search"
    aria-label="Find files"
    placeholder="Find files, to set them together"
    bind:value={query}
  />
{/if}
<PagedTable
  label="Files"
  items={found}
  keyOf={({ key }) => key}
  pageSize={PAGE_SIZE}
  foot={found.length > 1 ? totals : undefined}
  editable
>
  {#snippet head()}
    <tr>
      {#if isSeveral}<th class="text">Use</th>{/if}
      <th class="text">
        <div class="row">
          File
          {#if otherFields.length > 0}
            <select
              aria-label="Say more of each file"
              onchange={({ currentTarget }) => showField(currentTarget)}
            >
              <option value="">Set {hasLevels ? 'role, group, floor' : 'floor, lines'}…</option>
              {#each otherFields as { title } (title)}<option>{title}</option>{/each}
            </select>
          {/if}
        </div>
      </th>
      {#each shownFields as { title, unit } (title)}
        <th class={{ text: !unit }}>{unit ? `${title} (${unit})` : title}</th>
      {/each}
      <th>Rows used</th>
      {#if hasLevels}<th>Readings</th><th>Mean (dBm)</th>{/if}
    </tr>
  {/snippet}
  {#snippet row(sheet)}
    {const name = $derived(hasFolders ? pathOf(sheet) : sheet.name)}
    <tr class={{ off: sheet.unusedReason !== null }}>
      {@render controls([sheet], name, name)}
      {#if sheet.unusedReason !== null && isSeveral}
        <td class="reason" colspan={hasLevels ? 3 : 1}>{sheet.unusedReason}</td>
      {:else}
        <td>{formatInteger(sheet.usedRows)}</td>
        {#if hasLevels}
          <td>{formatInteger(sheet.readings)}</td>
          <td>{formatFixed(sheet.meanDbm, 3)}</td>
        {/if}
      {/if}
    </tr>
  {/snippet}
</PagedTable>

<style>
  input {
    max-width: 280px;
  }

  .row {
    flex-wrap: nowrap;
    align-items: baseline;
  }

  .row select {
    color: var(--muted);
  }

  .reason {
    white-space: normal;
  }
</style>
