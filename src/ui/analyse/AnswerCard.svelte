<!-- The first thing on Analyse: how large the error is, and how sure that is. -->
<script lang="ts">
  import type { Answer } from '../../core/present/results/answer';
  import Explained from '../shared/Explained.svelte';

  let { answer }: { answer: Answer } = $props();
</script>

<section class="card" aria-label="Result">
  <p class="sentence">
    {#if answer.figure}<strong class="figure">{answer.figure}</strong>{/if}
    <Explained text={answer.sentence} />
  </p>
  {#if answer.badges.length + answer.details.length > 0}
    <p class="muted">
      {#each answer.badges as { text, isCaution } (text)}
        <span class={['badge', { caution: isCaution }]}><Explained {text} /></span>
      {/each}
      <Explained text={answer.details.join(' ')} />
    </p>
  {/if}
</section>

<style>
  section {
    gap: 6px;
  }

  .sentence {
    font-size: clamp(15px, 1.3vw, 17px);
  }

  strong {
    margin-right: 4px;
    font-size: clamp(30px, 3vw, 38px);
    font-weight: 680;
    letter-spacing: -0.02em;
    line-height: 1.1;
  }

  .badge {
    display: inline-block;
    margin-right: 6px;
    white-space: normal;
  }
</style>
