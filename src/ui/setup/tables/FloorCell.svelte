<!-- The floor of an anchor or a point. A campaign with one floor gets no cell. -->
<script lang="ts">
  import { floorLabel } from '../../../core/campaign/floor-labels';
  import type { Floor } from '../../../core/campaign/floors';

  interface Props {
    name: string;
    floors: Floor[];
    floorId: string | null;
    onchange(change: { floorId: string | null }): void;
  }

  let { name, floors, floorId, onchange }: Props = $props();
</script>

{#if floors.length > 1}
  <td class="narrow">
    <select
      aria-label="Floor of {name}"
      value={floorId ?? ''}
      onchange={({ currentTarget }) => onchange({ floorId: currentTarget.value || null })}
    >
      <option value="">Unknown</option>
      {#each floors as { id } (id)}<option value={id}>{floorLabel(floors, id)}</option>{/each}
    </select>
  </td>
{/if}

<style>
  select {
    width: 122px;
    text-overflow: ellipsis;
  }
</style>
