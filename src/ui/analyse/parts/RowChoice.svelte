<!-- A row's name, which also chooses the result that the rest of the screen shows. -->
<script lang="ts">
  interface Props {
    group: string;
    name: string;
    chosen: boolean;
    onchoose(): void;
  }

  let { group, name, chosen, onchoose }: Props = $props();
</script>

<label><input type="radio" name={group} checked={chosen} onchange={onchoose} />{name}</label>

<style>
  label {
    display: flex;
    align-items: center;
    gap: 6px;
    cursor: pointer;
  }
</style>
