<script lang="ts" generics="const Value">
  interface Props {
    label: string;
    options: [value: Value, label: string][];
    value: Value;
    onchange(value: Value): void;
  }

  let { label, options, value, onchange }: Props = $props();
  const name = $props.id();
</script>

<div role="radiogroup" aria-label={label}>
  {#each options as [option, text] (option)}
    <label>
      <input type="radio" {name} checked={option === value} onchange={() => onchange(option)} />
      {text}
    </label>
  {/each}
</div>

<style>
  div {
    display: inline-flex;
    flex-wrap: wrap;
    width: fit-content;
    padding: 3px;
    border-radius: 8px;
    background: var(--sunken);
  }

  label {
    position: relative;
    padding: 4px 11px;
    border-radius: 6px;
    color: var(--muted);
    font-weight: 550;
    white-space: nowrap;
  }

  input[type='radio'] {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    border-radius: inherit;
    appearance: none;
    cursor: pointer;
  }

  label:has(:checked) {
    background: var(--surface);
    box-shadow: 0 0 0 1px var(--edge);
    color: var(--text);
  }
</style>
