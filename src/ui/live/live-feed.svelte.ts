import { type Remote, transfer } from 'comlink';
import { untrack } from 'svelte';
import type { Snapshot } from '../../core/analysis/tracking/tracker';
import type { Position } from '../../core/maths/geometry/position';
import { TRAIL_MS, trailsOf } from '../../core/present/results/trails';
import type { LiveApi } from '../../workers/live';
import { captureFeed, captureWorker } from '../state/capture-feed.svelte';
import { WatchedWorker } from '../state/watched-worker';
import { reportRestart } from '../state/workers';
import type { Workspace } from '../state/workspace.svelte';

const FRAME_MS = 80;
const RESTART_MS = 500;

/** The tags that the boards hear now, from a worker that lives as long as the component. */
export class LiveFeed {
  frame = $state.raw<Snapshot>({ timeMs: 0, tags: [] });
  trails = $state.raw(new Map<string, Position[][]>());
  #live = $state.raw<Remote<LiveApi> | null>(null);
  #restarts = $state(0);

  constructor({ open, rig }: Workspace, methodIdOf: () => string) {
    $effect(() => {
      void this.#restarts;
      const worker = new WatchedWorker<LiveApi>(
        new Worker(new URL('../../workers/live.ts', import.meta.url), { type: 'module' }),
        () => {
          reportRestart('live');
          setTimeout(() => (this.#restarts += 1), RESTART_MS);
        },
      );
      this.#live = worker.remote;
      return () => worker.end();
    });
    $effect(() => {
      void captureFeed.restarts;
      const { port1, port2 } = new MessageChannel();
      void this.#live?.listenTo(transfer(port1, [port1]));
      void captureWorker().sendLevelsTo(transfer(port2, [port2]));
      return () => void captureWorker().sendLevelsTo(null);
    });

    // Following starts afresh with other tags, or one that was dropped would linger as lost.
    const tags = $derived(rig.tags.join('\n'));
    const takes = $derived(open.recordings.filter(({ kind }) => kind === 'take').length);
    $effect(() => {
      void [takes, tags];
      void this.#live?.follow(
        untrack(() => open.stored),
        methodIdOf(),
      );
    });

    $effect(() => {
      const live = this.#live;
      if (!live) return;
      let [recent, timer]: [Snapshot[], ReturnType<typeof setTimeout> | undefined] = [
        [],
        undefined,
      ];
      const poll = async (): Promise<void> => {
        const askedMs = performance.now();
        const frame = await live.frameAt(
          captureFeed.now()[open.campaign.simulated ? 'simulated' : 'serial'],
        );
        recent = [...recent.filter(({ timeMs }) => timeMs > frame.timeMs - TRAIL_MS), frame];
        [this.frame, this.trails] = [frame, trailsOf(recent)];
        timer = setTimeout(poll, FRAME_MS - (performance.now() - askedMs));
      };
      timer = setTimeout(poll);
      return () => clearTimeout(timer);
    });
  }
}
