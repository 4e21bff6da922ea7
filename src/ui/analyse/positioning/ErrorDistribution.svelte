<script lang="ts">
  import type { MethodResult } from '../../../core/evaluation/method-result';
  import { DEFAULT_METHOD } from '../../../core/locating/method-table';
  import Chart from '../../charts/Chart.svelte';
  import Segmented from '../../shared/Segmented.svelte';
  import { errorDistribution } from './method-charts';

  const MAIN = [DEFAULT_METHOD.id, 'wcl', 'nearest-neighbours', 'maximum-likelihood', 'centre'];

  let { methods, shown }: { methods: MethodResult[]; shown: MethodResult } = $props();
  let all = $state(false);
  const spec = $derived(
    errorDistribution([
      shown,
      ...methods.filter(({ id }) => id !== shown.id && (all || MAIN.includes(id))),
    ]),
  );
</script>

<section class="card">
  <div class="row apart">
    <h2>{spec.title}</h2>
    <Segmented
      label="Methods drawn"
      options={[
        [false, 'Main methods'],
        [true, 'Every method'],
      ]}
      value={all}
      onchange={(value) => (all = value)}
    />
  </div>
  <Chart {spec} height={340} />
</section>
