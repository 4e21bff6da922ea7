<!-- A campaign's anchors and points, with those that have been measured filled in. -->
<script lang="ts">
  import type { Campaign } from '../../core/campaign/campaign';
  import { layoutPlan } from '../../core/present/results/plan';
  import ResultHeading from '../shared/ResultHeading.svelte';
  import FloorSwitch from './FloorSwitch.svelte';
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
  const selectedFloorId = $derived(campaign.points.find(({ id }) => id === selectedId)?.floorId);
  /** It follows the selected point to its floor, and the switch overrides that until the next. */
  let floorId = $derived(selectedId ? selectedFloorId : null);
  const plan = $derived({ ...layoutPlan(campaign, measuredIds), floorId });
</script>

<ResultHeading title="Plan" name="the plan" {plan}>
  <FloorSwitch floors={campaign.floors} {floorId} onchange={(id) => (floorId = id)} />
  <Key items={plan.key} />
</ResultHeading>
<View spec={{ ...plan, selectedId }} {onselect} />
