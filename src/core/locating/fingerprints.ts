import type { Position } from '../campaign/geometry';
import { known, memoised, range } from '../collections';
import { type Outcome, fail, succeed } from '../outcome';
import { extent } from '../statistics';
import type { Fix } from './method';
import { centreOf } from './plane';
import type { Levels, Sample, Site } from './site';

export const NO_CALIBRATION = fail('no-calibration', 'It needs calibration points.');
const NOTHING_IN_COMMON = fail(
  'no-common-anchor',
  'The anchors that heard the point heard no calibration point.',
);

interface Neighbour {
  place: Position;
  distanceDb2: number;
}

/** The calibration points as points in signal space. */
class Fingerprints {
  readonly #samples: Sample[];
  /** For each anchor, its level at each calibration point. */
  readonly #levelsDbm: Float64Array[];
  readonly #timesHeard: number[];
  /** Stands in for a missing link. */
  readonly #silentDbm: number;
  /** Where calibration lost no link, an anchor that is silent is more likely off than far. */
  readonly #allInRange: boolean;

  constructor({ anchors, samples }: Site) {
    const columns = range(anchors.length).map((anchor) =>
      samples.map(({ levelsDbm }) => levelsDbm[anchor]),
    );
    this.#samples = samples;
    this.#silentDbm = extent(columns.flatMap(known))[0] - 1;
    this.#timesHeard = columns.map((column) => known(column).length);
    this.#allInRange = this.#timesHeard.every((times) => times === 0 || times === samples.length);
    this.#levelsDbm = columns.map((column) =>
      Float64Array.from(column, (level) => level ?? this.#silentDbm),
    );
  }

  /** The nearest points averaged, each weighted by 1 / signal distance to some power. */
  locate(levelsDbm: Levels, count: number, power: number, skip?: Set<Sample>): Outcome<Fix> {
    if (this.#samples.length <= (skip?.size ?? 0)) return NO_CALIBRATION;
    if (!levelsDbm.some((level, anchor) => level !== null && this.#timesHeard[anchor]! > 0)) {
      return NOTHING_IN_COMMON;
    }
    const nearest: Neighbour[] = [];
    this.#distancesDb2(levelsDbm).forEach((distanceDb2, index) => {
      if (nearest.length === count && distanceDb2 >= nearest.at(-1)!.distanceDb2) return;
      const sample = this.#samples[index]!;
      if (skip?.has(sample)) return;
      const rank = nearest.findLastIndex((other) => other.distanceDb2 <= distanceDb2) + 1;
      nearest.splice(rank, 0, { place: sample.place, distanceDb2 });
      if (nearest.length > count) nearest.pop();
    });
    const weights = nearest.map(({ distanceDb2 }) => Math.max(distanceDb2, 1e-18) ** (-power / 2));
    return succeed({
      position: centreOf(
        nearest.map(({ place }) => place),
        weights,
      ),
    });
  }

  #distancesDb2(levelsDbm: Levels): Float64Array {
    const distancesDb2 = new Float64Array(this.#samples.length);
    this.#levelsDbm.forEach((column, anchor) => {
      const heardDbm = levelsDbm[anchor] ?? null;
      if (this.#timesHeard[anchor] === 0 || (heardDbm === null && this.#allInRange)) return;
      const levelDbm = heardDbm ?? this.#silentDbm;
      for (let index = 0; index < column.length; index++) {
        distancesDb2[index]! += (column[index]! - levelDbm) ** 2;
      }
    });
    return distancesDb2;
  }
}

export const fingerprintsOf = memoised((site: Site) => new Fingerprints(site));
