<!-- The files of one shape: how they are read, the evidence for that, and the result. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { formatCount } from '../../../core/common/text';
  import { ledgerTable } from '../../../core/files/import/ledger-of';
  import type { SheetRecipe, TableRecipe } from '../../../core/files/import/recipe';
  import type { SheetView, TableView } from '../../../core/files/import/views';
  import Message from '../../shared/Message.svelte';
  import type { Importing } from '../importing.svelte';
  import Notes from '../ledger/Notes.svelte';
  import TableAccount from '../ledger/TableAccount.svelte';
  import QuestionBox from '../QuestionBox.svelte';
  import ColumnRange from './ColumnRange.svelte';
  import ColumnTable from './ColumnTable.svelte';
  import { withCorrections } from './corrections';
  import LayoutFields from './LayoutFields.svelte';
  import LevelFields from './LevelFields.svelte';
  import RowFilters from './RowFilters.svelte';
  import SheetTable from './SheetTable.svelte';

  /** With more columns than this, it is quicker to set several at once. */
  const FEW_COLUMNS = 4;

  let { importing, table: previewed }: { importing: Importing; table: TableView } = $props();
  let isAdjusting = $state(untrack(() => previewed.problem !== null));

  const { shape, sheets, question, problem, findings } = $derived(previewed);
  // The latest corrections lie over the preview, so that one that follows quickly builds on them.
  const table = $derived(withCorrections(previewed, importing.choices.recipe.tables[shape]));
  const name = $derived(
    sheets.length === 1
      ? sheets[0]!.name
      : `${formatCount(sheets.length, 'file')} like ${sheets[0]!.name}`,
  );
  const isAllLeftOut = $derived(sheets.every(({ rules }) => rules.leftOut));
  const hasColumns = $derived(table.columns.length > 0);
  const isDone = $derived(importing.phase === 'done');
  const surprises = $derived([
    ...findings.filter(({ kind }) => kind !== null),
    ...sheets.flatMap(({ remarks }) => remarks),
  ]);
  const evidence = $derived(findings.filter(({ kind }) => kind === null));
  const hasFaultyRows = $derived(
    sheets.some(({ unusedRows }) => unusedRows.some(({ isExpected }) => !isExpected)),
  );

  function correctTable(change: TableRecipe): void {
    importing.correct({ tables: { [shape]: change } });
  }

  function correctSheets(chosen: SheetView[], change: SheetRecipe): void {
    importing.correct({ sheets: Object.fromEntries(chosen.map(({ key }) => [key, change])) });
  }
</script>

<section class="card" aria-label={name}>
  <div class="row apart">
    <h3>{name} <span class="hint">{table.format}</span></h3>
    {#if !isDone}
      <label class="choice">
        <input
          type="checkbox"
          checked={isAllLeftOut}
          onchange={({ currentTarget }) =>
            correctSheets(sheets, { leftOut: currentTarget.checked })}
        />
        Leave out
      </label>
    {/if}
  </div>
  {#if isAllLeftOut}
    <p class="hint">Unused: {sheets[0]!.unusedReason}</p>
  {:else}
    {#if problem}<Message text={problem.message} />{/if}
    {#if question}<QuestionBox {importing} {question} />{/if}
    <Notes label="Assumptions" notes={surprises.map(({ message }) => message)} />
    <fieldset class="stack" disabled={isDone}>
      {#if hasColumns}<ColumnTable
          {table}
          namesAnchors={isAdjusting}
          onchange={correctTable}
        />{/if}
      {#if (hasColumns || table.layout) && !isDone}
        <details bind:open={isAdjusting}>
          <summary>How it is read</summary>
          {#if isAdjusting}
            <div class="stack adjustments">
              <Notes label="Evidence" notes={evidence.map(({ message }) => message)} />
              {#if table.layout}
                <LayoutFields {table} onchange={(layout) => correctTable({ layout })} />
              {/if}
              {#if table.columns.length > FEW_COLUMNS}
                <ColumnRange {table} onchange={correctTable} />
              {/if}
              {#if hasColumns}
                <LevelFields {table} onchange={correctTable} />
                <RowFilters {table} onchange={(filters) => correctTable({ filters })} />
              {/if}
            </div>
          {/if}
        </details>
      {/if}
      {#if !problem}<SheetTable {table} onchange={correctSheets} />{/if}
    </fieldset>
    {#if !problem && !question}
      <TableAccount table={ledgerTable(previewed)} listsUnusedOnly open={hasFaultyRows} />
    {/if}
  {/if}
</section>

<style>
  h3 {
    overflow-wrap: anywhere;
  }

  h3 span {
    margin-left: 6px;
    font-weight: 400;
  }

  fieldset {
    gap: 12px;
  }

  .adjustments {
    padding-left: 14px;
    border-left: 2px solid var(--line);
  }
</style>
