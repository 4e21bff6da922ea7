// A radio map that needs no anchor's position. At each calibration point it holds every anchor's
// strength, averaged over the points around, with silence as 0. A fingerprint is compared with it
// by the cosine, which hardly changes if a device reads a few decibels high or low.
import { group as groupBy } from 'd3-array';
import { evenSample, getOrAdd, memoizeWeak } from '../../../common/collections';
import { planDistanceM } from '../../../maths/geometry/position';
import { type KdTree, planTree } from '../../../maths/numerics/kd-tree';
import { clamp, median } from '../../../maths/statistics';
import type { Fingerprint } from '../fingerprint';
import type { CalibrationPoint, Site } from '../site';
import { InvertedIndex, nearestRows } from './inverted-index';
import { type Neighbour, calibrationScans, strengthScale } from './neighbours';
import { VectorSum, unitVector, vectorOf } from './sparse-vector';

/** A neighbour's weight is 1 / (1 − cosine) to this power. */
export const MAP_WEIGHT_POWER = 8;
const MAP_NEIGHBOURS = 30;
const STRENGTH_POWER = 2;
/** Each point is averaged with up to this many, by a Gaussian kernel. */
const SMOOTHED_POINTS = 24;
/** The kernel is as wide as the usual distance to the point of this rank, within the limits below. */
const BANDWIDTH_RANK = 6;
const MIN_BANDWIDTH_M = 0.1;
/** Walls change the levels over a few metres, however thin the survey. */
const MAX_BANDWIDTH_M = 3;
const MAX_SPACING_SAMPLES = 200;
/** Keeps one close match from taking all the weight. */
const DISTANCE_FLOOR = 1e-3;

/** Finds the points on a point's floor that are nearest to it, itself first. */
function surroundingsFinder(
  points: CalibrationPoint[],
): (point: CalibrationPoint) => CalibrationPoint[] {
  const byFloor = groupBy(points, ({ floorId }) => floorId);
  const trees = new Map<string, KdTree>();
  return ({ floorId, position }) => {
    const onFloor = byFloor.get(floorId)!;
    const tree = getOrAdd(trees, floorId, () => planTree(onFloor.map((point) => point.position)));
    const nearest = tree.nearest([position.xM, position.yM], SMOOTHED_POINTS);
    return nearest.map(({ index }) => onFloor[index]!);
  };
}

class SmoothedMap {
  readonly #points: CalibrationPoint[];
  readonly #strengthOf: (levelDbm: number) => number;
  readonly #index: InvertedIndex;

  constructor(site: Site) {
    const points = site.calibrationPoints;
    this.#points = points;
    this.#strengthOf = strengthScale(calibrationScans(site), STRENGTH_POWER);
    const total = new VectorSum(site.anchors.length);
    // A point with n scans counts √n times, since its scans share much of their error.
    const strengthsAt = memoizeWeak(({ scans }: CalibrationPoint) => {
      for (const scan of scans) total.add(vectorOf(scan, this.#strengthOf), scans.length ** -0.5);
      return total.take();
    });
    const surroundingsOf = surroundingsFinder(points);
    const spacingsM = evenSample(points, MAX_SPACING_SAMPLES).map((point) => {
      const around = surroundingsOf(point);
      return planDistanceM(point.position, (around[BANDWIDTH_RANK] ?? around.at(-1)!).position);
    });
    const bandwidthM = clamp(median(spacingsM)!, MIN_BANDWIDTH_M, MAX_BANDWIDTH_M);

    const vectors = points.map((point) => {
      const around = surroundingsOf(point);
      around.map(strengthsAt).forEach((strengths, rank) => {
        const distanceM = planDistanceM(point.position, around[rank]!.position);
        if (distanceM > 3 * bandwidthM) return;
        total.add(strengths, Math.exp(-((distanceM / bandwidthM) ** 2) / 2));
      });
      return unitVector(total.take());
    });
    this.#index = new InvertedIndex(site.anchors.length, vectors);
  }

  /** The points where the map is most like the fingerprint, the best match first. */
  nearest(fingerprint: Fingerprint): Neighbour[] {
    const cosines = this.#index.products(unitVector(vectorOf(fingerprint, this.#strengthOf)));
    const rows = nearestRows(
      cosines.map((cosine) => 1 - cosine),
      MAP_NEIGHBOURS,
      1,
    );
    return rows.map(({ index, distance }) => ({
      point: this.#points[index]!,
      distance: distance + DISTANCE_FLOOR,
    }));
  }
}

export const smoothedMapOf = memoizeWeak((site: Site) => new SmoothedMap(site));
