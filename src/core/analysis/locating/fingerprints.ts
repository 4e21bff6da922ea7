import { range } from 'd3-array';
import { compact, memoizeWeak } from '../../common/collections';
import { type Outcome, fail, succeed } from '../../common/outcome';
import { centroidOf } from '../../maths/geometry/plane';
import { KdTree } from '../../maths/numerics/kd-tree';
import { extent } from '../../maths/statistics';
import type { Fix } from './method';
import type { CalibrationPoint, Fingerprint, Site } from './site';

export const NO_CALIBRATION = fail('no-calibration', 'It needs calibration points.');
const NOTHING_IN_COMMON = fail(
  'no-common-anchor',
  'The anchors that heard the point heard no calibration point.',
);

/** The calibration points as points in signal space. */
class FingerprintDatabase {
  readonly #samples: CalibrationPoint[];
  readonly #tree: KdTree;
  readonly #timesHeard: number[];
  /** Stands in for a missing link. */
  readonly #silentDbm: number;
  /** Where calibration lost no link, an anchor that is silent is more likely off than far. */
  readonly #allInRange: boolean;

  constructor({ anchors, calibrationPoints: samples }: Site) {
    const columns = range(anchors.length).map((anchor) =>
      samples.map(({ levelsDbm }) => levelsDbm[anchor]),
    );
    this.#samples = samples;
    this.#silentDbm = extent(columns.flatMap(compact))[0] - 1;
    this.#timesHeard = columns.map((column) => compact(column).length);
    this.#allInRange = this.#timesHeard.every((times) => times === 0 || times === samples.length);
    this.#tree = new KdTree(
      columns.map((column) => Float64Array.from(column.map((level) => level ?? this.#silentDbm))),
    );
  }

  /** The nearest points averaged, each weighted by 1 / signal distance to some power. */
  locate(
    levelsDbm: Fingerprint,
    count: number,
    power: number,
    skip?: Set<CalibrationPoint>,
  ): Outcome<Fix> {
    if (this.#samples.length <= (skip?.size ?? 0)) return NO_CALIBRATION;
    if (!levelsDbm.some((level, anchor) => level !== null && this.#timesHeard[anchor]! > 0)) {
      return NOTHING_IN_COMMON;
    }
    const query = this.#timesHeard.map((times, anchor) =>
      times === 0 ? null : (levelsDbm[anchor] ?? (this.#allInRange ? null : this.#silentDbm)),
    );
    const nearest = this.#tree.nearest(
      query,
      count,
      skip && ((index) => skip.has(this.#samples[index]!)),
    );
    return succeed({
      position: centroidOf(
        nearest.map(({ index }) => this.#samples[index]!.position),
        nearest.map(({ squaredDistance }) => Math.max(squaredDistance, 1e-18) ** (-power / 2)),
      ),
    });
  }
}

export const fingerprintDatabaseOf = memoizeWeak((site: Site) => new FingerprintDatabase(site));
