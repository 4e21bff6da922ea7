<!-- Lets the user point out the level and the other fields in a board's lines of text. -->
<script lang="ts">
  import { sampleLines } from '../../core/field/boards/raw-bytes';
  import type { LinePattern } from '../../core/field/protocols/text/pattern';
  import PatternPicker from '../shared/PatternPicker.svelte';
  import { type Board, boards } from '../state/boards.svelte';
  import { rememberPattern } from '../state/patterns';
  import { latestBytesOf } from './latest-bytes';

  let { board, ontaught }: { board: Board; ontaught(): void } = $props();
  const latestBytes = latestBytesOf(() => board.id);
  const lines = $derived(sampleLines(latestBytes()));

  function applyPattern(pattern: LinePattern | null): void {
    if (pattern) rememberPattern(pattern);
    void boards.configure(board, { pattern, protocolId: null });
    ontaught();
  }
</script>

{#if lines.length > 0 || board.settings.pattern}
  <PatternPicker {lines} taught={board.settings.pattern} onuse={applyPattern}>
    {#if board.settings.pattern}<button onclick={() => applyPattern(null)}>
        Forget the pattern
      </button>{/if}
  </PatternPicker>
{:else}
  <p class="muted">
    If a board prints its levels in a shape that Baliza does not know, you can point them out here.
    This one has printed no line with a number yet.
  </p>
{/if}
