<!-- The editable plan with its toolbar. `PlanEditing` holds the state, and `LayoutHistory` the undo. -->
<script lang="ts">
  import Redo from '@lucide/svelte/icons/redo-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { hasRooms } from '../../../core/campaign/rooms';
  import { formatList } from '../../../core/common/text';
  import { boundingBox } from '../../../core/maths/geometry/plane';
  import { cornersOfBox } from '../../../core/maths/geometry/polygon';
  import type { Position } from '../../../core/maths/geometry/position';
  import { pathOf } from '../../../core/present/drawing/scale';
  import type { HeatMap } from '../../../core/present/results/heat';
  import { type PlanAnchorEstimate, layoutPlan } from '../../../core/present/results/plan';
  import { savePreference } from '../../browser/web-storage';
  import FloorSwitch from '../../plan/FloorSwitch.svelte';
  import HeatLegend from '../../plan/HeatLegend.svelte';
  import Plan from '../../plan/Plan.svelte';
  import ExportMenu from '../../shared/ExportMenu.svelte';
  import IconButton from '../../shared/IconButton.svelte';
  import Message from '../../shared/Message.svelte';
  import Segmented from '../../shared/Segmented.svelte';
  import type { OpenCampaign } from '../../state/open-campaign.svelte';
  import FloorTools from './FloorTools.svelte';
  import { LayoutHistory } from './history.svelte';
  import ImageTools from './ImageTools.svelte';
  import OutlineTools from './OutlineTools.svelte';
  import type { PlanEditing, Tool } from './plan-editing.svelte';
  import RoomTools from './RoomTools.svelte';

  interface Props {
    open: OpenCampaign;
    editing: PlanEditing;
    inUse: Record<'anchors' | 'points', Set<string | null>>;
    measuredIds: Set<string | null>;
    locked: boolean;
    heat: HeatMap | null;
    suggested: Position | null;
    anchorEstimates: PlanAnchorEstimate[];
    selectedId: string | null;
  }

  const SNAP_STEPS_M = [0.01, 0.05, 0.1, 0.25, 0.5, 1, 5];
  const IMAGE_SNAP_M = 0.01;
  const BASIC_TOOLS: [Tool, string][] = [
    ['layout', 'Anchors and points'],
    ['outline', 'Outline'],
    ['image', 'Floor plan'],
  ];
  const BUILDING_TOOLS: [Tool, string][] = [
    ['rooms', 'Rooms'],
    ['floors', 'Floors'],
  ];

  let {
    open,
    editing,
    inUse,
    measuredIds,
    locked,
    heat,
    suggested,
    anchorEstimates,
    selectedId = $bindable(),
  }: Props = $props();
  let plan = $state<Plan>()!;
  // svelte-ignore state_referenced_locally
  const history = new LayoutHistory(open);
  const { previewCampaign, picked, tool, floor, selectedAnchorId } = $derived(editing);
  const { floors } = $derived(open.campaign);
  const isBuilding = $derived(
    floors.length > 1 || hasRooms(floors) || tool === 'rooms' || tool === 'floors',
  );
  const layout = $derived(layoutPlan(previewCampaign, measuredIds));
  const imageWidthM = $derived(floor.image?.widthM);
  const { pickingOrigin, picking } = $derived(editing);
  /** While there are clicks to take back, undo must not reach past them into the layout. */
  const hasClicks = $derived(Boolean(picking?.canUndo));
  const waitingCorners = $derived(
    tool === 'outline' ? [] : (editing.outlineCorners.positions ?? []),
  );

  $effect(() => savePreference('localStorage', 'snap', editing.snapM));
  $effect(() => {
    // The plan is fitted again whenever either of these changes.
    void [imageWidthM, pickingOrigin];
    plan.fit();
  });

  function select(id: string): void {
    selectedId = id;
  }

  function undo(): void {
    editing.problem = null;
    if (hasClicks) return picking!.undo();
    if (!history.canUndo) return;
    // The change may be the image or the outline that the tool was about to work on.
    editing.selectTool(tool);
    history.undo();
  }

  function redo(): void {
    if (picking?.canRedo) picking.redo();
    else if (!hasClicks) history.redo();
  }

  function onkeydown(event: KeyboardEvent): void {
    const isTyping =
      event.target instanceof Element && event.target.matches('input[type="text"], textarea');
    const hasModifier = event.ctrlKey || event.metaKey;
    if (isTyping || locked || !hasModifier) return;
    const key = event.key.toLowerCase();
    if (key !== 'z' && key !== 'y') return;
    event.preventDefault();
    if (key === 'y' || event.shiftKey) redo();
    else undo();
  }
</script>

<svelte:window {onkeydown} />

