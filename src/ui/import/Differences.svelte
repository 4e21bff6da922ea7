<!-- What differs between a campaign and the file that is added: the choices, and what needs none. -->
<script lang="ts">
  import type { Answer, Difference } from '../../core/campaign/merging/differences';
  import { formatCount } from '../../core/common/text';
  import type { Importing } from './importing.svelte';

  const PAGE_SIZE = 50;
  const SIDES: Partial<Record<Answer, string>> = { mine: 'Here', theirs: 'In the file' };
  const OUTCOMES = { mine: 'Kept as here', theirs: 'Taken from the file', both: 'Joined' };

  let { importing, differences }: { importing: Importing; differences: Difference[] } = $props();
  let shownQuestionCount = $state(PAGE_SIZE);
  let shownSettledCount = $state(PAGE_SIZE);

  const { answers } = $derived(importing.choices);
  const questions = $derived(differences.filter(({ reason }) => reason !== null));
  const settled = $derived(differences.filter(({ reason }) => reason === null));
  const takenCount = $derived(settled.filter(({ answer }) => answer !== 'mine').length);
  /** Only these have a value on each side, and so can be answered all at once. */
  const twoSided = $derived(questions.filter(hasTwoSides));

  function hasTwoSides({ options }: Pick<Difference, 'options'>): boolean {
    return options.some(([answer]) => answer === 'theirs');
  }

  function answerAll(answer: Answer): void {
    importing.answer(Object.fromEntries(twoSided.map(({ key }) => [key, answer])));
  }
</script>

{#if questions.length > 0}
  <section class="card" aria-label="Choices">
    <div class="row apart">
      <h3>Which is right?</h3>
      {#if twoSided.length > 1 && importing.phase !== 'done'}
        <div class="row">
          <button onclick={() => answerAll('mine')}>All as here</button>
          <button onclick={() => answerAll('theirs')}>All as in the file</button>
        </div>
      {/if}
    </div>
    {#each questions.slice(0, shownQuestionCount) as { key, subject, aspect, reason, options } (key)}
      <fieldset class={{ unanswered: !answers[key] }} disabled={importing.phase === 'done'}>
        <legend><b>{subject}: {aspect}.</b> <span class="muted">{reason}</span></legend>
        <div class="options">
          {#each options as [answer, label] (answer)}
            <label class="choice">
              <input
                type="radio"
                name={key}
                checked={answers[key] === answer}
                onchange={() => importing.answer({ [key]: answer })}
              />
              <span>
                {#if SIDES[answer] && hasTwoSides({ options })}<span class="muted">
                    {SIDES[answer]}:
                  </span>{/if}
                {label}
              </span>
            </label>
          {/each}
        </div>
      </fieldset>
    {/each}
    {#if questions.length > shownQuestionCount}
      <div>
        <button data-repeatable onclick={() => (shownQuestionCount += PAGE_SIZE)}>
          Show more of the {questions.length}
        </button>
      </div>
    {/if}
  </section>
{/if}

{#if settled.length > 0}
  <details open={questions.length === 0 && takenCount > 0 && settled.length <= 8}>
    <summary>
      {formatCount(takenCount, 'change')} taken from the file, and {settled.length - takenCount} kept
      from here
    </summary>
    <table aria-label="Changes">
      <thead>
        <tr><th>What</th><th>Here</th><th>In the file</th><th>Result</th></tr>
      </thead>
      <tbody>
        {#each settled.slice(0, shownSettledCount) as { key, subject, aspect, mine, theirs, answer } (key)}
          <tr>
            <th scope="row">{subject}: {aspect}</th>
            <td class={{ muted: answer === 'theirs' }}>{mine}</td>
            <td class={{ muted: answer === 'mine' }}>{theirs}</td>
            <td>{OUTCOMES[answer!]}</td>
          </tr>
        {/each}
      </tbody>
    </table>
    {#if settled.length > shownSettledCount}
      <button data-repeatable onclick={() => (shownSettledCount += PAGE_SIZE)}>
        Show more of the {settled.length}
      </button>
    {/if}
  </details>
{/if}

<style>
  fieldset {
    min-width: 0;
    overflow-wrap: anywhere;
  }

  legend {
    padding: 0;
  }

  .options {
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 280px), 1fr));
    gap: 4px 16px;
    margin-top: 4px;
  }

  table {
    width: 100%;
    margin-top: 8px;
  }

  th,
  td {
    text-align: left;
    white-space: normal;
    overflow-wrap: anywhere;
  }
</style>
