import { type Remote, transfer } from 'comlink';
import { untrack } from 'svelte';
import { type Snapshot, LIVE_METHODS } from '../../core/analysis/tracking/tracker';
import type { NeighbourLevel } from '../../core/campaign/recording';
import { isWalk } from '../../core/campaign/walks';
import type { PlanPosition } from '../../core/present/results/plan';
import { TRAIL_MS, trailsOf } from '../../core/present/results/trails';
import type { LiveApi } from '../../workers/live';
import { captureFeed, captureWorker } from '../state/capture-feed.svelte';
import { WatchedWorker } from '../state/watched-worker';
import { reportRestart } from '../state/workers';
import type { Workspace } from '../state/workspace.svelte';

const POLL_INTERVAL_MS = 80;
const RESTART_DELAY_MS = 500;

/**
 * Holds the tracker's latest snapshot and the tags' trails. The tracker runs in the live worker,
 * which gets its readings straight from the capture worker over a message channel. A component
 * makes this while initialising, and both it and its worker live as long as that component.
 */
export class LiveFeed {
  /** It has no tags until the chosen method has given its first fixes. */
  readonly snapshot: Snapshot;
  readonly trails: Map<string, PlanPosition[][]>;
  /** How many points calibrate the tracker. Null until it has started. */
  calibrationPointCount = $state<number | null>(null);
  /** The snapshots that the trails reach back to, whichever method gave them. */
  #recent = $state.raw<Snapshot[]>([]);
  #tracker = $state.raw<Remote<LiveApi> | null>(null);
  #restarts = $state(0);

  constructor(
    { open, rig }: Workspace,
    methodIdOf: () => string,
    neighbourLevelsOf: () => NeighbourLevel[] = () => [],
  ) {
    const { id, name } = $derived(LIVE_METHODS.find((method) => method.id === methodIdOf())!);
    const snapshots = $derived(this.#latestSnapshotsBy(id));
    this.snapshot = $derived(snapshots.at(-1) ?? { timeMs: 0, method: { id, name }, tags: [] });
    this.trails = $derived(trailsOf(snapshots));

    $effect(() => {
      void this.#restarts;
      const worker = new WatchedWorker<LiveApi>(
        new Worker(new URL('../../workers/live.ts', import.meta.url), { type: 'module' }),
        () => {
          reportRestart('live');
          setTimeout(() => (this.#restarts += 1), RESTART_DELAY_MS);
        },
      );
      this.#tracker = worker.remote;
      return () => worker.end();
    });
    $effect(() => {
      void captureFeed.restarts;
      const { port1, port2 } = new MessageChannel();
      void this.#tracker?.listenTo(transfer(port1, [port1]));
      void captureWorker().sendLevelsTo(transfer(port2, [port2]));
      return () => void captureWorker().sendLevelsTo(null);
    });

    // The tracker restarts when the tags change, or one that was dropped would linger as lost. It
    // also restarts after each new take or walk, or other settings, which change the calibration.
    const joinedTags = $derived(rig.tags.join('\n'));
    const takeCount = $derived(
      open.recordings.filter((take) => take.kind === 'take' || isWalk(take)).length,
    );
    const settingsJson = $derived(JSON.stringify(open.campaign.analysis));
    // Compared as JSON, since each status brings a new copy.
    const neighboursJson = $derived(JSON.stringify(neighbourLevelsOf()));
    $effect(() => {
      void [takeCount, joinedTags, settingsJson];
      const stored = untrack(() => open.stored);
      const neighbourLevels = JSON.parse(neighboursJson) as NeighbourLevel[];
      void this.#tracker?.follow(stored, methodIdOf(), neighbourLevels).then((pointCount) => {
        if (pointCount !== null) this.calibrationPointCount = pointCount;
      });
    });

    $effect(() => {
      const tracker = this.#tracker;
      if (!tracker) return;
      let timer: ReturnType<typeof setTimeout> | undefined;
      const poll = async (): Promise<void> => {
        const askedMs = performance.now();
        const clock = open.campaign.simulated ? 'simulated' : 'serial';
        const snapshot = await tracker.snapshotAt(captureFeed.now()[clock]);
        if (snapshot) this.#add(snapshot);
        timer = setTimeout(poll, POLL_INTERVAL_MS - (performance.now() - askedMs));
      };
      timer = setTimeout(poll);
      return () => clearTimeout(timer);
    });
  }

  #latestSnapshotsBy(methodId: string): Snapshot[] {
    const lastOtherIndex = this.#recent.findLastIndex(({ method }) => method.id !== methodId);
    return this.#recent.slice(lastOtherIndex + 1);
  }

  #add(snapshot: Snapshot): void {
    const trailStartMs = snapshot.timeMs - TRAIL_MS;
    this.#recent = [...this.#recent.filter(({ timeMs }) => timeMs > trailStartMs), snapshot];
  }
}
