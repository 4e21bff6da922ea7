<script lang="ts">
  import type { ShownGroup } from '../../../core/present/results/ranging-charts';
  import { seriesColour } from '../../shared/colours';

  let { group }: { group: ShownGroup } = $props();
</script>

<i style:background={seriesColour(group.colour)}></i>{group.name}

<style>
  i {
    display: inline-block;
    width: 9px;
    height: 9px;
    margin-right: 6px;
    border-radius: 50%;
  }
</style>
