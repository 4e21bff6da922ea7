<script lang="ts">
  import { quantity } from '../../core/text';
  import Monitor from '../boards/Monitor.svelte';
  import AnchorName from '../shared/AnchorName.svelte';
  import Empty from '../shared/Empty.svelte';
  import { boards } from '../state/boards.svelte';
  import type { Workspace } from '../state/workspace.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  const { campaign } = $derived(workspace.open);
</script>

<div>
  <h1>Live</h1>
  <p class="muted">Each board’s packets as they arrive. Only takes are saved.</p>
</div>
<div class="columns" style:--column="560px">
  {#each boards.open as board (board.id)}
    {const index = $derived(
      campaign.anchors.findIndex(({ id }) => id === workspace.bindings.anchorIdOf(board.id)),
    )}
    <section class="card">
      <div class="row apart">
        <h2>
          {#if index < 0}{board.label}{:else}<AnchorName
              {campaign}
              id={campaign.anchors[index]!.id}
            /> <span class="hint">{board.label}</span>{/if}
        </h2>
        <b class="figure">{quantity(board.levelDbm, 1, 'dBm')}</b>
      </div>
      <Monitor {board} colour={index < 0 ? null : index} />
    </section>
  {:else}
    <Empty
      title="No board is connected"
      text={campaign.simulated
        ? 'Simulated boards appear once the campaign has anchors. Add some in Set up.'
        : 'Choose “Connect a board” below to watch its samples, sequence numbers and level.'}
    />
  {/each}
</div>

<style>
  b {
    font-size: 24px;
  }
</style>
