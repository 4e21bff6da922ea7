// Merges a dense survey into bins, since a Gaussian process costs the cube of its points.
import { group as groupBy } from 'd3-array';
import { centroidOf } from '../../../maths/geometry/plane';
import { type Position, planDistanceM } from '../../../maths/geometry/position';
import type { CalibrationPoint } from '../site';

export interface Bin extends Position {
  points: CalibrationPoint[];
}

const MAX_BINS = 150;
/** Repeated visits to one spot share its multipath error, and must be held out together. */
const SAME_SPOT_M = 0.05;

/** Each new bin starts at the point furthest from all others, so they spread evenly. */
export function binsOf(samples: CalibrationPoint[]): Bin[] {
  const members = samples.map((sample) => ({ sample, bin: 0, distanceM: Infinity }));
  let furthest = members[0];
  for (let bin = 0; furthest && furthest.distanceM > SAME_SPOT_M && bin < MAX_BINS; bin++) {
    const seed = furthest.sample.position;
    for (const member of members) {
      const distanceM = planDistanceM(seed, member.sample.position);
      if (distanceM < member.distanceM) Object.assign(member, { bin, distanceM });
    }
    furthest = members.reduce((a, b) => (b.distanceM > a.distanceM ? b : a));
  }
  return [...groupBy(members, ({ bin }) => bin).values()].map((group) => ({
    ...centroidOf(group.map(({ sample }) => sample.position)),
    points: group.map(({ sample }) => sample),
  }));
}
