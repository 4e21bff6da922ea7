<!-- How a file is cut into cells: by a separator and a header, or by a pattern in a log's lines. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import type { LinePattern } from '../../../core/field/protocols/text/pattern';
  import type { Layout } from '../../../core/files/sheets/layout';
  import type { TableView } from '../../../core/files/import/views';
  import { linesToTeach } from '../../../core/files/sheets/serial-log';
  import type { NumberRule } from '../../shared/number-rules';
  import NumberField from '../../shared/NumberField.svelte';
  import PatternPicker from '../../shared/PatternPicker.svelte';
  import Scroll from '../../shared/Scroll.svelte';
  import TextField from '../../shared/TextField.svelte';
  import { rememberPattern } from '../../state/patterns';

  const SEPARATORS = {
    ',': 'Comma',
    ';': 'Semicolon',
    '\t': 'Tab',
    ' ': 'Spaces',
    '|': 'Bar',
    ':': 'Colon',
  };
  const OTHER = 'other';
  const LINE_RULE: NumberRule = { min: 1, max: 1e9, whole: true, expected: 'a line’s number' };
  const MAX_LINE_CHARACTERS = 200;

  let { table, onchange }: { table: TableView; onchange(layout: Layout): void } = $props();
  const { lines } = $derived(table);
  const { separator, headerLine, pattern } = $derived(table.layout!);
  let isTeaching = $state(untrack(() => table.problem !== null && table.columns.length <= 1));
  let isOtherSeparator = $derived(separator !== undefined && !Object.hasOwn(SEPARATORS, separator));

  function chooseSeparator(choice: string): void {
    isOtherSeparator = choice === OTHER;
    if (!isOtherSeparator) onchange({ separator: choice });
  }

  function typeSeparator(text: string): string | void {
    if (text === '' || text.includes('"')) return 'Type what stands between the cells.';
    onchange({ separator: text });
  }

  function teach(taught: LinePattern): void {
    rememberPattern(taught);
    isTeaching = false;
    onchange({ pattern: taught });
  }
</script>

{#if isTeaching}
  <PatternPicker lines={linesToTeach(lines)} taught={pattern ?? null} onuse={teach}>
    <button onclick={() => (isTeaching = false)}>Choose a separator instead</button>
  </PatternPicker>
{:else}
  <div class="row">
    <label class="labelled">
      <span>Separator</span>
      <select
        value={isOtherSeparator ? OTHER : (separator ?? '')}
        onchange={({ currentTarget }) => chooseSeparator(currentTarget.value)}
      >
        {#if separator === undefined}<option value="" disabled>None</option>{/if}
        {#each Object.entries(SEPARATORS) as [value, text] (value)}<option {value}>
            {text}
          </option>{/each}
        <option value={OTHER}>Another…</option>
      </select>
    </label>
    {#if isOtherSeparator}
      <div class="short">
        <TextField label="Separator’s text" value={separator ?? ''} commit={typeSeparator} />
      </div>
    {/if}
    <div class="short">
      <NumberField
        label="Header is on line"
        placeholder="No header"
        value={headerLine ?? null}
        rule={LINE_RULE}
        onchange={(line) => onchange({ separator, headerLine: line })}
        onclear={() => onchange({ separator, headerLine: null })}
      />
    </div>
    <button onclick={() => (isTeaching = true)}>Point out the fields</button>
  </div>
  <div class="lines">
    <Scroll label="The first lines">
      <ol>
        {#each lines as line, index (index)}
          <li class={{ header: index + 1 === headerLine }}>{line.slice(0, MAX_LINE_CHARACTERS)}</li>
        {/each}
      </ol>
    </Scroll>
  </div>
{/if}

<style>
  .row {
    align-items: end;
    gap: 12px;
  }

  .short,
  select {
    width: 130px;
  }

  .lines > :global(div) {
    max-height: 132px;
    border-radius: 8px;
    background: var(--sunken);
  }

  ol {
    margin: 0;
    padding: 8px 12px 8px 6ch;
    font: 12.5px/1.5 monospace;
    white-space: pre;
  }

  li::marker {
    color: var(--muted);
  }

  .header {
    color: var(--accent);
    font-weight: 700;
  }
</style>
