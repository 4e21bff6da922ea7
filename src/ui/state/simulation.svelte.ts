import { untrack } from 'svelte';
import { RIGS } from '../../core/campaign/rigs';
import { anchorsWithBoards, sceneAt } from '../../core/field/simulation/scene';
import type { PlanPosition } from '../../core/present/results/plan';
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
  #draggedPosition = $state.raw<PlanPosition | null>(null);
  /** Whether the screen on show lets the user move the tag. */
  #isMovable = $state(false);

  constructor(open: OpenCampaign, bindings: Bindings, measuring: Measuring) {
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
    return () => {
      this.#isMovable = false;
      this.walking.tour = null;
    };
  }

  /** The tag keeps what is not given, so `{ floorId }` takes it straight up or down. */
  moveTag(change: Partial<PlanPosition>): void {
    this.#draggedPosition = { ...this.tagPosition, ...change };
  }
}
