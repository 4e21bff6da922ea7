import { transfer, wrap } from 'comlink';
import { untrack } from 'svelte';
import type { LiveApi } from '../../../workers/live';
import type { Position } from '../../core/campaign/geometry';
import type { Frame } from '../../core/tracking/tracker';
import { feed } from '../state/capture-feed.svelte';
import { notices } from '../state/notices.svelte';
import { captureWorker } from '../state/workers';
import type { Workspace } from '../state/workspace.svelte';
import { TRAIL_MS, trailsOf } from '../../core/results/trails';

const FRAME_MS = 80;

/** The tags that the boards hear now, from a worker that lives as long as the component. */
export class LiveFeed {
  frame = $state.raw<Frame>({ timeMs: 0, tags: [] });
  trails = $state.raw(new Map<string, Position[][]>());

  constructor({ open, rig }: Workspace, methodIdOf: () => string) {
    const worker = new Worker(new URL('../../../workers/live.ts', import.meta.url), {
      type: 'module',
    });
    worker.addEventListener('error', () =>
      notices.error('The live worker has failed. Open Live again; recording is not affected.'),
    );
    const live = wrap<LiveApi>(worker);
    const { port1, port2 } = new MessageChannel();
    void live.listenTo(transfer(port1, [port1]));
    void captureWorker().sendLevelsTo(transfer(port2, [port2]));

    // Following starts afresh with other tags, or one that was dropped would linger as lost.
    const tags = $derived(rig.tags.join('\n'));
    const takes = $derived(open.recordings.filter(({ kind }) => kind === 'take').length);
    $effect(() => {
      void [takes, tags];
      void live.follow(
        untrack(() => open.stored),
        methodIdOf(),
      );
    });

    $effect(() => {
      let [recent, timer]: [Frame[], ReturnType<typeof setTimeout> | undefined] = [[], undefined];
      const poll = async (): Promise<void> => {
        const askedMs = performance.now();
        const frame = await live.frameAt(
          feed.now()[open.campaign.simulated ? 'simulated' : 'serial'],
        );
        recent = [...recent.filter(({ timeMs }) => timeMs > frame.timeMs - TRAIL_MS), frame];
        [this.frame, this.trails] = [frame, trailsOf(recent)];
        timer = setTimeout(poll, FRAME_MS - (performance.now() - askedMs));
      };
      timer = setTimeout(poll);
      return () => {
        clearTimeout(timer);
        void captureWorker().sendLevelsTo(null);
        worker.terminate();
      };
    });
  }
}