<div class="row apart">
  <Segmented
    label="Edit"
    options={isBuilding ? [...BASIC_TOOLS, ...BUILDING_TOOLS] : BASIC_TOOLS}
    value={tool}
    onchange={(chosen) => editing.selectTool(chosen)}
  />
  {#if !isBuilding}
    <button class="quiet" onclick={() => editing.selectTool('rooms')}>Rooms and floors…</button>
  {/if}
  <FloorSwitch {floors} floorId={floor.id} onchange={(id) => editing.showFloor(id)} />
  <div class="row tight">
    <label class="row hint">
      Snap
      <select bind:value={editing.snapM}>
        {#each SNAP_STEPS_M as stepM (stepM)}<option value={stepM}>{stepM} m</option>{/each}
      </select>
    </label>
    <IconButton
      label="Undo the last change"
      icon={Undo}
      data-repeatable
      disabled={hasClicks || !history.canUndo}
      onclick={undo}
    />
    <IconButton
      label="Redo"
      icon={Redo}
      data-repeatable
      disabled={hasClicks || !history.canRedo}
      onclick={() => history.redo()}
    />
    <ExportMenu name="the plan" plan={{ ...plan.asSeen(), selectedId: null }} />
  </div>
</div>
<div class="row tools">
  {#if tool === 'outline'}<OutlineTools {open} {editing} />
  {:else if tool === 'image'}<ImageTools {open} {editing} />
  {:else if tool === 'rooms'}<RoomTools {open} {editing} />
  {:else if tool === 'floors'}<FloorTools {open} {editing} />
  {:else if editing.anchorToPlace}
    <p role="status">Click where <b>{editing.anchorToPlace.name}</b> stands.</p>
    <button onclick={() => (editing.placingAnchors = false)}>Stop placing</button>
  {:else if editing.unplacedAnchors.length > 0}
    <button onclick={() => (editing.placingAnchors = true)}>
      Place {formatList(editing.unplacedAnchors.map(({ name }) => name))} by clicking
    </button>
  {:else if heat}<HeatLegend {heat} />
  {:else if waitingCorners.length > 0}
    <p class="hint">
      The dashed outline is not finished, and is not used yet. Choose Outline to go on.
    </p>
  {:else if open.campaign.anchors.length + open.campaign.points.length === 0}
    <p class="hint">
      Start with a floor plan or an outline of the room, or go straight to the anchors.
    </p>
  {:else}
    <p class="hint">
      Drag an anchor or a point, or nudge it with the arrow keys. What is locked or has readings
      stays put.
    </p>
  {/if}
</div>
<Plan
  bind:this={plan}
  spec={{
    ...layout,
    floorId: floor.id,
    selectedId,
    selectedAnchorId,
    anchorEstimates,
    heat: tool === 'layout' ? heat : null,
  }}
  onselect={select}
  onselectanchor={(id) => (editing.selectedAnchorId = id)}
  snapM={tool === 'image' ? IMAGE_SNAP_M : editing.snapM}
  handles={locked ? [] : editing.handles(inUse, selectedId, select)}
  onpick={editing.takesClicks && !locked
    ? (position, pxPerM) => editing.pick(position, pxPerM)
    : null}
>
  {#snippet overlay(scale)}
    {#if waitingCorners.length > 0}<path class="waiting" d={pathOf(waitingCorners, scale)} />{/if}
    {#if picked}
      {const isRectangle = $derived(tool === 'rooms' && picked.length === 2)}
      <path
        class="picked"
        d={isRectangle
          ? `${pathOf(cornersOfBox(boundingBox(picked)), scale)}Z`
          : pathOf(picked, scale)}
      />
      {#each picked as { xM, yM }, index (index)}
        <circle class="picked" cx={scale.x(xM)} cy={scale.y(yM)} r="4" />
        <text class="over" x={scale.x(xM)} y={scale.y(yM) - 10}>{index + 1}</text>
      {/each}
    {:else if suggested && tool === 'layout'}
      <circle class="suggested" cx={scale.x(suggested.xM)} cy={scale.y(suggested.yM)} r="9" />
      <text class="over" x={scale.x(suggested.xM)} y={scale.y(suggested.yM) + 24}>Next point</text>
    {/if}
  {/snippet}
</Plan>
{#if editing.problem}<div class="problem">
    <Message tone="error" text={editing.problem.message} />
  </div>{/if}

<style>
  .tight {
    gap: 2px;
  }

  select {
    width: auto;
    min-height: 28px;
    margin-right: 8px;
    padding-block: 2px;
  }

  .tools {
    min-height: 38px;
    margin-block: -6px;
  }

  .tools :global(:is(p.hint, figure)) {
    flex: 1 1 150px;
  }

  /* It floats, so that the plan does not shift under the pointer. */
  .problem {
    position: absolute;
    inset: auto 16px 12px;
  }

  text {
    fill: var(--text);
    font-weight: 600;
    text-anchor: middle;
  }

  .picked,
  .waiting,
  .suggested {
    fill: none;
    stroke: var(--accent);
    stroke-width: 2.5;
  }

  .waiting,
  .suggested {
    stroke-dasharray: 4 3;
  }
</style>
