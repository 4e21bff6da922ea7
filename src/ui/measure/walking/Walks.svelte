<!-- Surveying on foot: the plan, the controls of a walk, and the walks so far. -->
<script lang="ts">
  import { untrack } from 'svelte';
  import { plannedArea } from '../../../core/analysis/planning/cramer-rao';
  import type { Recording, Waypoint } from '../../../core/campaign/recording';
  import { type WalkPlace, isWalk } from '../../../core/campaign/walks';
  import { byId } from '../../../core/common/collections';
  import { nextPointOfWalk } from '../../../core/field/measuring/course';
  import { surveyRoute } from '../../../core/field/simulation/routes';
  import { shownFloor } from '../../../core/present/results/plan';
  import type { Handle } from '../../plan/handle';
  import type { Workspace } from '../../state/workspace.svelte';
  import SurveyPlan from '../SurveyPlan.svelte';
  import StartWalk from './StartWalk.svelte';
  import WalkEditor from './WalkEditor.svelte';
  import WalkUnderWay from './WalkUnderWay.svelte';

  let { workspace }: { workspace: Workspace } = $props();
  let floorId = $state<string | null>(null);
  /** Null for the latest walk. */
  let chosenId = $state<string | null>(null);
  /** The chosen walk as it is while one of its waypoints is dragged. */
  let dragged = $state.raw<Waypoint[] | null>(null);

  const { open, measuring, simulation } = $derived(workspace);
  const { campaign } = $derived(open);
  const walks = $derived(open.recordings.filter(isWalk));
  const chosen = $derived(byId(walks).get(chosenId ?? '') ?? walks.at(-1));
  // The worker sends a new list ten times a second, and the plan need only be redrawn when it differs.
  const markedJson = $derived(JSON.stringify(measuring.status?.waypoints ?? []));
  const marked = $derived(JSON.parse(markedJson) as Waypoint[]);
  const floor = $derived(shownFloor({ campaign, floorId }));
  const nextPoint = $derived(
    nextPointOfWalk(campaign, floor.id, [...marked, ...simulation.walking.route], measuring.step),
  );
  const area = $derived(plannedArea(campaign, floor));
  const here = $derived(marked.length > 0 ? (simulation.walking.place ?? marked.at(-1)) : null);

  $effect(() => simulation.walking.standBy());
  // The floor follows a walk only when one is chosen, or a new walk could land on the wrong floor.
  untrack(showChosen);

  function showChosen(): void {
    floorId = chosen?.waypoints![0]?.floorId ?? null;
  }

  function choose(id: string): void {
    chosenId = id;
    showChosen();
  }

  function mark(place: WalkPlace, atMs?: number): void {
    if (campaign.simulated) simulation.walking.walkTo([place]);
    else measuring.send({ type: 'mark', place, atMs });
  }

  function simulateFloor(): void {
    const route = surveyRoute(area!).map((position) => ({ ...position, floorId: floor.id }));
    simulation.walking.walkTo(route, { endsWalk: true });
  }

  function handlesOf(walk: Recording): Handle[] {
    const waypoints = walk.waypoints!;
    return (dragged ?? waypoints).map((position, index) => ({
      id: `${walk.id} ${index}`,
      label: `waypoint ${index + 1}`,
      position,
      visible: true,
      onmove(to, isDone) {
        const moved = to && waypoints.with(index, { ...waypoints[index]!, xM: to.xM, yM: to.yM });
        dragged = isDone ? null : moved;
        if (moved && isDone) {
          open.setRecordingWithUndo(walk, { waypoints: moved }, `Moved waypoint ${index + 1}.`);
        }
      },
    }));
  }
</script>

<SurveyPlan
  {workspace}
  bind:floorId
  walking={dragged ?? marked}
  {here}
  selectedId={measuring.walking ? nextPoint?.id : null}
  handles={chosen && !measuring.busy ? handlesOf(chosen) : []}
  onpick={measuring.walking ? (place) => mark(place) : null}
>
  {#if measuring.walking}
    <WalkUnderWay
      {workspace}
      {nextPoint}
      onmark={({ xM, yM }, atMs) => mark({ xM: xM!, yM: yM!, floorId: floor.id }, atMs)}
      onsimulate={campaign.simulated && area ? simulateFloor : null}
    />
  {:else}
    <StartWalk {workspace} onstart={() => (chosenId = null)} />
    {#if chosen}<WalkEditor {open} {walks} walk={chosen} onchoose={choose} />{/if}
  {/if}
</SurveyPlan>
