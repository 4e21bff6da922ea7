<!-- Each anchor's latest level from one tag, and how old it is. -->
<script lang="ts">
  import type { TagState } from '../../core/analysis/tracking/tracker';
  import type { Campaign } from '../../core/campaign/campaign';
  import type { TableRow } from '../../core/present/results/table';
  import { anchorLevelTable } from '../../core/present/results/tag-tables';
  import TableCard from '../shared/TableCard.svelte';

  let { campaign, state }: { campaign: Campaign; state: TagState | undefined } = $props();
</script>

{#snippet stateCell({ key }: TableRow, text: string)}
  <span class={{ 'badge caution': state?.links[key]?.stale }}>{text}</span>
{/snippet}

<div>
  <TableCard table={anchorLevelTable(campaign, state)} custom={{ 3: stateCell }} pageSize={24} />
</div>

<style>
  div :global(table) {
    table-layout: fixed;
  }

  /* The name may be a whole MAC address, so it gets the most room. */
  div :global(thead th:first-child) {
    width: 46%;
  }

  div :global(th) {
    overflow: hidden;
    text-overflow: ellipsis;
  }

  div :global(thead th) {
    white-space: normal;
  }
</style>
