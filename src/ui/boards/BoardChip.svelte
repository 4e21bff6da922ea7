<!-- One board in the strip: its anchor or role, and its live level. -->
<script lang="ts">
  import ChevronUp from '@lucide/svelte/icons/chevron-up';
  import { formatLossWithLabel, formatQuantity } from '../../core/common/text';
  import { nodeLabel } from '../../core/field/decoding/kit-messages';
  import AnchorName from '../shared/AnchorName.svelte';
  import type { Board } from '../state/boards.svelte';
  import { captureFeed } from '../state/capture-feed.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import { HEALTH_LABELS } from './health';

  interface Props {
    board: Board;
    workspace: Workspace | null;
    /** The anchor that it is bound to, or was when it dropped out. */
    anchorId: string | undefined;
    onclick(): void;
  }

  const ROLE_LABELS = { wired: 'No anchor', walking: 'Walks', gateway: 'Gateway' };

  let { board, workspace, anchorId, onclick }: Props = $props();
  const status = $derived(board.problem ? undefined : captureFeed.statuses[board.id]);

  /** What to call a board that is bound to no anchor. */
  function roleLabel({ rig }: Workspace): string {
    if (status?.node) {
      const receiver = status.followed?.receiver;
      const isRelayed = receiver && receiver !== status.node.name;
      return isRelayed ? `Level at ${receiver}` : nodeLabel(status.node);
    }
    if (rig.kind === 'walking' && rig.walker?.id !== board.id) return 'Another tag';
    return ROLE_LABELS[rig.kind];
  }
</script>

<button class={{ closed: board.problem }} title="Monitor and settings" {onclick}>
  <span class="who">
    {#if workspace && anchorId}
      <AnchorName campaign={workspace.open.campaign} id={anchorId} />
      <span class="hint">{board.label}</span>
    {:else}
      <b>{board.label}</b>
      {#if workspace && !board.problem}<span class="hint">
          {roleLabel(workspace)}
        </span>{/if}
    {/if}
  </span>
  {#if status?.health === 'receiving'}
    <b class="level figure">{formatQuantity(status.levelDbm, 0, 'dBm')}</b>
    <span class="hint figure">
      <span>{formatQuantity(status.packetsPerS, 1, 'packets/s')}</span>
      <span>{formatLossWithLabel(status.loss)}</span>
    </span>
  {:else}
    <span class="muted">
      {board.problem ? 'Not connected' : HEALTH_LABELS[status?.health ?? 'listening']}
    </span>
  {/if}
  <ChevronUp size={14} class="muted" />
</button>

<style>
  button {
    flex: none;
    gap: 6px;
    height: 44px;
    padding: 0 4px 0 8px;
    border-color: var(--line);
    line-height: 1.25;
    text-align: left;
    outline-offset: -2px;
  }

  .closed {
    border: 1px dashed var(--bad);
  }

  .who,
  .hint {
    display: flex;
    flex-direction: column;
  }

  .hint {
    font-size: 11.5px;
  }

  .hint.figure {
    min-width: 84px;
  }

  .level {
    font-size: 16px;
  }

  @media (width < 560px) {
    .who .hint {
      display: block;
      max-width: 64px;
      overflow: hidden;
      text-overflow: ellipsis;
      white-space: nowrap;
    }
  }
</style>
