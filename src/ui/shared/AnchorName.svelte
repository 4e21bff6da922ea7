<script lang="ts">
  import type { Campaign } from '../../core/campaign/campaign';
  import { anchorIndex } from '../../core/present/results/plan';
  import { anchorColour } from './colours';

  let { campaign, id }: { campaign: Campaign; id: string | null } = $props();
</script>

<span style:--colour={anchorColour(campaign, id)}>
  {campaign.anchors[anchorIndex(campaign, id)]?.name ?? 'No anchor'}
</span>

<style>
  span {
    font-weight: 600;
    white-space: nowrap;
  }

  span::before {
    content: '';
    display: inline-block;
    width: 0.72em;
    height: 0.72em;
    margin-right: 0.45em;
    border-radius: 0.16em;
    background: var(--colour);
  }
</style>
