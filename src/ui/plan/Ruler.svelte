<!-- The plan of a ranging campaign: one line of distances for each group. -->
<script lang="ts">
  import { type Campaign, groupLabel } from '../../core/campaign/campaign';
  import { known } from '../../core/collections';
  import { extent } from '../../core/statistics';
  import { anchorColour } from '../shared/colours';
  import type { MarkProps } from './marks';
  import PointMark from './PointMark.svelte';
  import { tickLabel, ticks } from './scale';

  const LANE_PX = 56;
  const SIDE_PX = 18;

  let { campaign, marks, selectedId, onselect }: MarkProps & { campaign: Campaign } = $props();
  let width = $state(0);

  const bottom = $derived(Math.max(1, campaign.groups.length) * LANE_PX + 8);
  const longestM = $derived(Math.max(1, extent(known(marks.map(({ distanceM }) => distanceM)))[1]));
  const pxPerM = $derived(Math.max(1, width - 2 * SIDE_PX) / longestM);
  const x = (distanceM: number): number => SIDE_PX + distanceM * pxPerM;
</script>

<div class="drawing" bind:clientWidth={width} style:height="{bottom + 40}px">
  {#if width > 0}
    <svg
      {width}
      height={bottom + 40}
      role="img"
      aria-label="The distances of each group, in metres"
    >
      {#each ticks(0, longestM, pxPerM, 36) as tick (tick)}
        <line class="grid" x1={x(tick)} x2={x(tick)} y1="0" y2={bottom} />
        <text x={x(tick)} y={bottom + 16}>{tickLabel(tick)}</text>
      {/each}
      <path class="axis" d="M0 {bottom}H{width}" />
      <text x={width / 2} y={bottom + 35}>Distance (m)</text>
      {#each campaign.groups as group, lane (group.id)}
        {const y = $derived(lane * LANE_PX + 40)}
        <text class="name start" x={SIDE_PX - 7} y={y - 20}>{groupLabel(group)}</text>
        <path class="axis" d="M{x(0)} {y}H{x(longestM)}" />
        <rect
          x={x(0) - 7}
          y={y - 7}
          width="14"
          height="14"
          rx="3"
          fill={anchorColour(campaign, campaign.anchors[0]?.id)}
        />
        {#each marks as mark (mark.id)}
          {#if mark.groupId === group.id && mark.distanceM !== null}
            <PointMark {mark} x={x(mark.distanceM)} {y} radius={5} {onselect} />
            {#if mark.id === selectedId}<circle
                class="halo"
                cx={x(mark.distanceM)}
                cy={y}
                r="12"
              />{/if}
          {/if}
        {/each}
      {/each}
    </svg>
  {/if}
</div>
