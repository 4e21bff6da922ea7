<script lang="ts">
  import type { PositioningResult } from '../../../core/analysis/scoring/analyse-positioning';
  import type { MethodResult } from '../../../core/analysis/scoring/method-result';
  import { errorDistribution } from '../../../core/present/results/method-charts';
  import ChartCard from '../../charts/ChartCard.svelte';
  import Segmented from '../../shared/Segmented.svelte';

  let { positioning, shown }: { positioning: PositioningResult; shown: MethodResult } = $props();
  let showsEveryMethod = $state(false);
</script>

<ChartCard spec={errorDistribution(positioning, shown, showsEveryMethod)} height={340}>
  <Segmented
    label="Methods drawn"
    options={[
      [false, 'Main methods'],
      [true, 'Every method'],
    ]}
    value={showsEveryMethod}
    onchange={(value) => (showsEveryMethod = value)}
  />
</ChartCard>
