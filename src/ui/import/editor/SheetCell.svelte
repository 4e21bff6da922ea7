<!-- One field of one file, or of many files at once. -->
<script lang="ts">
  import type { SheetRecipe } from '../../../core/files/import/recipe';
  import type { SheetView } from '../../../core/files/import/views';
  import TextField from '../../shared/TextField.svelte';
  import type { SheetField } from './sheet-fields';

  interface Props {
    field: SheetField;
    sheets: SheetView[];
    /** What the files are called in the field's label. */
    subject: string;
    onchange(sheets: SheetView[], change: SheetRecipe): void;
  }

  let { field, sheets, subject, onchange }: Props = $props();
  const label = $derived(`${field.title} of ${subject}${field.unit ? ` (${field.unit})` : ''}`);
  const texts = $derived([...new Set(sheets.map(({ rules }) => field.textOf(rules)))]);
  const isMixed = $derived(texts.length > 1);
  const text = $derived(isMixed ? '' : (texts[0] ?? ''));

  function commit(typed: string): string | void {
    const change = field.parse(typed);
    if (!change.ok) return change.problem.message;
    onchange(sheets, change.value);
  }
</script>

<td class="narrow">
  {#if field.options}
    <select
      aria-label={label}
      value={isMixed ? 'mixed' : text}
      onchange={({ currentTarget }) => commit(currentTarget.value)}
    >
      {#if isMixed}<option value="mixed" disabled>Various</option>{/if}
      {#each Object.entries(field.options) as [value, name] (value)}<option {value}>
          {name}
        </option>{/each}
    </select>
  {:else}
    <TextField
      bare
      {label}
      inputmode={field.unit ? 'decimal' : undefined}
      placeholder={isMixed ? 'Various' : ''}
      value={text}
      {commit}
    />
  {/if}
</td>
