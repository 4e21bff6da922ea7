<!-- A field that commits on Enter or on leaving, and keeps what was typed if that is refused. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';

  interface Props extends Omit<HTMLInputAttributes, 'value'> {
    label: string;
    /** Set in a table, whose column already names the field. */
    bare?: boolean;
    value: string;
    /** Returns why the text is refused, if it is. */
    commit(text: string): string | null | void;
  }

  let { label, bare = false, value, commit, ...attributes }: Props = $props();
  const id = $props.id();
  // Derived from `value`, so that a new value from outside clears the problem with the old text.
  let problem = $derived.by((): string | null => {
    void value;
    return null;
  });

  /** While the user types, a new value from outside must not replace their text. */
  let valueBeforeTyping = $state<string | null>(null);
  const shownValue = $derived(valueBeforeTyping ?? value);

  /** A value that arrives in a focused field is selected, so that typing replaces it. */
  function selectIfFocused(input: HTMLInputElement): void {
    void shownValue;
    if (document.activeElement === input) input.select();
  }

  function onchange({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    valueBeforeTyping = null;
    const refusal = commit(input.value.trim()) ?? null;
    problem = refusal;
    input.setCustomValidity(refusal ?? '');
    if (refusal === null) input.value = value;
  }

  function onkeydown({
    key,
    currentTarget: input,
  }: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (key === 'Escape') {
      input.value = value;
      problem = null;
    }
    // Releases the focus, so that the space bar runs Measure again.
    if ((key === 'Escape' || key === 'Enter') && !input.form) input.blur();
  }
</script>

<div class={['labelled', { bare }]}>
  <label for={id} class={{ unseen: bare }}>{label}</label>
  <input
    {id}
    type="text"
    autocomplete="off"
    value={shownValue}
    aria-invalid={problem !== null}
    aria-describedby={problem ? `${id}-problem` : undefined}
    oninput={() => (valueBeforeTyping ??= value)}
    onblur={() => (valueBeforeTyping = null)}
    {onchange}
    {onkeydown}
    {@attach (input) => input.setCustomValidity(problem ?? '')}
    {@attach selectIfFocused}
    {...attributes}
  />
  {#if problem}<p id="{id}-problem" role="alert">{problem}</p>{/if}
</div>

<style>
  div {
    position: relative;
  }

  input[inputmode] {
    font-variant-numeric: tabular-nums;
  }

  .bare input {
    min-width: 110px;
  }

  .bare input[inputmode] {
    min-width: 62px;
    text-align: right;
  }

  p {
    color: var(--bad);
    font-size: 12px;
    text-align: left;
    white-space: normal;
  }
</style>
