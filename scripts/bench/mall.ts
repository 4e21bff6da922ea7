// Following tags in a real mall, among 2,527 access points of unknown place.
import { max, sum } from 'd3-array';
import { followedTracks, replay } from '../../src/core/analysis/scoring/replay';
import { FILTER_METHOD } from '../../src/core/analysis/tracking/tracker';
import { trackingSiteOf } from '../../src/core/analysis/tracking/tracking-site';
import { importPaths } from '../input-files';
import type { Benchmark } from './harness/benchmark';
import { datasetFolder } from './harness/datasets';

export const MALL: Benchmark = {
  name: 'mall',
  async run(datasets) {
    const folder = datasetFolder(datasets, 'hangzhou-mall-wifi');
    if (!folder) return [];
    const data = (await importPaths([folder])).campaigns[0]!;
    const walks = followedTracks(data.recordings);
    const startMs = performance.now();
    const site = trackingSiteOf(data);
    const replays = walks.map((walk) => replay(data, site, walk, FILTER_METHOD.id));
    const elapsedMs = performance.now() - startMs;
    const walkedMs = sum(
      replays,
      ({ snapshots }) => max(snapshots, ({ timeMs }) => timeMs)! - snapshots[0]!.timeMs,
    );
    return [
      {
        work: `Replaying the mall’s ${walks.length} test walks with steps and hindsight, calibration included`,
        measured: `${(elapsedMs / 1000).toFixed(1)} s, which is ${(walkedMs / elapsedMs).toFixed(0)} times real time`,
      },
    ];
  },
};
