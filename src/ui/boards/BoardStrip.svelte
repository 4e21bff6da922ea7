<!-- The strip at the foot of every screen: the boards, and advice for those in trouble. -->
<script lang="ts">
  import CircleHelp from '@lucide/svelte/icons/circle-question-mark';
  import Usb from '@lucide/svelte/icons/usb';
  import { SvelteMap } from 'svelte/reactivity';
  import type { Anchor } from '../../core/campaign/campaign';
  import { whyNoSerial } from '../../serial/web-serial';
  import IconButton from '../shared/IconButton.svelte';
  import Message from '../shared/Message.svelte';
  import { keepOffsetsWithBoards } from '../state/board-stations.svelte';
  import { type Board, boards } from '../state/boards.svelte';
  import { captureFeed } from '../state/capture-feed.svelte';
  import { programRequest } from '../state/program-request.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import BoardChip from './BoardChip.svelte';
  import BoardDialog from './BoardDialog.svelte';
  import { adviceFor, awaitsProgram } from './health';
  import PortHelp from './PortHelp.svelte';
  import ReturnPrompt from './ReturnPrompt.svelte';
  import UseNode from './UseNode.svelte';

  /** With more boards, each shows only its level, so that they keep to one row. */
  const MAX_DETAILED_BOARDS = 4;
  const MAX_ADVICE_MESSAGES = 2;

  let { workspace }: { workspace: Workspace | null } = $props();
  let shownId = $state<string | null>(null);
  let showsHelp = $state(false);

  const serialProblem = whyNoSerial();
  const shown = $derived(boards.all.find(({ id }) => id === shownId));
  // A tag that sends bursts is silent most of the time.
  const expectsSilence = $derived(workspace?.open.campaign.capture.endBy === 'burst');
  const troubled = $derived(
    boards.all
      .map((board) => ({ board, advice: adviceToShow(board) }))
      .filter(({ advice }) => advice),
  );

  /** By board id. An unplugged board is bound to nothing, but is still known by its anchor. */
  const lastAnchorIds = new SvelteMap<string, string | undefined>();

  $effect(() => {
    for (const { id } of boards.open) lastAnchorIds.set(id, workspace?.bindings.anchorIdOf(id));
  });

  $effect(() => {
    if (workspace) keepOffsetsWithBoards(workspace);
  });

  function anchorOf(board: Board): Anchor | undefined {
    return workspace?.open.campaign.anchors.find(({ id }) => id === lastAnchorIds.get(board.id));
  }

  function nameOf(board: Board): string {
    const anchor = anchorOf(board);
    return anchor ? `${anchor.name} (${board.label})` : board.label;
  }

  function adviceToShow(board: Board): string | null {
    const status = captureFeed.statuses[board.id];
    const isSilent = status?.health === 'silent' || status?.health === 'replies';
    const hasProblem = board.problem || status?.problem || status?.refusedChannel;
    if (expectsSilence && isSilent && !hasProblem) return null;
    return adviceFor(board, status);
  }
</script>

<section aria-label="Boards">
  {#each troubled.slice(0, MAX_ADVICE_MESSAGES) as { board, advice } (board.id)}
    <Message tone={board.problem ? 'error' : 'warning'} text="{nameOf(board)}: {advice}">
      {#if awaitsProgram(board, captureFeed.statuses[board.id])}
        <button class="primary" onclick={() => programRequest.open(board.port)}>
          Program this board
        </button>
      {/if}
      <button onclick={() => (shownId = board.id)}>Settings</button>
    </Message>
  {/each}
  {#if workspace}<ReturnPrompt {workspace} /><UseNode {workspace} />{/if}
  <div class="strip">
    <button
      aria-label="Connect a board"
      disabled={serialProblem !== null}
      onclick={() => boards.connect()}
    >
      <Usb size={16} /><span class={{ brief: boards.all.length > 0 }}>Connect a board</span>
    </button>
    <div class={['chips', { crowded: boards.all.length > MAX_DETAILED_BOARDS }]}>
      {#each boards.all as board (board.id)}
        <BoardChip
          {board}
          {workspace}
          anchorId={anchorOf(board)?.id}
          onclick={() => (shownId = board.id)}
        />
      {:else}
        <p class="hint">{serialProblem?.message ?? 'No board is connected.'}</p>
      {/each}
    </div>
    <IconButton
      label="Help with a missing port"
      icon={CircleHelp}
      onclick={() => (showsHelp = true)}
    />
  </div>
</section>

{#if shown}
  <BoardDialog
    board={shown}
    recording={workspace?.measuring.busy ?? false}
    campaignChannel={workspace?.open.campaign.radio.channel ?? null}
    onclose={() => (shownId = null)}
  />
{/if}
{#if programRequest.current}
  {#await import('../kit/ProgramDialog.svelte') then { default: ProgramDialog }}
    <ProgramDialog {workspace} />
  {/await}
{/if}
{#if showsHelp}<PortHelp open={workspace?.open ?? null} onclose={() => (showsHelp = false)} />{/if}

<style>
  section {
    display: flex;
    flex-direction: column;
    gap: 6px;
    padding: 8px clamp(12px, 2vw, 24px);
    border-top: 1px solid var(--line);
    background: var(--surface);
  }

  .strip {
    display: flex;
    align-items: center;
    gap: 10px;
  }

  .strip > button {
    flex: none;
  }

  .chips {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 6px;
    min-height: 44px;
    overflow: auto;
  }

  .crowded :global(.hint.figure) {
    display: none;
  }

  @media (width >= 900px) {
    .chips {
      flex-wrap: wrap;
      max-height: 94px;
    }
  }

  @media (width < 560px) {
    .brief {
      display: none;
    }
  }
</style>
