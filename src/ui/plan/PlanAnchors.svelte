<script lang="ts">
  import type { Campaign } from '../../core/campaign/campaign';
  import { anchorColour } from '../shared/colours';
  import type { PlanScale } from './scale';

  let {
    campaign,
    staleIds,
    scale,
  }: { campaign: Campaign; staleIds: Set<string> | undefined; scale: PlanScale } = $props();
</script>

{#each campaign.anchors as { id, name, xM, yM, enabled } (id)}
  {#if xM !== null && yM !== null}
    {const state = $derived(!enabled ? ' (off)' : staleIds?.has(id) ? ' (stale)' : '')}
    <g transform="translate({scale.x(xM)} {scale.y(yM)})" opacity={state ? 0.45 : 1}>
      <rect x="-7" y="-7" width="14" height="14" rx="3" fill={anchorColour(campaign, id)} />
      <text class="name" y="-13">{name}{state}</text>
    </g>
  {/if}
{/each}

<style>
  rect {
    stroke: var(--surface);
    stroke-width: 1.5;
  }
</style>
