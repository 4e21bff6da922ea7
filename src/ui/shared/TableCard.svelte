<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import DataTable from './DataTable.svelte';
  import ResultHeading from './ResultHeading.svelte';

  let { table, ...rest }: ComponentProps<typeof DataTable> = $props();
</script>

<section class="card">
  <ResultHeading title={table.title} hint={table.subject} {table} />
  <DataTable {table} {...rest} />
</section>
