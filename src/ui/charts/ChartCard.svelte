<script lang="ts">
  import type { ChartSpec } from './chart-spec';
  import Chart from './Chart.svelte';

  let { spec, caption }: { spec: ChartSpec; caption: string } = $props();
</script>

<section class="card">
  <div class="row apart">
    <h2>{spec.title}</h2>
    <p class="hint">{caption}</p>
  </div>
  <Chart {spec} />
</section>
