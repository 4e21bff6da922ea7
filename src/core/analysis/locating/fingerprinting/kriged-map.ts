// A radio map that needs no anchor's position, and has a value between the calibration points too.
//
// A scan is a unit vector of strengths, with silence as 0. The map's vector at a place is kriged
// from the nearest calibration points. Every anchor has the same kernel, so one set of weights
// serves them all, and the cosine between a scan and the map is a weighted sum of its cosines with
// those points. The weights are worked out on a lattice, when a node is first asked for.
import { floorOf } from '../../../campaign/floors';
import { getOrAdd, memoizeWeak } from '../../../common/collections';
import { distanceOutsideM } from '../../../maths/geometry/polygon';
import { type Position, planDistanceM } from '../../../maths/geometry/position';
import { Cholesky } from '../../../maths/numerics/cholesky';
import { type KdTree, planTree } from '../../../maths/numerics/kd-tree';
import { sumOfSquares } from '../../../maths/statistics';
import { type Fingerprint, heardLevels } from '../fingerprint';
import type { CalibrationPoint, Site } from '../site';
import { usualErrorOf } from './held-out';
import { InvertedIndex } from './inverted-index';
import { calibrationScans, strengthScale } from './neighbours';
import { type SparseVector, VectorSum, unitVector, vectorOf } from './sparse-vector';

const STRENGTH_POWER = 2.2;
const KRIGED_POINTS = 40;
/** These two are multiples of the site's usual error, so that the map suits a site of any size. */
const KERNEL_LENGTH_ERRORS = 3;
const LATTICE_STEP_ERRORS = 0.4;
/** The variance of one scan about the map, as a share of the map's own. */
const NUGGET = 0.5;
/** About −68 dBm. It keeps an anchor that is always faint from counting as much as a near one. */
const FAINT_STRENGTH = 0.1;
const OUTSIDE_WEIGHT = 10;

/** The map at one place. */
export interface MapNode {
  pointIndexes: number[];
  /** One for each of those points, scaled so that the kriged vector has the length 1. */
  weights: Float64Array;
  /** How far it lies from surveyed ground. Each metre outside the outline counts many times. */
  offGroundM: number;
}

/** Divides each anchor by the root of its greatest strength, so that loud ones do not drown the rest. */
function anchorWeightsOf(
  points: CalibrationPoint[],
  anchorCount: number,
  strengthOf: (levelDbm: number) => number,
): Float64Array {
  const peaks = new Float64Array(anchorCount);
  for (const scan of points.flatMap(({ scans }) => scans)) {
    for (const [anchorIndex, levelDbm] of heardLevels(scan)) {
      peaks[anchorIndex] = Math.max(peaks[anchorIndex]!, strengthOf(levelDbm));
    }
  }
  return peaks.map((peak) => 1 / Math.sqrt(peak + FAINT_STRENGTH));
}

/** Of one floor. */
export class KrigedMap {
  readonly points: CalibrationPoint[];
  readonly #stepM: number;
  readonly #outline: Position[] | null;
  readonly #kernelLengthM: number;
  readonly #strengthOf: (levelDbm: number) => number;
  readonly #anchorWeights: Float64Array;
  readonly #vectors: SparseVector[];
  readonly #index: InvertedIndex;
  readonly #tree: KdTree;
  readonly #total: VectorSum;
  /** By column, and then by row. */
  readonly #nodes = new Map<number, Map<number, MapNode>>();

  constructor(site: Site, floorId: string) {
    const points = site.calibrationPoints.filter((point) => point.floorId === floorId);
    this.points = points;
    this.#outline = floorOf(site.floors, { floorId })!.outline;
    this.#stepM = LATTICE_STEP_ERRORS * usualErrorOf(site);
    this.#kernelLengthM = KERNEL_LENGTH_ERRORS * usualErrorOf(site);
    this.#strengthOf = strengthScale(calibrationScans(site), STRENGTH_POWER);
    this.#anchorWeights = anchorWeightsOf(points, site.anchors.length, this.#strengthOf);
    this.#total = new VectorSum(site.anchors.length);
    this.#vectors = points.map(({ scans }) => {
      for (const scan of scans) this.#total.add(this.#unitVectorOf(scan), 1);
      return unitVector(this.#total.take());
    });
    this.#index = new InvertedIndex(site.anchors.length, this.#vectors);
    this.#tree = planTree(points.map(({ position }) => position));
  }

  nodeNear({ xM, yM }: Position): MapNode {
    const column = Math.round(xM / this.#stepM);
    const row = Math.round(yM / this.#stepM);
    const nodes = getOrAdd(this.#nodes, column, () => new Map<number, MapNode>());
    return getOrAdd(nodes, row, () =>
      this.#krige({ xM: column * this.#stepM, yM: row * this.#stepM }),
    );
  }

  /** Gives the cosine between a fingerprint and the map at any node. */
  cosinesWith(fingerprint: Fingerprint): (node: MapNode) => number {
    const cosines = this.#index.products(this.#unitVectorOf(fingerprint));
    return ({ pointIndexes, weights }) => {
      let cosine = 0;
      for (let rank = 0; rank < weights.length; rank++) {
        cosine += weights[rank]! * cosines[pointIndexes[rank]!]!;
      }
      return cosine;
    };
  }

  #unitVectorOf(fingerprint: Fingerprint): SparseVector {
    const { anchorIndexes, values } = vectorOf(fingerprint, this.#strengthOf);
    const weighted = values.map(
      (value, rank) => value * this.#anchorWeights[anchorIndexes[rank]!]!,
    );
    return unitVector({ anchorIndexes, values: weighted });
  }

  /** The Matérn 3/2 kernel. */
  #covariance(a: Position, b: Position): number {
    const lengths = planDistanceM(a, b) / this.#kernelLengthM;
    return (1 + lengths) * Math.exp(-lengths);
  }

  #krige(place: Position): MapNode {
    const nearest = this.#tree.nearest([place.xM, place.yM], KRIGED_POINTS);
    const pointIndexes = nearest.map(({ index }) => index);
    const positions = pointIndexes.map((index) => this.points[index]!.position);
    const size = positions.length;
    const covariances = new Float64Array(size * size);
    positions.forEach((position, row) => {
      for (let column = 0; column < row; column++) {
        covariances[row * size + column] = this.#covariance(position, positions[column]!);
      }
      covariances[row * size + row] = 1 + NUGGET;
    });
    const weights = new Cholesky(covariances, size).solve(
      positions.map((position) => this.#covariance(position, place)),
    );
    pointIndexes.forEach((index, rank) => this.#total.add(this.#vectors[index]!, weights[rank]!));
    const length = Math.sqrt(sumOfSquares(this.#total.take().values));
    const outsideM = this.#outline ? distanceOutsideM(this.#outline, place) : 0;
    return {
      pointIndexes,
      // Very far from every point the weights underflow, and the map is like no scan.
      weights: length > 0 ? weights.map((weight) => weight / length) : weights,
      offGroundM:
        Math.max(0, planDistanceM(place, positions[0]!) - this.#stepM) + OUTSIDE_WEIGHT * outsideM,
    };
  }
}

const mapsOf = memoizeWeak((): Map<string, KrigedMap> => new Map());

/** The floor must have calibration points. */
export function krigedMapOf(site: Site, floorId: string): KrigedMap {
  return getOrAdd(mapsOf(site), floorId, () => new KrigedMap(site, floorId));
}
