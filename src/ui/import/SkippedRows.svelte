<script lang="ts">
  import { formatCount } from '../../core/common/text';
  import type { SourceView } from '../../core/files/import/preview';
  import { sum } from '../../core/maths/statistics';
  import PagedTable from '../shared/PagedTable.svelte';

  let { sources }: { sources: SourceView[] } = $props();
  const total = $derived(sum(sources.map(({ skippedCount }) => skippedCount)));
  const rows = $derived(
    sources.flatMap(({ key, name, skipped }) =>
      skipped.map((row, index) => ({ ...row, name, key: `${key} ${index}` })),
    ),
  );
</script>

{#if total > 0}
  <details open>
    <summary>
      {formatCount(total, 'skipped row')}{rows.length < total
        ? `, of which ${rows.length.toLocaleString('en')} are listed`
        : ''}
    </summary>
    <PagedTable label="Skipped rows" items={rows} keyOf={({ key }) => key} pageSize={6}>
      {#snippet head()}
        <tr>
          {#if sources.length > 1}<th class="text">File</th>{/if}
          <th>Line</th><th class="text">Reason</th>
        </tr>
      {/snippet}
      {#snippet row({ name, line, reason })}
        <tr>
          {#if sources.length > 1}<td class="text narrow">{name}</td>{/if}
          <td class="narrow">{line}</td>
          <td class="text reason">{reason}</td>
        </tr>
      {/snippet}
    </PagedTable>
  </details>
{/if}

<style>
  .reason {
    white-space: normal;
  }
</style>
