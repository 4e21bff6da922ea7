<!-- The headings over a `FloorCell` and `PositionCells`. -->
<script lang="ts" generics="Item extends Anchor | Point">
  import type { Anchor, Point } from '../../../core/campaign/campaign';
  import { floorName } from '../../../core/campaign/floor-labels';
  import type { Floor } from '../../../core/campaign/floors';
  import SortHeading from '../../shared/SortHeading.svelte';
  import type { TableSort } from '../../shared/table-sort.svelte';

  let { sort, floors }: { sort: TableSort<Item>; floors: Floor[] } = $props();
</script>

{#if floors.length > 1}
  <SortHeading {sort} text title="Floor" valueOf={({ floorId }) => floorName(floors, floorId)} />
{/if}
<SortHeading {sort} title="x (m)" valueOf={({ xM }) => xM} />
<SortHeading {sort} title="y (m)" valueOf={({ yM }) => yM} />
<th>Height (m)</th>
