<!-- The rows that gave no reading, by file and reason. -->
<script lang="ts">
  import type { LedgerSheet } from '../../../core/campaign/ledger';
  import { formatInteger } from '../../../core/common/text';
  import PagedTable from '../../shared/PagedTable.svelte';
  import { formatLineRuns, runsOf } from '../typed-values';

  const MAX_SHOWN_RUNS = 20;

  let { sheets }: { sheets: LedgerSheet[] } = $props();
  const rows = $derived(
    sheets.flatMap(({ name, unusedRows }, sheetIndex) =>
      unusedRows.map((unused, index) => ({ ...unused, name, key: `${sheetIndex} ${index}` })),
    ),
  );

  function linesText(lines: number[], count: number): string {
    const runs = runsOf(lines);
    const isCut = runs.length > MAX_SHOWN_RUNS || lines.length < count;
    const shown = formatLineRuns(runs.slice(0, MAX_SHOWN_RUNS));
    return isCut && shown ? `${shown}, …` : shown;
  }
</script>

{#if rows.length > 0}
  <PagedTable
    label="Unused rows"
    items={rows}
    keyOf={({ key }) => key}
    textOf={({ name, reason }) => `${name} ${reason}`}
    pageSize={6}
  >
    {#snippet head()}
      <tr>
        {#if sheets.length > 1}<th class="text">File</th>{/if}
        <th>Rows</th><th class="text">Why they are unused</th><th class="text">Lines</th>
      </tr>
    {/snippet}
    {#snippet row({ name, count, reason, lines })}
      <tr>
        {#if sheets.length > 1}<td class="text narrow">{name}</td>{/if}
        <td class="narrow">{formatInteger(count)}</td>
        <td class="text wrapped">{reason}</td>
        <td class="text wrapped">{linesText(lines, count)}</td>
      </tr>
    {/snippet}
  </PagedTable>
{/if}

<style>
  .wrapped {
    white-space: normal;
  }
</style>
