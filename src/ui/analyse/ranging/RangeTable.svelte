<script lang="ts">
  import type { RangeModelId } from '../../../core/analysis/ranging/range-models';
  import type { ShownGroup } from '../../../core/present/results/ranging-charts';
  import { rangeTable } from '../../../core/present/results/ranging-tables';
  import type { TableRow } from '../../../core/present/results/table';
  import TableCard from '../../shared/TableCard.svelte';

  interface Props {
    group: ShownGroup;
    modelId: RangeModelId;
    onpackets(pointId: string, name: string): void;
  }

  let { group, modelId, onpackets }: Props = $props();
</script>

{#snippet packets({ key }: TableRow, count: string)}
  {const { distanceM, spreadDb } = $derived(group.levels.find(({ pointId }) => pointId === key)!)}
  {#if spreadDb === null}{count}{:else}
    <button
      class="quiet"
      aria-label="Show the {count} packets at {distanceM} m"
      title="Show the histogram and time series"
      onclick={() => onpackets(key, `${distanceM} m`)}
    >
      {count}
    </button>
  {/if}
{/snippet}

<TableCard table={rangeTable(group, modelId)} custom={{ 1: packets }} />

<style>
  button.quiet {
    color: var(--accent);
    text-decoration: underline;
  }
</style>
