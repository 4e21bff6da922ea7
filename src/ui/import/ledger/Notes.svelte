<!-- Sentences about an import. Of very many, the first are shown until the rest are asked for. -->
<script lang="ts">
  import { formatInteger } from '../../../core/common/text';

  const PAGE_SIZE = 8;

  let { label, notes }: { label: string; notes: string[] } = $props();
  let shownCount = $state(PAGE_SIZE);
</script>

{#if notes.length > 0}
  <ul aria-label={label}>
    {#each notes.slice(0, shownCount) as note, index (index)}<li>{note}</li>{/each}
  </ul>
  {#if notes.length > shownCount}
    <button class="quiet" data-repeatable onclick={() => (shownCount *= 4)}>
      Show more of the {formatInteger(notes.length)}
    </button>
  {/if}
{/if}

<style>
  ul {
    padding-left: 18px;
    overflow-wrap: anywhere;
  }

  button {
    align-self: start;
  }
</style>
