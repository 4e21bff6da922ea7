<!-- One method's estimates on the plan, with the selected point's ranges and region. -->
<script lang="ts">
  import { type Position, planRangeM } from '../../../core/campaign/geometry';
  import type { MethodResult } from '../../../core/evaluation/method-result';
  import type { Region } from '../../../core/locating/map/region';
  import type { PlacedAnchor } from '../../../core/locating/site';
  import type { StoredCampaign } from '../../../storage/campaigns';
  import HeatLegend from '../../plan/HeatLegend.svelte';
  import Key from '../../plan/Key.svelte';
  import type { Mark } from '../../plan/marks';
  import Plan from '../../plan/Plan.svelte';
  import RegionShade from '../../plan/RegionShade.svelte';
  import { anchorColour } from '../../shared/colours';
  import PacketDialog from '../PacketDialog.svelte';
  import type { Layer } from './heat-layers';
  import { type PointRow, shortestRanges } from './point-rows';
  import PointFacts from './PointFacts.svelte';

  interface Props {
    stored: StoredCampaign;
    anchors: PlacedAnchor[];
    calibration: Position[];
    layers: Layer[];
    result: MethodResult;
    rows: PointRow[];
    selected: PointRow | undefined;
    region: Region | undefined;
    onselect(id: string): void;
  }

  const MAX_RADIUS_PX = 1e5;

  let { stored, anchors, calibration, layers, result, rows, selected, region, onselect }: Props =
    $props();
  let showingPackets = $state(false);
  let layerId = $state('');

  const { campaign } = $derived(stored);
  const heat = $derived(layers.find(({ id }) => id === layerId)?.heat());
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
    <select aria-label="Heat map" bind:value={layerId}>
      <option value="">No heat map</option>
      {#each layers as { id, name } (id)}<option value={id}>{name}</option>{/each}
    </select>
  </div>
  {#if !selected}<p class="hint">{result.explanation} Source: {result.source}.</p>{/if}
  <div>
    <Key
      items={{
        anchor: 'Anchor',
        ...(calibration.length > 0 && { calibration: 'Calibration' }),
        measured: 'True',
        estimate: 'Estimated',
        ...(region && { range: 'Range', region: 'Map’s 95 % region, darker if likelier' }),
      }}
    />
  </div>
</div>
<Plan {campaign} {marks} others={calibration} {heat} selectedId={selected?.pointId} {onselect}>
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
{#if heat}<HeatLegend {heat} />{/if}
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
  select {
    width: auto;
    min-height: 28px;
    padding-block: 2px;
  }

  circle {
    fill: none;
    stroke-width: 1.5;
    stroke-dasharray: 6 4;
  }
</style>
