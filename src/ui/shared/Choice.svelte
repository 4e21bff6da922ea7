<!-- A labelled list to choose one value from. -->
<script lang="ts" generics="Value extends string | null">
  interface Props {
    label: string;
    options: [value: Value, text: string][];
    value: Value;
    onchange(value: Value): void;
  }

  let { label, options, value, onchange }: Props = $props();
</script>

<label class="labelled">
  <span>{label}</span>
  <select
    value={options.findIndex(([candidate]) => candidate === value)}
    onchange={({ currentTarget }) => onchange(options[currentTarget.selectedIndex]![0])}
  >
    {#each options as [, text], index (index)}<option value={index}>{text}</option>{/each}
  </select>
</label>
