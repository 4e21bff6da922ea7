<!-- A campaign's anchors and points, with those that have been measured filled in. -->
<script lang="ts">
  import type { Campaign } from '../../core/campaign/campaign';
  import Key from './Key.svelte';
  import { type MarkProps, layoutMarks } from './marks';
  import Plan from './Plan.svelte';
  import Ruler from './Ruler.svelte';

  interface Props extends Omit<MarkProps, 'marks'> {
    campaign: Campaign;
    measuredIds: Set<string | null>;
  }

  let { campaign, measuredIds, ...selection }: Props = $props();
  const View = $derived(campaign.kind === 'ranging' ? Ruler : Plan);
  const marks = $derived(layoutMarks(campaign.points, measuredIds));
</script>

<div class="row apart">
  <h2>Plan</h2>
  <Key items={{ anchor: 'Anchor', planned: 'To measure', measured: 'Measured' }} />
</div>
<View {campaign} {marks} {...selection} />
