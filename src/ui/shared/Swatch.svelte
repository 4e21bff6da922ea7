<!-- The colour of an anchor or a group, to stand before its name. -->
<script lang="ts">
  import { seriesColour } from './colours';

  let { colour }: { colour: number | undefined } = $props();
</script>

{#if colour !== undefined}<i style:background={seriesColour(colour)}></i>{/if}

<style>
  i {
    display: inline-block;
    width: 0.72em;
    height: 0.72em;
    margin-right: 0.45em;
    border-radius: 0.16em;
  }
</style>
