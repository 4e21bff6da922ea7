<!-- A campaign's anchors and points, with those that have been measured filled in. -->
<script lang="ts">
  import type { Campaign } from '../../core/campaign/campaign';
  import { layoutPlan } from '../../core/present/results/plan';
  import ResultHeading from '../shared/ResultHeading.svelte';
  import Key from './Key.svelte';
  import Plan from './Plan.svelte';
  import Ruler from './Ruler.svelte';

  interface Props {
    campaign: Campaign;
    measuredIds: Set<string | null>;
    selectedId?: string | null;
    onselect(id: string): void;
  }

  let { campaign, measuredIds, selectedId, onselect }: Props = $props();
  const View = $derived(campaign.kind === 'ranging' ? Ruler : Plan);
  const plan = $derived(layoutPlan(campaign, measuredIds));
</script>

<ResultHeading title="Plan" name="the plan" {plan}><Key items={plan.key} /></ResultHeading>
<View spec={{ ...plan, selectedId }} {onselect} />
