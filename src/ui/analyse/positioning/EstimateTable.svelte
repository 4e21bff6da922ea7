<script lang="ts">
  import type { TableRow, TableSpec } from '../../../core/present/results/table';
  import TableCard from '../../shared/TableCard.svelte';

  interface Props {
    table: TableSpec;
    selectedId: string | null;
    onselect(id: string): void;
  }

  let { table, selectedId, onselect }: Props = $props();
</script>

{#snippet point({ key }: TableRow, name: string)}
  <button
    class="quiet"
    title="Show on the plan"
    aria-pressed={key === selectedId}
    onclick={() => onselect(key)}
  >
    {name}
  </button>
{/snippet}

<TableCard {table} label="Estimates" custom={{ 0: point }} selectedKey={selectedId} />

<style>
  button.quiet {
    color: inherit;
    font-weight: 500;
  }
</style>
