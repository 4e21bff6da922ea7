import { untrack } from 'svelte';
import { range } from '../../core/collections';
import { anchorsWithBoards, sceneAt } from '../../core/simulation/scene';
import type { Measuring } from '../measure/measuring.svelte';
import type { Bindings } from './bindings.svelte';
import { boards } from './boards.svelte';
import { feed } from './capture-feed.svelte';
import type { OpenCampaign } from './open-campaign.svelte';

/** Gives a simulated campaign its boards, and moves the tag to each point. Call it in an effect root. */
export function simulate(open: OpenCampaign, bindings: Bindings, measuring: Measuring): void {
  const wiredIds = $derived(
    anchorsWithBoards(open.campaign, null)
      .map(({ id }) => id)
      .join('\n'),
  );
  const rig = $derived(open.campaign.simulated ? open.campaign.capture.rig : null);

  $effect(() => {
    if (rig) feed.bench.rig.scene = sceneAt(open.campaign, measuring.step);
    feed.bench.speed = measuring.phase === 'recording' ? measuring.speed : 1;
  });

  $effect(() => {
    if (!rig || !wiredIds) return;
    const anchorIds = wiredIds.split('\n');
    return untrack(() => {
      const added = range(anchorIds.length).map((index) => boards.addSimulated(index));
      if (rig === 'wired') added.forEach(({ id }, index) => bindings.bind(anchorIds[index]!, id));
      return () => added.forEach((board) => void boards.remove(board));
    });
  });
}
