<!-- Plain text, in which each term of the glossary can be clicked for its definition. -->
<script lang="ts">
  import { splitAtTerms } from '../../core/present/results/glossary';
  import Term from './Term.svelte';

  let { text }: { text: string } = $props();
</script>

{#each splitAtTerms(text) as piece, index (index)}
  {#if piece.termId}<Term id={piece.termId}>{piece.text}</Term>{:else}{piece.text}{/if}
{/each}
