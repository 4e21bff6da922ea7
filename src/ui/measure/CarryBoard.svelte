<!-- With one board for all anchors, the user confirms each move before anything is recorded. -->
<script lang="ts">
  import type { Anchor } from '../../core/campaign/campaign';
  import { formatQuantity } from '../../core/common/text';
  import AnchorName from '../shared/AnchorName.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import Shortcut from './Shortcut.svelte';

  let { workspace, anchor }: { workspace: Workspace; anchor: Anchor } = $props();
  const { open, bindings } = $derived(workspace);
  /**
   * The board that is bound to another anchor, or else the first. `Recorder` checks there is one.
   */
  const board = $derived(
    bindings.usableBoards.find(({ id }) => bindings.anchorIdOf(id)) ?? bindings.usableBoards[0]!,
  );
</script>

<div class="carry">
  <p class="ask">
    First carry {board.label} to <AnchorName campaign={open.campaign} id={anchor.id} />
  </p>
  {#if anchor.xM !== null && anchor.yM !== null}
    <p class="muted">
      x {formatQuantity(anchor.xM, 2, 'm')}, y {formatQuantity(anchor.yM, 2, 'm')}
    </p>
  {/if}
</div>
<div class="row">
  <Shortcut key=" " main onclick={() => bindings.bind(anchor.id, board.id)}>
    The board is at {anchor.name}
  </Shortcut>
</div>

<style>
  .carry {
    display: grid;
    flex: 1;
    align-content: center;
    padding: 16px 24px;
    border-radius: var(--radius);
    background: var(--accent-wash);
    font-size: clamp(17px, 3.4cqw, 28px);
  }

  .ask {
    font-size: 1.5em;
  }
</style>
