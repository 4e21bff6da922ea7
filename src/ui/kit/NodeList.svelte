<!-- The boards to program, and which of them are done. -->
<script lang="ts" module>
  import type { NodeCounts, PlannedNode } from '../../core/field/kit/campaign-nodes';

  export const SCANNERS: PlannedNode[] = [
    { role: 'wifi', name: 'wifi' },
    { role: 'bluetooth', name: 'bluetooth' },
  ];
</script>

<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Plus from '@lucide/svelte/icons/plus';
  import { nodeLabel } from '../../core/field/decoding/kit-messages';

  interface Props {
    nodes: PlannedNode[];
    doneNames: string[];
    chosenName: string | undefined;
    canAdd: boolean;
    onchoose(name: string): void;
    onadd(list: keyof NodeCounts): void;
  }

  let { nodes, doneNames, chosenName, canAdd, onchoose, onadd }: Props = $props();
</script>

{#snippet choice(node: PlannedNode)}
  <label class="choice">
    <input
      type="radio"
      name="node"
      checked={node.name === chosenName}
      onchange={() => onchoose(node.name)}
    />
    <span>
      {nodeLabel(node)}
      {#if node.anchor && node.anchor.name !== node.name}<span class="hint">
          {node.anchor.name}
        </span>{/if}
    </span>
    {#if doneNames.includes(node.name)}<Check
        size={18}
        class="good"
        aria-label="programmed"
        role="img"
      />{/if}
  </label>
{/snippet}

<div class="list" role="radiogroup" aria-label="Role">
  <h3>A network</h3>
  {#each nodes as node (node.name)}{@render choice(node)}{/each}
  {#if canAdd}
    <div class="row">
      <button
        class="quiet"
        aria-label="Add an anchor"
        data-repeatable
        onclick={() => onadd('anchors')}
      >
        <Plus size={14} />Anchor
      </button>
      <button class="quiet" aria-label="Add a tag" data-repeatable onclick={() => onadd('tags')}>
        <Plus size={14} />Tag
      </button>
    </div>
  {/if}
  <h3>Or one ESP32 alone</h3>
  {#each SCANNERS as node (node.name)}{@render choice(node)}{/each}
</div>

<style>
  .list {
    display: grid;
    gap: 8px;
  }

  .row {
    gap: 0;
    margin-left: -10px;
  }
</style>
