import { range } from 'd3-array';
import { untrack } from 'svelte';
import { anchorsWithBoards, sceneAt } from '../../core/field/simulation/scene';
import type { Position } from '../../core/maths/geometry/position';
import type { Bindings } from './bindings.svelte';
import { boards } from './boards.svelte';
import { captureFeed, captureWorker } from './capture-feed.svelte';
import type { Measuring } from './measuring.svelte';
import type { OpenCampaign } from './open-campaign.svelte';

/** Gives a simulated campaign its boards, and moves its tag. Make it inside an effect root. */
export class Simulation {
  /** Where the tag is: where the user put it, or else at the point to be measured. */
  readonly tagAt: Position;
  #movedTo = $state.raw<Position | null>(null);
  #free = $state(false);

  constructor(open: OpenCampaign, bindings: Bindings, measuring: Measuring) {
    const wiredIds = $derived(
      anchorsWithBoards(open.campaign, null)
        .map(({ id }) => id)
        .join('\n'),
    );
    const rig = $derived(open.campaign.simulated ? open.campaign.capture.rig : null);
    const scene = $derived.by(() => {
      const atStep = sceneAt(open.campaign, measuring.step);
      const isFree = measuring.tracking || (this.#free && !measuring.busy);
      return isFree
        ? { ...atStep, bursts: false, tag: { ...atStep.tag, ...this.#movedTo } }
        : atStep;
    });
    this.tagAt = $derived({ xM: scene.tag.xM, yM: scene.tag.yM });

    $effect(() => {
      if (rig) captureFeed.bench.rig.scene = scene;
      captureFeed.bench.speed =
        measuring.phase === 'recording' && !measuring.tracking ? measuring.speed : 1;
    });

    $effect(() => {
      if (!rig) return;
      void captureFeed.restarts;
      void captureWorker().setTruePosition(this.tagAt);
      return () => void captureWorker().setTruePosition(null);
    });

    $effect(() => {
      if (!rig || !wiredIds) return;
      const anchorIds = wiredIds.split('\n');
      return untrack(() => {
        const added = scene.namedAs
          ? [boards.addSimulated(0, 'text')]
          : range(anchorIds.length).map((index) => boards.addSimulated(index, 'four-byte'));
        if (rig === 'wired') added.forEach(({ id }, index) => bindings.bind(anchorIds[index]!, id));
        return () => added.forEach((board) => void boards.remove(board));
      });
    });
  }

  /** Lets the user move the tag, until the returned function is called. */
  freeTag(): () => void {
    this.#free = true;
    return () => (this.#free = false);
  }

  moveTag(to: Position): void {
    this.#movedTo = to;
  }
}
