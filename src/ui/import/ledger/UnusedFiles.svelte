<script lang="ts">
  import { formatCount } from '../../../core/common/text';
  import type { UnusedFile } from '../../../core/files/import/views';
  import PagedTable from '../../shared/PagedTable.svelte';

  let { files }: { files: Pick<UnusedFile, 'name' | 'reason'>[] } = $props();
  const rows = $derived(files.map((file, index) => ({ ...file, key: String(index) })));
</script>

{#if files.length > 0}
  <section class="card" aria-label="Unused files">
    <h3>{formatCount(files.length, 'unused file')}</h3>
    <PagedTable
      label="Unused files"
      items={rows}
      keyOf={({ key }) => key}
      textOf={({ name, reason }) => `${name} ${reason}`}
      pageSize={6}
    >
      {#snippet head()}<tr><th class="text">File</th><th class="text">Reason</th></tr>{/snippet}
      {#snippet row({ name, reason })}
        <tr><th>{name}</th><td class="text">{reason}</td></tr>
      {/snippet}
    </PagedTable>
  </section>
{/if}

<style>
  tr > * {
    white-space: normal;
  }
</style>
