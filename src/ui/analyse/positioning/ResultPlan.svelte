<!-- One method's estimates on the plan, with the selected point's ranges and region. -->
<script lang="ts">
  import { type Position, planRangeM } from '../../../core/campaign/geometry';
  import type { MethodResult } from '../../../core/evaluation/analyse-positioning';
  import type { Region } from '../../../core/locating/map/region';
  import type { PlacedAnchor } from '../../../core/locating/site';
  import type { StoredCampaign } from '../../../storage/campaigns';
  import Key from '../../charts/Key.svelte';
  import type { Mark } from '../../charts/marks';
  import Plan from '../../charts/Plan.svelte';
  import RegionShade from '../../charts/RegionShade.svelte';
  import { anchorColour } from '../../shared/colours';
  import PacketDialog from '../PacketDialog.svelte';
  import { type PointRow, shortestRanges } from './point-rows';
  import PointFacts from './PointFacts.svelte';

  interface Props {
    stored: StoredCampaign;
    anchors: PlacedAnchor[];
    calibration: Position[];
    result: MethodResult;
    rows: PointRow[];
    selected: PointRow | undefined;
    region: Region | undefined;
    onselect(id: string): void;
  }

  const MAX_RADIUS_PX = 1e5;

  let { stored, anchors, calibration, result, rows, selected, region, onselect }: Props = $props();
  let showingPackets = $state(false);

  const { campaign } = $derived(stored);
  const ranges = $derived(selected ? shortestRanges(anchors, selected) : []);
  const marks = $derived(
    rows.map(({ pointId, name, groupId, truth, fix }): Mark => ({
      id: pointId,
      label: name,
      state: 'measured',
      groupId,
      distanceM: null,
      truth,
      estimate: fix.ok ? fix.value.position : null,
      mirror: fix.ok ? fix.value.mirror : undefined,
    })),
  );
</script>

<div>
  <div class="row apart">
    <h2>{result.name}</h2>
    <Key
      items={{
        anchor: 'Anchor',
        ...(calibration.length > 0 && { calibration: 'Calibration' }),
        measured: 'True',
        estimate: 'Estimated',
        ...(region && { range: 'Range', region: '95 % region' }),
      }}
    />
  </div>
  {#if !selected}<p class="hint">{result.explanation} {result.source}.</p>{/if}
</div>
<Plan {campaign} {marks} others={calibration} selectedId={selected?.pointId} {onselect}>
  {#snippet underlay(scale)}
    {#if region}<RegionShade {region} {scale} />{/if}
    {#each ranges as { anchor, rangeM } (anchor.id)}
      {const radiusM = $derived(planRangeM(rangeM, anchor.zM, selected!.zM))}
      <circle
        cx={scale.x(anchor.xM)}
        cy={scale.y(anchor.yM)}
        r={Math.min(MAX_RADIUS_PX, scale.x(anchor.xM + radiusM) - scale.x(anchor.xM))}
        stroke={anchorColour(campaign, anchor.id)}
      />
    {/each}
  {/snippet}
</Plan>
{#if selected}
  <PointFacts
    {campaign}
    row={selected}
    {ranges}
    onpackets={() => (showingPackets = true)}
    onclose={() => onselect(selected.pointId)}
  />
  {#if showingPackets}
    <PacketDialog
      {stored}
      pointId={selected.pointId}
      name={selected.name}
      onclose={() => (showingPackets = false)}
    />
  {/if}
{:else}
  <p class="hint">Click a point to see its ranges, its likelihood and its region.</p>
{/if}

<style>
  circle {
    fill: none;
    stroke-width: 1.5;
    stroke-dasharray: 6 4;
  }
</style>
