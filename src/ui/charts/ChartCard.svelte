<script lang="ts">
  import type { ComponentProps } from 'svelte';
  import Chart from './Chart.svelte';

  let props: ComponentProps<typeof Chart> = $props();
</script>

<section class="card"><Chart level={2} {...props} /></section>

<style>
  /* Charts side by side stay level when only one heading wraps. */
  section {
    justify-content: space-between;
  }
</style>
