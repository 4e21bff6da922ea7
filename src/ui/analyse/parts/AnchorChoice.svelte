<!-- Picks an anchor: from a list where there are few, and by its name where there are many. -->
<script lang="ts">
  import TextField from '../../shared/TextField.svelte';

  interface Props {
    label: string;
    anchors: { id: string; name: string }[];
    value: string | null;
    /** Offers to choose none. */
    optional?: boolean;
    onchange(anchorId: string | null): void;
  }

  const MAX_LISTED_ANCHORS = 50;

  let { label, anchors, value, optional, onchange }: Props = $props();

  function commit(text: string): string | void {
    const anchor = anchors.find(({ name }) => name.toLowerCase() === text.toLowerCase());
    if (!anchor && !(optional && text === '')) return 'No anchor has that name.';
    onchange(anchor?.id ?? null);
  }
</script>

{#if anchors.length > MAX_LISTED_ANCHORS}
  <TextField
    bare
    {label}
    placeholder="No anchor"
    value={anchors.find(({ id }) => id === value)?.name ?? ''}
    {commit}
  />
{:else}
  <select
    class="compact"
    aria-label={label}
    value={value ?? ''}
    onchange={({ currentTarget }) => onchange(currentTarget.value || null)}
  >
    {#if optional}<option value="">No anchor</option>{/if}
    {#each anchors as { id, name } (id)}<option value={id}>{name}</option>{/each}
  </select>
{/if}
