<!-- A file's first rows, under what each column is taken to hold. -->
<script lang="ts">
  import { formatCount } from '../../../core/common/text';
  import type { TableRecipe } from '../../../core/files/import/recipe';
  import type { TableView } from '../../../core/files/import/views';
  import Scroll from '../../shared/Scroll.svelte';
  import { foldedColumns, singleColumns } from './column-runs';
  import ColumnHeading from './ColumnHeading.svelte';

  const MAX_CELL_CHARACTERS = 40;
  const PAGE_SIZE = 40;

  interface Props {
    table: TableView;
    /** Whether the name of each column of levels can be edited. */
    namesAnchors: boolean;
    onchange(change: TableRecipe): void;
  }

  let { table, namesAnchors, onchange }: Props = $props();
  let isFolded = $state(true);
  let wantedPage = $state(0);
  const { firstRows, isCapture } = $derived(table);
  const { columns } = $derived(table.rules);
  // A capture has every column, whether or not its format fills it.
  const indexes = $derived(
    [...columns.keys()].filter(
      (index) => !isCapture || columns[index]!.name || firstRows.some(({ cells }) => cells[index]),
    ),
  );
  const folded = $derived(foldedColumns(indexes, columns));
  const runs = $derived(isFolded ? folded : singleColumns(indexes));
  const lastPage = $derived(Math.max(0, Math.ceil(runs.length / PAGE_SIZE) - 1));
  const page = $derived(Math.min(wantedPage, lastPage));
  const shown = $derived(runs.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE));
</script>

<Scroll label="Columns">
  <table>
    <thead>
      <tr>
        <th class="line">Line</th>
        {#each shown as run (run.first)}
          <ColumnHeading
            {table}
            {run}
            {namesAnchors}
            onchange={(columns) => onchange({ columns })}
          />
        {/each}
      </tr>
    </thead>
    <tbody>
      {#each firstRows as { line, cells }, rowIndex (rowIndex)}
        <tr>
          <td class="line muted">{line}</td>
          {#each shown as { first, last } (first)}
            <td class={['text', { muted: !columns[first]!.name }]}>
              {first === last ? cells[first]?.slice(0, MAX_CELL_CHARACTERS) : '…'}
            </td>
          {/each}
        </tr>
      {/each}
    </tbody>
  </table>
</Scroll>
{#if lastPage > 0 || folded.length < indexes.length}
  <div class="row hint">
    {#if lastPage > 0}
      Columns {shown[0]!.first + 1}–{shown.at(-1)!.last + 1} of {columns.length}
      <button
        class="quiet"
        data-repeatable
        disabled={page === 0}
        onclick={() => (wantedPage = page - 1)}
      >
        Earlier
      </button>
      <button
        class="quiet"
        data-repeatable
        disabled={page === lastPage}
        onclick={() => (wantedPage = page + 1)}
      >
        Later
      </button>
    {/if}
    {#if folded.length < indexes.length}
      <button class="quiet" onclick={() => (isFolded = !isFolded)}>
        {isFolded
          ? `Show each of the ${formatCount(indexes.length, 'column')}`
          : 'Fold alike columns'}
      </button>
    {/if}
  </div>
{/if}

<style>
  table {
    width: auto;
  }

  thead .line {
    vertical-align: top;
  }

  .line {
    padding-left: 0;
  }

  .row {
    justify-content: flex-end;
    margin-top: -8px;
  }
</style>
