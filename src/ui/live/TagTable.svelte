<!-- A row of figures for each tag. Its name is a button that chooses it. -->
<script lang="ts">
  import type { Snapshot } from '../../core/analysis/tracking/tracker';
  import type { Campaign } from '../../core/campaign/campaign';
  import type { Position } from '../../core/maths/geometry/position';
  import type { TableRow } from '../../core/present/results/table';
  import { tagTable } from '../../core/present/results/tag-tables';
  import { seriesColour } from '../shared/colours';
  import TableCard from '../shared/TableCard.svelte';

  interface Props {
    campaign: Campaign;
    snapshot: Snapshot;
    truths: Map<string, Position>;
    chosenTag: string | undefined;
    onchoose(tag: string): void;
  }

  let { campaign, snapshot, truths, chosenTag, onchoose }: Props = $props();
  const { tags } = $derived(snapshot);
  const isOnlyTag = $derived(tags.length === 1);
</script>

{#snippet tagButton({ key }: TableRow, name: string)}
  {const index = $derived(tags.findIndex(({ tag }) => tag === key))}
  <button
    class="quiet"
    aria-pressed={key === chosenTag}
    data-heard-ms={tags[index]?.lastHeardMs}
    onclick={() => onchoose(key)}
  >
    <i style:background={isOnlyTag ? 'var(--accent)' : seriesColour(index)}></i>{name}
  </button>
{/snippet}

{#if tags.length === 0}
  <section class="card"><p class="muted">No tag has been heard yet.</p></section>
{:else}
  <div class={{ lone: isOnlyTag }}>
    <TableCard
      table={tagTable(campaign, { snapshot, truths })}
      custom={{ 0: tagButton }}
      selectedKey={isOnlyTag ? null : chosenTag}
      pageSize={12}
    />
  </div>
{/if}

<style>
  div :global(thead th) {
    white-space: normal;
  }

  div :global(table) {
    table-layout: fixed;
  }

  div :global(tbody th) {
    overflow: hidden;
  }

  div :global(.reason) {
    color: var(--warn);
  }

  .lone :global(td:not(.reason)) {
    font-size: 20px;
    font-weight: 650;
  }

  button.quiet {
    color: inherit;
  }

  i {
    width: 10px;
    height: 10px;
    border-radius: 50%;
  }
</style>
