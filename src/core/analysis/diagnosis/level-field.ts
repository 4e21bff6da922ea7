// What the rest of a survey expects a point's levels to be, wherever that point is supposed to lie.
// It is a robust trend plus the shadowing that the nearest other points show. Unlike the radio map
// it leaves any one point out at no cost, and a wrong point does little harm to its neighbours.
import { min } from 'd3-array';
import { compact } from '../../common/collections';
import { type Position3D, planDistanceM } from '../../maths/geometry/position';
import { type KdTree, planTree } from '../../maths/numerics/kd-tree';
import { clamp, median } from '../../maths/statistics';
import { heardLevels, levelOf } from '../locating/fingerprint';
import type { CalibrationPoint } from '../locating/site';
import { type AnchorTrend, fitRobustTrends, robustVarianceDb2 } from './robust-trend';

const NEIGHBOUR_COUNT = 8;
/** A neighbour's residual counts for no more than this many standard deviations. */
const MAX_NEIGHBOUR_DEVIATIONS = 2.5;
/** An anchor that heard fewer points has no level to expect of one of them. */
const MIN_POINTS_HEARD = 5;
const MIN_RESOLUTION_M = 0.1;

/** How one of a point's levels differs from what is expected. */
export interface Residual {
  anchorIndex: number;
  residualDb: number;
  varianceDb2: number;
}

interface WeightedNeighbour {
  index: number;
  weight: number;
}

/** The typical distance from a point to the nearest anchor that heard it. */
function resolutionOf(anchors: Position3D[], points: CalibrationPoint[]): number {
  const distancesM = points.map(({ position, fingerprint }) =>
    min(fingerprint.anchorIndexes, (index) => planDistanceM(anchors[index]!, position)),
  );
  return Math.max(MIN_RESOLUTION_M, median(compact(distancesM)) ?? 0);
}

export class LevelField {
  /** The scale on which levels tell one place from another. */
  readonly resolutionM: number;
  readonly #points: CalibrationPoint[];
  readonly #trends: AnchorTrend[];
  readonly #tree: KdTree;
  /** For each point, its residual about each anchor's trend, by the anchor's index. */
  readonly #shadowsDb: Map<number, number>[];
  readonly #trendVarianceDb2: number;
  /** What remains of that variance where there are close neighbours. */
  readonly #localVarianceDb2: number;
  readonly #statedNeighbours: WeightedNeighbour[][];

  constructor(anchors: Position3D[], points: CalibrationPoint[]) {
    this.resolutionM = resolutionOf(anchors, points);
    this.#points = points;
    this.#trends = fitRobustTrends(anchors, points, this.resolutionM / 2);
    this.#tree = planTree(points.map(({ position }) => position));
    this.#shadowsDb = points.map((point) => this.#shadowsOf(point));
    this.#trendVarianceDb2 = robustVarianceDb2(
      this.#shadowsDb.flatMap((shadowsDb) => [...shadowsDb.values()]),
    );
    this.#statedNeighbours = points.map(({ position }, index) =>
      this.#neighboursOf(position, index),
    );
    this.#localVarianceDb2 = robustVarianceDb2(
      this.#shadowsDb.flatMap((shadowsDb, index) =>
        [...shadowsDb].map(
          ([anchorIndex, shadowDb]) =>
            shadowDb - this.#localShadow(this.#statedNeighbours[index]!, anchorIndex).shadowDb,
        ),
      ),
    );
  }

  pointsHeardBy(anchorIndex: number): number {
    return this.#trends[anchorIndex]!.count;
  }

  /** A point's residuals if it lay at some position, by default its stated one. */
  residualsOf(pointIndex: number, supposed?: Position3D): Residual[] {
    const point = this.#points[pointIndex]!;
    const position = supposed ?? point.position;
    const neighbours = supposed
      ? this.#neighboursOf(supposed, pointIndex)
      : this.#statedNeighbours[pointIndex]!;
    return [...this.#shadowsDb[pointIndex]!.keys()].map((anchorIndex) => {
      const { levelDbm, leverage, nearFieldDb } = this.#trends[anchorIndex]!.at(position);
      const { shadowDb, support } = this.#localShadow(neighbours, anchorIndex);
      const shadowVarianceDb2 =
        support * this.#localVarianceDb2 + (1 - support) * this.#trendVarianceDb2;
      return {
        anchorIndex,
        residualDb: levelOf(point.fingerprint, anchorIndex)! - levelDbm - shadowDb,
        varianceDb2: shadowVarianceDb2 * (1 + leverage) + (nearFieldDb / 2) ** 2,
      };
    });
  }

  #shadowsOf({ position, fingerprint }: CalibrationPoint): Map<number, number> {
    const shadowsDb = new Map<number, number>();
    for (const [anchorIndex, levelDbm] of heardLevels(fingerprint)) {
      const trend = this.#trends[anchorIndex]!;
      if (trend.count < MIN_POINTS_HEARD) continue;
      shadowsDb.set(anchorIndex, levelDbm - trend.at(position).levelDbm);
    }
    return shadowsDb;
  }

  #neighboursOf(position: Position3D, leftOutIndex: number): WeightedNeighbour[] {
    return this.#tree
      .nearest([position.xM, position.yM], NEIGHBOUR_COUNT, (index) => index === leftOutIndex)
      .map(({ index }) => {
        const distanceM = planDistanceM(position, this.#points[index]!.position);
        return { index, weight: Math.exp(-distanceM / this.resolutionM) };
      });
  }

  /**
   * The neighbours' weighted mean residual, shrunk as if one more of them lay on the trend.
   * `support` is their share of the weight: near 1 amid points, and 0 far from any.
   */
  #localShadow(
    neighbours: WeightedNeighbour[],
    anchorIndex: number,
  ): { shadowDb: number; support: number } {
    const limitDb = MAX_NEIGHBOUR_DEVIATIONS * Math.sqrt(this.#trendVarianceDb2);
    let totalWeight = 1;
    let totalDb = 0;
    for (const { index, weight } of neighbours) {
      const shadowDb = this.#shadowsDb[index]!.get(anchorIndex);
      if (shadowDb === undefined) continue;
      totalWeight += weight;
      totalDb += weight * clamp(shadowDb, -limitDb, limitDb);
    }
    return { shadowDb: totalDb / totalWeight, support: 1 - 1 / totalWeight };
  }
}
