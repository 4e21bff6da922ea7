<!-- A board's latest bytes, as hex and as text. -->
<script lang="ts">
  import { MediaQuery } from 'svelte/reactivity';
  import { hexDump } from '../../core/field/boards/raw-bytes';
  import { download } from '../browser/download';
  import Scroll from '../shared/Scroll.svelte';
  import type { Board } from '../state/boards.svelte';
  import { latestBytesOf } from './latest-bytes';

  const ROWS = 12;

  let { board }: { board: Board } = $props();
  let frozen = $state.raw<Uint8Array | null>(null);
  const narrow = new MediaQuery('(width < 640px)');
  const latestBytes = latestBytesOf(() => board.id);
  const bytesPerRow = $derived(narrow.current ? 8 : 16);
  const bytes = $derived(frozen ?? latestBytes());
</script>

{#if bytes.length === 0}
  <p class="muted">No byte has arrived at this baud rate.</p>
{:else}
  <Scroll label="Latest bytes"><pre>{hexDump(bytes, ROWS, bytesPerRow)}</pre></Scroll>
  <div class="row">
    <button onclick={() => (frozen = frozen ? null : bytes)}>{frozen ? 'Resume' : 'Pause'}</button>
    <button onclick={() => download('raw-bytes.log', new Blob([Uint8Array.from(bytes)]))}>
      Save the last {bytes.length} bytes
    </button>
  </div>
{/if}

<style>
  pre {
    min-width: fit-content;
    margin: 0;
    padding: 8px 12px;
    border-radius: 8px;
    background: var(--sunken);
    font-size: 13px;
    line-height: 17px;
  }
</style>
