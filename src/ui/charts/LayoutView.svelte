<!-- A campaign's anchors and points, with those that have been measured filled in. -->
<script lang="ts">
  import { type Campaign, pointLabel } from '../../core/campaign/campaign';
  import { placeOf } from '../../core/campaign/geometry';
  import Key from './Key.svelte';
  import type { Mark, MarkProps } from './marks';
  import Plan from './Plan.svelte';
  import Ruler from './Ruler.svelte';

  interface Props extends Omit<MarkProps, 'marks'> {
    campaign: Campaign;
    measuredIds: Set<string | null>;
  }

  let { campaign, measuredIds, ...selection }: Props = $props();
  const View = $derived(campaign.kind === 'ranging' ? Ruler : Plan);
  const marks = $derived(
    campaign.points.map((point): Mark => {
      const state = measuredIds.has(point.id) ? 'measured' : 'planned';
      return {
        ...point,
        label: pointLabel(point),
        truth: placeOf(point),
        state: point.enabled ? state : 'off',
      };
    }),
  );
</script>

<div class="row apart">
  <h2>Plan</h2>
  <Key items={{ anchor: 'Anchor', planned: 'To measure', measured: 'Measured' }} />
</div>
<View {campaign} {marks} {...selection} />
