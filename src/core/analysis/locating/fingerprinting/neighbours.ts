// What the fingerprint methods share: a fix from the calibration points that sound most alike.
import { greatest, rollups } from 'd3-array';
import { type Outcome, fail, succeed } from '../../../common/outcome';
import { centroidOf } from '../../../maths/geometry/plane';
import type { Position } from '../../../maths/geometry/position';
import { sum } from '../../../maths/statistics';
import { type Fingerprint, weakestLevelDbm } from '../fingerprint';
import type { MethodFix } from '../method';
import type { CalibrationPoint, Site } from '../site';

export const NO_CALIBRATION = fail('no-calibration', 'It needs calibration points.');
export const NO_COMMON_ANCHOR = fail(
  'no-common-anchor',
  'None of the anchors heard here was heard at a calibration point. Survey this area too.',
);

/** Keeps the weight of an exact match finite. */
const MIN_DISTANCE = 1e-9;
/** Wi-Fi and Bluetooth receivers report nothing weaker. */
const USUAL_SILENCE_DBM = -105;

/** A calibration point, and how unlike the target it sounds. */
export interface Neighbour {
  point: CalibrationPoint;
  distance: number;
}

export type IsHeldOut = (point: CalibrationPoint) => boolean;

export interface Scan {
  point: CalibrationPoint;
  fingerprint: Fingerprint;
}

/** Scans are kept apart, since their mean is like none of them where anchors come and go. */
export function calibrationScans({ calibrationPoints }: Site): Scan[] {
  return calibrationPoints.flatMap((point) =>
    point.scans.map((fingerprint) => ({ point, fingerprint })),
  );
}

/**
 * Turns a level into a strength from 0, for silence, to 1. A power above 1 makes the strong levels
 * count the most, as they vary the least (Torres-Sospedra and others, 2015).
 */
export function strengthScale(scans: Scan[], power: number): (levelDbm: number) => number {
  const silenceDbm = Math.min(USUAL_SILENCE_DBM, weakestLevelDbm(scans) - 1);
  return (levelDbm) => Math.max(0, 1 - levelDbm / silenceDbm) ** power;
}

/** In proportion to 1 / distance^power. The neighbours come nearest first. */
export function weightsOf(neighbours: Neighbour[], power: number): number[] {
  const bounded = neighbours.map(({ distance }) => Math.max(distance, MIN_DISTANCE));
  return bounded.map((distance) => (bounded[0]! / distance) ** power);
}

export function meanPosition(neighbours: Neighbour[], power: number): Position {
  const positions = neighbours.map(({ point }) => point.position);
  return centroidOf(positions, weightsOf(neighbours, power));
}

/** The choice with the most weight among the neighbours, and its share of the weight. */
export function vote<Choice>(
  neighbours: Neighbour[],
  power: number,
  choiceOf: (point: CalibrationPoint) => Choice,
): { choice: Choice; share: number } {
  const weights = weightsOf(neighbours, power);
  const totals = rollups(
    neighbours.keys(),
    (ranks) => sum(ranks.map((rank) => weights[rank]!)),
    (rank) => choiceOf(neighbours[rank]!.point),
  );
  const [choice, total] = greatest(totals, ([, weight]) => weight)!;
  return { choice, share: total / sum(weights) };
}

/** Their weighted mean position, on the floor that they vote for. */
export function fixAmong(neighbours: Neighbour[], power: number): Outcome<MethodFix> {
  if (neighbours.length === 0) return NO_COMMON_ANCHOR;
  return succeed({
    position: meanPosition(neighbours, power),
    floorId: vote(neighbours, power, ({ floorId }) => floorId).choice,
  });
}
