<script lang="ts">
  import type { Question } from '../../core/files/import/views';
  import Message from '../shared/Message.svelte';
  import type { Importing } from './importing.svelte';

  let { importing, question }: { importing: Importing; question: Question } = $props();
</script>

<Message text={question.message}>
  {#if question.answers.length > 0}
    <div class="row answers" role="group" aria-label="Answers">
      {#each question.answers as { label, change }, index (index)}
        <button onclick={() => importing.phase === 'ready' && importing.correct(change)}>
          {label}
        </button>
      {/each}
    </div>
  {/if}
</Message>

<style>
  .answers {
    width: 100%;
  }
</style>
