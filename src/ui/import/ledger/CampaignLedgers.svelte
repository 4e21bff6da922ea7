<!-- The account that a campaign keeps of each import: what was used, and what was not and why. -->
<script lang="ts">
  import type { Campaign } from '../../../core/campaign/campaign';
  import type { Ledger, LedgerTable } from '../../../core/campaign/ledger';
  import { formatCount, formatInteger } from '../../../core/common/text';
  import { recipeFileName } from '../../../core/files/import/recipe-name';
  import { download } from '../../browser/download';
  import { dateAndTime } from '../../shared/dates';
  import PagedTable from '../../shared/PagedTable.svelte';
  import Notes from './Notes.svelte';
  import TableAccount from './TableAccount.svelte';
  import UnusedFiles from './UnusedFiles.svelte';

  const PAGE_SIZE = 10;

  let { campaign }: { campaign: Campaign } = $props();
  let chosenIndex = $state<number | null>(null);
  let shownCount = $state(PAGE_SIZE);
  const { ledgers } = $derived(campaign);
  const index = $derived(chosenIndex ?? ledgers.length - 1);
  const ledger = $derived(ledgers[index]!);
  const unusedFiles = $derived(
    ledger.otherFiles.flatMap(({ name, unusedReason: reason }) =>
      reason === null ? [] : { name, reason },
    ),
  );
  const archiveNotes = $derived(
    ledger.otherFiles.flatMap(({ name, unusedReason }) =>
      unusedReason === null ? `The campaign file ${name} was imported with them.` : [],
    ),
  );

  function titleOf({ importedAtMs, tables }: Ledger): string {
    const names = tables.flatMap(({ sheets }) => sheets.map(({ name }) => name));
    const files = names.length === 1 ? names[0] : formatCount(names.length, 'file');
    return `${files}, imported on ${dateAndTime(importedAtMs)}`;
  }

  function saveRecipe(): void {
    const json = new Blob([ledger.recipeJson], { type: 'application/json' });
    download(recipeFileName(campaign.name), json);
  }
</script>

{#snippet sheetTable({ sheets }: LedgerTable)}
  <PagedTable
    label="Imported files"
    items={[...sheets.entries()]}
    keyOf={([sheetIndex]) => String(sheetIndex)}
    textOf={([, { name }]) => name}
    pageSize={8}
  >
    {#snippet head()}<tr>
        <th class="text">File</th><th>Rows used</th><th>Readings</th>
      </tr>{/snippet}
    {#snippet row([, { name, unusedReason, usedRows, readings }])}
      <tr class={{ off: unusedReason !== null }}>
        <th>{name}</th>
        {#if unusedReason === null}
          <td class="narrow">{formatInteger(usedRows)}</td>
          <td class="narrow">{formatInteger(readings)}</td>
        {:else}<td class="reason" colspan="2">Unused: {unusedReason}</td>{/if}
      </tr>
    {/snippet}
  </PagedTable>
{/snippet}

<div class="row apart">
  {#if ledgers.length > 1}
    <select aria-label="Import" bind:value={() => index, (chosen) => (chosenIndex = chosen)}>
      {#each ledgers as other, value (value)}<option {value}>{titleOf(other)}</option>{/each}
    </select>
  {:else}<p>{titleOf(ledger)}.</p>{/if}
  <button onclick={saveRecipe}>Save its recipe</button>
</div>
<Notes label="Notes on the import" notes={[...archiveNotes, ...ledger.notes]} />
{#each ledger.tables.slice(0, shownCount) as table (table)}
  <div class="card">
    {@render sheetTable(table)}
    <Notes label="Assumptions" notes={table.notes} />
    <TableAccount {table} open={ledger.tables.length === 1} />
  </div>
{/each}
{#if ledger.tables.length > shownCount}
  <button data-repeatable onclick={() => (shownCount *= 4)}>Show more files</button>
{/if}
<UnusedFiles files={unusedFiles} />

<style>
  select {
    width: auto;
    max-width: 100%;
  }

  .reason {
    white-space: normal;
  }
</style>
