<!-- The import's buttons, its progress, and what stands in its way. They stay in view. -->
<script lang="ts">
  import { openQuestions } from '../../core/campaign/merging/differences';
  import { formatCount } from '../../core/common/text';
  import type { Preview } from '../../core/files/import/views';
  import Message from '../shared/Message.svelte';
  import type { Importing } from './importing.svelte';
  import RecipeButtons from './RecipeButtons.svelte';

  interface Props {
    importing: Importing;
    onrun(): void;
    /** Leaves an import that is done. */
    onleave(): void;
    oncancel(): void;
  }

  let { importing, onrun, onleave, oncancel }: Props = $props();
  const { preview, problem, recipeProblem, phase, canRun } = $derived(importing);
  const isOpening = $derived(!preview && !problem);

  function obstacleText({ obstacle, differences, question, tables }: Preview): string {
    if (obstacle?.kind === 'merge-question') {
      return `${formatCount(openQuestions(differences).length, 'choice')} left to make above.`;
    }
    if (question || tables.some((table) => table.question)) {
      return 'Answer the question above first.';
    }
    const isShownAbove = tables.some((table) => table.problem?.message === obstacle?.message);
    return isShownAbove ? 'There is nothing to import yet.' : obstacle!.message;
  }
</script>

<div class="foot stack">
  {#if recipeProblem}<Message tone="error" text={recipeProblem.message} />{/if}
  {#if problem}<Message tone="error" text={problem.message} />{/if}
  <div class="row">
    {#if phase === 'done'}
      <button class="primary" onclick={onleave}>Go on</button>
      <span role="status">
        Imported. The rest of the files gave more to report, as shown above.
      </span>
    {:else}
      {#if preview}
        <button class={{ primary: canRun }} aria-disabled={!canRun} onclick={onrun}>Import</button>
      {/if}
      {#if problem?.kind === 'other-kind' || problem?.kind === 'simulated-and-real'}
        <button onclick={() => importing.choose({ into: null })}>Import separately</button>
      {/if}
      <button onclick={oncancel}>{preview || isOpening ? 'Cancel' : 'Close'}</button>
      {#if phase === 'running' || isOpening}
        {const label = $derived(isOpening ? 'Opening' : 'Importing')}
        <span class="muted" role="status">{label}…</span>
        <progress aria-label={label} value={importing.progress}></progress>
      {:else if preview}
        {#if preview.obstacle}<span class="muted" role="status">{obstacleText(preview)}</span>{/if}
        {#if preview.tables.length > 0}<RecipeButtons {importing} {preview} />{/if}
      {/if}
    {/if}
  </div>
</div>

<style>
  .foot {
    position: sticky;
    bottom: -20px;
    z-index: 1;
    gap: 8px;
    margin: 0 -20px -20px;
    padding: 12px 20px;
    border-top: 1px solid var(--line);
    background: var(--surface);
  }

  progress {
    flex: 1;
  }

  [aria-disabled='true'] {
    color: var(--muted);
    cursor: not-allowed;
  }
</style>
