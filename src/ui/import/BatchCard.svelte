<!-- A batch of files with the same layout: how they are read, what that assumes, and the result. -->
<script lang="ts">
  import { formatCount } from '../../core/common/text';
  import type { LinePattern } from '../../core/field/protocols/text/pattern';
  import { isLeftOut } from '../../core/files/import/choices';
  import type { BatchView } from '../../core/files/import/preview';
  import Message from '../shared/Message.svelte';
  import PatternPicker from '../shared/PatternPicker.svelte';
  import { rememberPattern } from '../state/patterns';
  import ColumnTable from './ColumnTable.svelte';
  import type { Importing } from './importing.svelte';
  import LevelFields from './LevelFields.svelte';
  import SkippedRows from './SkippedRows.svelte';
  import SourceTable from './SourceTable.svelte';

  const MAX_REMARKS = 8;

  let { importing, batch }: { importing: Importing; batch: BatchView } = $props();
  let teaching = $state(false);

  const { key, sources, question, problem } = $derived(batch);
  const sourceKeys = $derived(sources.map((source) => source.key));
  const name = $derived(
    sources.length === 1
      ? sources[0]!.name
      : `${formatCount(sources.length, 'file')} like ${sources[0]!.name}`,
  );
  const isAllLeftOut = $derived(
    sourceKeys.every((sourceKey) => isLeftOut(importing.choices, sourceKey, batch)),
  );
  const remarks = $derived(sources.flatMap((source) => source.remarks));

  function teach(pattern: LinePattern): void {
    rememberPattern(pattern);
    teaching = false;
    importing.choose({
      patterns: {
        ...importing.choices.patterns,
        ...Object.fromEntries(sourceKeys.map((sourceKey) => [sourceKey, pattern])),
      },
    });
  }
</script>

<section class="card" aria-label={name}>
  <div class="row apart">
    <h3>{name} <span class="hint">{batch.format}</span></h3>
    {#if !problem && importing.phase !== 'done'}
      <label class="choice">
        <input
          type="checkbox"
          checked={isAllLeftOut}
          onchange={({ currentTarget }) =>
            importing.chooseForSources(sourceKeys, { leftOut: currentTarget.checked })}
        />
        Leave out
      </label>
    {/if}
  </div>
  {#if !isAllLeftOut}
    {#if problem}<Message text={problem.message} />{/if}
    {#if question}
      <Message text={question.message}>
        <div class="row answers">
          {#each question.answers as [label, answer] (label)}
            <button onclick={() => importing.chooseForBatch(key, answer)}>{label}</button>
          {/each}
        </div>
      </Message>
    {/if}
    {#if batch.assumptions.length + remarks.length > 0}
      <ul aria-label="Assumptions">
        {#each [...batch.assumptions, ...remarks.slice(0, MAX_REMARKS)] as { message }, index (index)}<li>
            {message}
          </li>{/each}
        {#if remarks.length > MAX_REMARKS}<li>
            And {remarks.length - MAX_REMARKS} more like these.
          </li>{/if}
      </ul>
    {/if}
    <fieldset class="stack" disabled={importing.phase === 'done'}>
      {#if batch.lines.length > 0 && (problem || teaching)}
        <PatternPicker
          lines={batch.lines}
          taught={importing.choices.patterns[sourceKeys[0]!] ?? null}
          onuse={teach}
        >
          {#if teaching}<button onclick={() => (teaching = false)}>Back</button>{/if}
        </PatternPicker>
      {:else if batch.columns.length > 0}
        <ColumnTable {batch} onchange={(columns) => importing.chooseForBatch(key, { columns })} />
        {#if batch.holds === 'levels' && !problem}
          <LevelFields {batch} onchange={(change) => importing.chooseForBatch(key, change)}>
            {#if batch.lines.length > 0}<button onclick={() => (teaching = true)}>
                Point out the fields
              </button>{/if}
          </LevelFields>
          {#if !question}<SourceTable {importing} {batch} />{/if}
        {/if}
      {/if}
    </fieldset>
    <SkippedRows {sources} />
  {/if}
</section>

<style>
  h3 {
    overflow-wrap: anywhere;
  }

  h3 span {
    margin-left: 6px;
    font-weight: 400;
  }

  .answers {
    width: 100%;
  }

  ul {
    margin: 0;
    padding-left: 18px;
  }
</style>
