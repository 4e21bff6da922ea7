<!-- Asks which anchor a free board is, when anchors have lost theirs. Nothing is bound unasked. -->
<script lang="ts">
  import { formatQuantity } from '../../core/common/text';
  import { matchReconnectedBoard } from '../../core/field/capture/binding';
  import { shortcutOf } from '../shared/keys';
  import Message from '../shared/Message.svelte';
  import type { Workspace } from '../state/workspace.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  let declinedIds = $state.raw<string[]>([]);

  const { open, bindings } = $derived(workspace);
  const board = $derived(
    bindings.freeBoards.findLast(
      ({ id, status }) => status && !declinedIds.includes(id) && status.health !== 'listening',
    ),
  );
  const { candidates, doubtful } = $derived(
    matchReconnectedBoard(bindings.lost, board?.levelDbm ?? null),
  );
  const [likeliest] = $derived(candidates);

  const nameOf = (anchorId: string): string =>
    open.campaign.anchors.find(({ id }) => id === anchorId)!.name;
  const levelText = (levelDbm: number | null): string =>
    levelDbm === null ? 'nothing' : formatQuantity(levelDbm, 0, 'dBm');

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
      : `Is ${board.label} the board at ${name}? It hears ${levelText(board.levelDbm)} now; ${name} heard ${levelText(likeliest.levelDbm)} before.`}
  >
    {#each candidates as { anchorId, levelDbm }, index (anchorId)}
      {const isSuggested = $derived(index === 0 && !doubtful)}
      <button class={{ primary: isSuggested }} onclick={() => bindings.bind(anchorId, board.id)}>
        {#if isSuggested}Yes, {name} <kbd>Y</kbd>{:else}{nameOf(anchorId)}
          <span class="hint figure">{levelText(levelDbm)} before</span>{/if}
      </button>
    {/each}
    <button onclick={() => (declinedIds = [...declinedIds, board.id])}>
      {candidates.length > 1 ? 'None' : 'No'}
    </button>
  </Message>
{/if}
