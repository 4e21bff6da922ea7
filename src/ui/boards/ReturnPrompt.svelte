<!-- Asks which anchor a free board is, when anchors have lost theirs. Nothing is bound unasked. -->
<script lang="ts">
  import { formatQuantity } from '../../core/common/text';
  import { levelOffsetDb } from '../../core/field/boards/board-settings';
  import { matchReconnectedBoard } from '../../core/field/capture/binding';
  import { PROTOCOLS } from '../../core/field/protocols/protocol-table';
  import { shortcutOf } from '../shared/keys';
  import Message from '../shared/Message.svelte';
  import { offsetsIfBound } from '../state/board-stations.svelte';
  import type { Workspace } from '../state/workspace.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  let declinedIds = $state.raw<string[]>([]);

  const { open, bindings } = $derived(workspace);
  const board = $derived(
    bindings.freeBoards.findLast(
      ({ id, status }) => status && !declinedIds.includes(id) && status.health !== 'listening',
    ),
  );
  // An anchor's board may have an offset of its own, which a returning board has yet to get back.
  const comparableBindings = $derived(
    bindings.lost.map((binding) => ({
      ...binding,
      levelDbm: binding.levelDbm === null ? null : binding.levelDbm - shiftDbAt(binding.anchorId),
    })),
  );
  const { candidates, doubtful } = $derived(
    matchReconnectedBoard(comparableBindings, board?.levelDbm ?? null),
  );
  const [likeliest] = $derived(candidates);

  const nameOf = (anchorId: string): string =>
    open.campaign.anchors.find(({ id }) => id === anchorId)!.name;
  const levelText = (levelDbm: number | null): string =>
    levelDbm === null ? 'nothing' : formatQuantity(levelDbm, 0, 'dBm');

  /** How much the board's level would rise if it were bound to an anchor. */
  function shiftDbAt(anchorId: string): number {
    if (!board?.status) return 0;
    const { protocolId, offsetDb } = board.status;
    const protocol = PROTOCOLS.find(({ id }) => id === protocolId) ?? null;
    const offsetsDb = offsetsIfBound(workspace, board.id, anchorId);
    return offsetDb - levelOffsetDb({ ...board.settings, offsetsDb }, protocol);
  }

  /** A level as it reads with the offset of an anchor's board. */
  function levelTextAt(anchorId: string, levelDbm: number | null): string {
    return levelText(levelDbm === null ? null : levelDbm + shiftDbAt(anchorId));
  }

  function onkeydown(event: KeyboardEvent): void {
    if (shortcutOf(event) !== 'y' || event.repeat) return;
    if (!board || !likeliest || doubtful) return;
    bindings.bind(likeliest.anchorId, board.id);
  }
</script>

<svelte:window {onkeydown} />

{#if board && likeliest}
  {const name = $derived(nameOf(likeliest.anchorId))}
  <Message
    tone="info"
    text={doubtful
      ? `Which anchor is ${board.label}? It hears ${levelText(board.levelDbm)} now, which does not settle it. Choose, or hold the tag beside it in Set up.`
      : `Is ${board.label} the board at ${name}? It hears ${levelTextAt(likeliest.anchorId, board.levelDbm)} now; ${name} heard ${levelTextAt(likeliest.anchorId, likeliest.levelDbm)} before.`}
  >
    {#each candidates as { anchorId, levelDbm }, index (anchorId)}
      {const isSuggested = $derived(index === 0 && !doubtful)}
      <button class={{ primary: isSuggested }} onclick={() => bindings.bind(anchorId, board.id)}>
        {#if isSuggested}Yes, {name} <kbd>Y</kbd>{:else}{nameOf(anchorId)}
          <span class="hint figure">{levelTextAt(anchorId, levelDbm)} before</span>{/if}
      </button>
    {/each}
    <button onclick={() => (declinedIds = [...declinedIds, board.id])}>
      {candidates.length > 1 ? 'None' : 'No'}
    </button>
  </Message>
{/if}
