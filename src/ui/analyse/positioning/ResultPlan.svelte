<!-- One method's estimates on the plan, with the selected point's ranges and region. -->
<script lang="ts">
  import type { PositioningResult } from '../../../core/analysis/scoring/analyse-positioning';
  import type { StoredCampaign } from '../../../core/campaign/recording';
  import { heatLayers } from '../../../core/present/results/heat-layers';
  import { shownFloor } from '../../../core/present/results/plan';
  import { shortestRanges } from '../../../core/present/results/point-rows';
  import {
    floorIdOfRow,
    floorsWithPoints,
    resultPlan,
  } from '../../../core/present/results/result-plan';
  import type { ShownResult } from '../../../core/present/results/shown-result';
  import FloorSwitch from '../../plan/FloorSwitch.svelte';
  import HeatLegend from '../../plan/HeatLegend.svelte';
  import Key from '../../plan/Key.svelte';
  import Plan from '../../plan/Plan.svelte';
  import Explained from '../../shared/Explained.svelte';
  import ResultHeading from '../../shared/ResultHeading.svelte';
  import PacketDialog from '../parts/PacketDialog.svelte';
  import PointFacts from './PointFacts.svelte';

  interface Props {
    stored: StoredCampaign;
    positioning: PositioningResult;
    shown: ShownResult;
    selectedId: string | null;
    onselect(id: string): void;
  }

  let { stored, positioning, shown, selectedId, onselect }: Props = $props();
  let plan = $state<Plan>();
  let showingPackets = $state(false);
  let layerId = $state('');
  let chosenFloorId = $state<string | null>(null);

  const { campaign } = $derived(stored);
  const { result, rows } = $derived(shown);
  const selected = $derived(rows.find(({ pointId }) => pointId === selectedId));
  const firstFloorId = $derived(floorsWithPoints(campaign, rows)[0]!.id);
  const selectedFloorId = $derived(selected ? floorIdOfRow(selected) : null);
  const floorId = $derived(shownFloor({ campaign, floorId: chosenFloorId ?? firstFloorId }).id);
  const layers = $derived(heatLayers(positioning, rows, floorId));
  // The chosen layer is missing while its anchor is switched off.
  const layer = $derived(layers.find(({ id }) => id === layerId));
  const heat = $derived(layer?.heat());
  const spec = $derived({ ...resultPlan(campaign, positioning, shown, floorId, selectedId), heat });

  $effect(() => {
    if (selectedId && selectedFloorId) chosenFloorId = selectedFloorId;
  });
</script>

<div class="about">
  <ResultHeading title={result.name} name="the plan" plan={plan?.asSeen()}>
    <div class="row">
      <FloorSwitch floors={campaign.floors} {floorId} onchange={(id) => (chosenFloorId = id)} />
      <select
        class="compact"
        aria-label="Heat map"
        bind:value={() => layer?.id ?? '', (id) => (layerId = id)}
      >
        <option value="">No heat map</option>
        {#each layers as { id, name } (id)}<option value={id}>{name}</option>{/each}
      </select>
    </div>
  </ResultHeading>
  {#if !selected}<p class="hint">
      <Explained text={result.explanation} /> Source: {result.source}.
    </p>{/if}
  <Key items={spec.key} />
</div>
<Plan bind:this={plan} {spec} {onselect} />
{#if heat}<HeatLegend {heat} />{/if}
{#if selected}
  <PointFacts
    {campaign}
    row={selected}
    ranges={shortestRanges(positioning.placedAnchors, selected)}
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
  <p class="hint">Click a point to see its estimate, and where else it could be.</p>
{/if}

<style>
  .about {
    display: flex;
    flex-direction: column;
    gap: 4px;
  }
</style>
