<script lang="ts">
  import { type NumberRule, readTyped } from './number-rules';
  import TextField from './TextField.svelte';

  interface Props {
    label: string;
    bare?: boolean;
    value: number | null;
    rule: NumberRule;
    placeholder?: string;
    disabled?: boolean;
    onchange(value: number): void;
    /** Given where the field may be left empty. */
    onclear?(): void;
  }

  let { value, rule, onchange, onclear, ...rest }: Props = $props();

  function commit(text: string): string | void {
    if (text === '' && onclear) {
      onclear();
      return;
    }
    const parsed = readTyped(text, rule);
    if (!parsed.ok) return parsed.problem.message;
    onchange(parsed.value);
  }
</script>

<!-- A phone's decimal keypad has no minus sign. -->
<TextField
  value={String(value ?? '').replace('-', '−')}
  inputmode={rule.min < 0 ? 'text' : 'decimal'}
  {commit}
  {...rest}
/>
