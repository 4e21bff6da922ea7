<!-- Each board's packets as they arrive. They are drawn only while the section is open. -->
<script lang="ts">
  import { formatQuantity } from '../../core/common/text';
  import Monitor from '../boards/Monitor.svelte';
  import AnchorName from '../shared/AnchorName.svelte';
  import { boards } from '../state/boards.svelte';
  import type { Workspace } from '../state/workspace.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  let shown = $state(false);
  const { campaign } = $derived(workspace.open);
</script>

<details bind:open={shown} hidden={boards.open.length === 0}>
  <summary>Each board’s packets</summary>
  <div class="columns" style:--column="560px">
    {#each shown ? boards.open : [] as board (board.id)}
      {const anchorIndex = $derived(
        campaign.anchors.findIndex(({ id }) => id === workspace.bindings.anchorIdOf(board.id)),
      )}
      <section class="card">
        <div class="row apart">
          <h2>
            {#if anchorIndex < 0}{board.label}{:else}<AnchorName
                {campaign}
                id={campaign.anchors[anchorIndex]!.id}
              /> <span class="hint">{board.label}</span>{/if}
          </h2>
          <b class="figure">{formatQuantity(board.levelDbm, 1, 'dBm')}</b>
        </div>
        <Monitor {board} colour={anchorIndex < 0 ? null : anchorIndex} />
      </section>
    {/each}
  </div>
</details>

<style>
  b {
    font-size: 24px;
  }
</style>
