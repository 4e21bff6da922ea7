<script lang="ts">
  interface Props {
    label: string;
    on: boolean;
    onchange(on: boolean): void;
  }

  let { label, on, onchange }: Props = $props();
</script>

<input
  type="checkbox"
  role="switch"
  aria-label={label}
  checked={on}
  onchange={({ currentTarget }) => onchange(currentTarget.checked)}
/>

<style>
  input[type='checkbox'] {
    width: 30px;
    height: 18px;
    border-radius: 99px;
    appearance: none;
    background: radial-gradient(circle, var(--surface) 6px, transparent 7px) left / 18px no-repeat
      var(--edge);
    cursor: pointer;
    transition: background-position 0.1s;
  }

  input[type='checkbox']:checked {
    background-color: var(--accent);
    background-position: right;
  }

  input:disabled {
    opacity: 0.5;
  }
</style>
