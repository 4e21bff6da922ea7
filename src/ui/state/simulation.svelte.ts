import { untrack } from 'svelte';
import { plannedArea } from '../../core/analysis/planning/cramer-rao';
import { RIGS } from '../../core/campaign/rigs';
import {
  FLAT_TOUR,
  isDemonstration,
  isFurnishedFlat,
} from '../../core/field/simulation/demonstration';
import { tourOf } from '../../core/field/simulation/routes';
import { anchorsWithBoards, sceneAt } from '../../core/field/simulation/scene';
import { type PlanPosition, shownFloor } from '../../core/present/results/plan';
import type { Bindings } from './bindings.svelte';
import { boards } from './boards.svelte';
import { captureFeed } from './capture-feed.svelte';
import type { Measuring } from './measuring.svelte';
import type { OpenCampaign } from './open-campaign.svelte';
import { SimulatedWalking } from './simulated-walking.svelte';

/**
 * Holds the simulated tag's position, and gives a simulated campaign its boards and its scene.
 * `openWorkspace` makes one for every campaign, inside an effect root. It lives until the campaign
 * is closed, and then removes its boards.
 */
export class Simulation {
  /** Where the tag is: where the user put it, or else at the point to be measured. */
  readonly tagPosition: PlanPosition;
  readonly walking: SimulatedWalking;
  readonly #open: OpenCampaign;
  #draggedPosition = $state.raw<PlanPosition | null>(null);
  /** Whether the screen on show lets the user move the tag. */
  #isMovable = $state(false);

  constructor(open: OpenCampaign, bindings: Bindings, measuring: Measuring) {
    this.#open = open;
    // Joined into a string, so that the boards are replaced only when the ids change.
    const joinedAnchorIds = $derived(
      anchorsWithBoards(open.campaign, null)
        .map(({ id }) => id)
        .join('\n'),
    );
    const rig = $derived(open.campaign.simulated ? open.campaign.capture.rig : null);
    const scene = $derived.by(() => {
      const stepScene = sceneAt(open.campaign, measuring.step);
      const isFree = measuring.tracking || (this.#isMovable && !measuring.busy);
      if (!isFree) return stepScene;
      return {
        ...stepScene,
        sendsBursts: false,
        tag: { ...stepScene.tag, ...this.#draggedPosition },
      };
    });
    const standingPlace = $derived({
      xM: scene.tag.xM,
      yM: scene.tag.yM,
      floorId: scene.tag.floorId ?? null,
    });
    this.walking = new SimulatedWalking(
      measuring,
      () => rig !== null,
      () => standingPlace,
    );
    this.tagPosition = $derived(this.walking.place ?? standingPlace);

    $effect(() => {
      if (rig) captureFeed.bench.rig.scene = scene;
      const isRecordingTake = measuring.phase === 'recording' && !measuring.tracking;
      const isWalkingRoute = measuring.walking && this.walking.route.length > 0;
      captureFeed.bench.speed = isRecordingTake || isWalkingRoute ? measuring.speed : 1;
    });

    $effect(() => {
      if (!rig || !joinedAnchorIds) return;
      const anchorIds = joinedAnchorIds.split('\n');
      return untrack(() => {
        // Where packets name their anchor, one board reports for all. Otherwise each has a board.
        const added = scene.namedAs
          ? [boards.addSimulated(0, 'text')]
          : anchorIds.map((_, index) => boards.addSimulated(index, 'four-byte'));
        const staysAtAnchor = !scene.namedAs && !RIGS[rig].oneAnchorAtATime;
        if (staysAtAnchor) added.forEach(({ id }, index) => bindings.bind(anchorIds[index]!, id));
        return () => added.forEach((board) => void boards.remove(board));
      });
    });

    // Binary frames have no room for motion, so it then comes through a board of its own.
    const motionPortIndex = $derived(
      this.walking.isActive && !scene.namedAs ? scene.boards.length : null,
    );
    $effect(() => {
      if (motionPortIndex === null) return;
      const board = untrack(() => boards.addSimulated(motionPortIndex, 'text'));
      return () => void boards.remove(board);
    });
  }

  /** Lets the user move the tag, until the returned function is called. */
  freeTag(): () => void {
    this.#isMovable = true;
    untrack(() => {
      if (isDemonstration(this.#open.campaign)) this.setTouring(true);
    });
    return () => {
      this.#isMovable = false;
      this.walking.tour = null;
    };
  }

  /** Has a simulated walker carry the tag round its floor, or put it down where it is. */
  setTouring(isOn: boolean): void {
    const { campaign } = this.#open;
    const { floorId = null } = this.tagPosition;
    const area =
      campaign.kind === 'positioning'
        ? plannedArea(campaign, shownFloor({ campaign, floorId }))
        : null;
    if (!isOn || !area) {
      this.moveTag({});
      this.walking.tour = null;
      return;
    }
    const tour = isFurnishedFlat(campaign) ? FLAT_TOUR : tourOf(area);
    this.moveTag(isFurnishedFlat(campaign) ? tour[0]! : {});
    this.walking.tour = tour.map((corner) => ({ ...corner, floorId }));
  }

  /** The tag keeps what is not given, so `{ floorId }` takes it straight up or down. */
  moveTag(change: Partial<PlanPosition>): void {
    this.#draggedPosition = { ...this.tagPosition, ...change };
  }
}
