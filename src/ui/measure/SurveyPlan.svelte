<!-- A large plan to survey on, shaded where the map is still unsure, with a panel beside it. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { coverageOf, surveyArea } from '../../core/analysis/planning/survey-coverage';
  import type { Waypoint } from '../../core/campaign/recording';
  import type { WalkPlace } from '../../core/campaign/walks';
  import type { Position } from '../../core/maths/geometry/position';
  import { roundToCentimetres } from '../../core/maths/geometry/rounding';
  import { floorView } from '../../core/present/drawing/floor-view';
  import { nearestInReach } from '../../core/present/drawing/plan-hits';
  import { type PlanPosition, shownFloor } from '../../core/present/results/plan';
  import { coverageHeat, surveyPlan } from '../../core/present/results/survey-progress';
  import FloorSwitch from '../plan/FloorSwitch.svelte';
  import type { Handle } from '../plan/handle';
  import HeatLegend from '../plan/HeatLegend.svelte';
  import Key from '../plan/Key.svelte';
  import Plan from '../plan/Plan.svelte';
  import ResultHeading from '../shared/ResultHeading.svelte';
  import type { Workspace } from '../state/workspace.svelte';
  import SurveyProgress from './SurveyProgress.svelte';

  interface Props {
    workspace: Workspace;
    floorId: string | null;
    /** The waypoints of a walk that is under way. */
    walking?: Waypoint[];
    /** Where the tag is, as far as is known. */
    here?: PlanPosition | null;
    selectedId?: string | null;
    handles?: Handle[];
    /** Given while a click says where the tag is. It snaps to a planned point that is near. */
    onpick?: ((place: WalkPlace, pointId?: string) => void) | null;
    children: Snippet;
  }

  let {
    workspace,
    floorId = $bindable(),
    walking = [],
    here,
    selectedId,
    handles,
    onpick,
    children,
  }: Props = $props();
  const { stored } = $derived(workspace.open);
  const { campaign } = $derived(stored);
  const floor = $derived(shownFloor({ campaign, floorId }));
  const area = $derived(surveyArea(stored, floor));
  const coverage = $derived(area && coverageOf(stored, floor.id, area, walking));
  const heat = $derived(coverage && coverageHeat(coverage));
  const plan = $derived({ ...surveyPlan(stored, walking), floorId: floor.id, heat });
  const tags = $derived(here ? [{ name: '', colour: null, position: here, trail: [] }] : []);

  function pick(position: Position, pxPerM: number): void {
    const placed = floorView(plan).points.filter(({ truth, state }) => truth && state !== 'off');
    const point = nearestInReach(placed, ({ truth }) => truth!, position, pxPerM);
    const { xM, yM } = point?.truth ?? roundToCentimetres(position);
    onpick?.({ xM, yM, floorId: floor.id }, point?.id);
  }
</script>

<div class="survey">
  <section class="card plan">
    <ResultHeading title="Plan" name="the plan" {plan}>
      <FloorSwitch floors={campaign.floors} floorId={floor.id} onchange={(id) => (floorId = id)} />
      <Key items={here ? { ...plan.key, tag: 'Here' } : plan.key} />
    </ResultHeading>
    <Plan spec={{ ...plan, selectedId, tags }} {handles} onpick={onpick && pick} />
    <div class="legend">
      {#if heat}<HeatLegend {heat} />{/if}
    </div>
  </section>
  <div class="stack panel">
    {@render children()}
    <SurveyProgress {workspace} {coverage} />
  </div>
</div>

<style>
  .survey {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: var(--gap);
  }

  .plan {
    --plan-height: 320px;
  }

  /* The room is kept, so that the plan does not move under the pointer when shading appears. */
  .legend {
    min-height: 30px;
  }

  .panel {
    container-type: inline-size;
  }

  @media (width >= 900px) {
    .survey {
      grid-template-columns: minmax(0, 1fr) minmax(360px, 34%);
    }

    .plan {
      position: sticky;
      top: 68px;
      height: max(460px, 100dvh - 142px - var(--above, 0px));
    }
  }
</style>
