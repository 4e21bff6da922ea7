// Fingerprinting by weighted k nearest neighbours: a target is placed among the calibration points
// whose levels are most like its own.
import { range } from 'd3-array';
import { compact, memoizeWeak } from '../../common/collections';
import { type Outcome, fail, succeed } from '../../common/outcome';
import { centroidOf } from '../../maths/geometry/plane';
import { KdTree } from '../../maths/numerics/kd-tree';
import { extent } from '../../maths/statistics';
import { type Fingerprint, levelOf } from './fingerprint';
import type { MethodFix } from './method';
import type { CalibrationPoint, Site } from './site';

export const NO_CALIBRATION = fail('no-calibration', 'It needs calibration points.');
const NO_COMMON_ANCHOR = fail(
  'no-common-anchor',
  'The anchors that heard the point heard no calibration point.',
);

/** Keeps the weight of an exact match finite. */
const MIN_SQUARED_DISTANCE_DB2 = 1e-18;

/** The calibration points' fingerprints, in a signal space with one axis for each anchor. */
class FingerprintDatabase {
  readonly #points: CalibrationPoint[];
  readonly #tree: KdTree;
  /** For each anchor, how many calibration points it heard. */
  readonly #heardCounts: number[];
  /** The level that stands in for a missing link: 1 dB below the weakest in calibration. */
  readonly #notHeardDbm: number;
  /** Set where calibration lost no link. A silent anchor is then more likely off than far away. */
  readonly #ignoresSilentAnchors: boolean;

  constructor({ anchors, calibrationPoints }: Site) {
    const columns = range(anchors.length).map((anchorIndex) =>
      calibrationPoints.map(({ fingerprint }) => levelOf(fingerprint, anchorIndex)),
    );
    const [weakestDbm] = extent(columns.flatMap(compact));
    this.#points = calibrationPoints;
    this.#notHeardDbm = weakestDbm - 1;
    this.#heardCounts = columns.map((column) => compact(column).length);
    this.#ignoresSilentAnchors = this.#heardCounts.every(
      (count) => count === 0 || count === calibrationPoints.length,
    );
    this.#tree = new KdTree(
      columns.map((column) =>
        Float64Array.from(column.map((levelDbm) => levelDbm ?? this.#notHeardDbm)),
      ),
    );
  }

  /** The mean position of the nearest points, each weighted by 1 / (distance in signal space)^power. */
  locate(
    fingerprint: Fingerprint,
    neighbourCount: number,
    power: number,
    heldOut?: Set<CalibrationPoint>,
  ): Outcome<MethodFix> {
    if (this.#points.length <= (heldOut?.size ?? 0)) return NO_CALIBRATION;
    const hasCommonAnchor = fingerprint.anchorIndexes.some(
      (anchorIndex) => this.#heardCounts[anchorIndex]! > 0,
    );
    if (!hasCommonAnchor) return NO_COMMON_ANCHOR;

    const isHeldOut = heldOut && ((index: number) => heldOut.has(this.#points[index]!));
    const neighbours = this.#tree.nearest(this.#queryOf(fingerprint), neighbourCount, isHeldOut);
    const positions = neighbours.map(({ index }) => this.#points[index]!.position);
    const weights = neighbours.map(
      ({ squaredDistance }) => Math.max(squaredDistance, MIN_SQUARED_DISTANCE_DB2) ** (-power / 2),
    );
    return succeed({ position: centroidOf(positions, weights) });
  }

  /** A fingerprint in signal space, with null for an anchor that is left out of the distance. */
  #queryOf(fingerprint: Fingerprint): (number | null)[] {
    const silentDbm = this.#ignoresSilentAnchors ? null : this.#notHeardDbm;
    return this.#heardCounts.map((heardCount, anchorIndex) =>
      heardCount === 0 ? null : (levelOf(fingerprint, anchorIndex) ?? silentDbm),
    );
  }
}

export const fingerprintDatabaseOf = memoizeWeak((site: Site) => new FingerprintDatabase(site));
