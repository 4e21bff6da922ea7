<!-- Chooses the floor that a plan shows. A campaign with one floor gets nothing. -->
<script lang="ts">
  import { floorLabel } from '../../core/campaign/floor-labels';
  import type { Floor } from '../../core/campaign/floors';
  import Segmented from '../shared/Segmented.svelte';

  interface Props {
    label?: string;
    floors: Floor[];
    /** Null, or an id that no floor has, stands for the lowest floor, as it does on the plan. */
    floorId: string | null | undefined;
    onchange(floorId: string): void;
  }

  /** More floors than this do not fit side by side on a phone. */
  const MAX_SEGMENTS = 4;

  let { label = 'Floor', floors, floorId, onchange }: Props = $props();
  const value = $derived((floors.find(({ id }) => id === floorId) ?? floors[0]!).id);
  const options = $derived(floors.map(({ id }): [string, string] => [id, floorLabel(floors, id)]));
</script>

{#if floors.length > MAX_SEGMENTS}
  <select
    class="compact"
    aria-label={label}
    {value}
    onchange={({ currentTarget }) => onchange(currentTarget.value)}
  >
    {#each options as [id, text] (id)}<option value={id}>{text}</option>{/each}
  </select>
{:else if floors.length > 1}
  <Segmented {label} {options} {value} {onchange} />
{/if}
