// A log-distance model for a survey, fitted by medians so that a few wrong points do not bend it.
import type { Position3D } from '../../maths/geometry/position';
import { mean, median, sumOfSquares } from '../../maths/statistics';
import { NEAR_FIELD_M } from '../locating/calibration';
import { shadowingVarianceDb2 } from '../locating/radio-map/trend';
import type { CalibrationPoint } from '../locating/site';
import { heardPointsByAnchor } from './heard-points';
import { softenedDistanceDb } from '../ranging/regression-sums';

/** The median size of a standard normal value. */
const NORMAL_MEDIAN_SIZE = 0.6745;

interface Sample {
  distanceDb: number;
  levelDbm: number;
}

interface TrendValue {
  levelDbm: number;
  /** The variance of a line through this anchor's levels, as a share of the variance about it. */
  leverage: number;
  /** Close to an anchor a level may flatten as the trend does, or go on rising by about this. */
  nearFieldDb: number;
}

export interface AnchorTrend {
  count: number;
  at(position: Position3D): TrendValue;
}

/** The variance that the median residual implies, shrunk towards the prior where there are few. */
export function robustVarianceDb2(residualsDb: number[]): number {
  const deviationDb = (median(residualsDb.map(Math.abs)) ?? 0) / NORMAL_MEDIAN_SIZE;
  return shadowingVarianceDb2(residualsDb.length * deviationDb ** 2, residualsDb.length);
}

/** Theil's abbreviated method, which pairs each of the nearer half with one of the further half. */
function pairExponents(samples: Sample[]): number[] {
  const sorted = samples.toSorted((a, b) => a.distanceDb - b.distanceDb);
  const further = sorted.slice(Math.ceil(sorted.length / 2));
  return further
    .map((far, index) => {
      const near = sorted[index]!;
      return (near.levelDbm - far.levelDbm) / (far.distanceDb - near.distanceDb);
    })
    .filter(Number.isFinite);
}

/** One exponent for all the anchors, and a level at 1 m for each. */
export function fitRobustTrends(
  anchors: Position3D[],
  points: CalibrationPoint[],
  softeningM: number,
): AnchorTrend[] {
  const distanceDbOf = (anchor: Position3D, position: Position3D): number =>
    softenedDistanceDb(anchor, position, softeningM);
  const samplesByAnchor = heardPointsByAnchor(anchors.length, points).map((heard, anchorIndex) =>
    heard.map(({ point, levelDbm }) => ({
      distanceDb: distanceDbOf(anchors[anchorIndex]!, point.position),
      levelDbm,
    })),
  );
  const exponent = Math.max(0, median(samplesByAnchor.flatMap(pairExponents)) ?? 0);

  return anchors.map((anchor, anchorIndex) => {
    const samples = samplesByAnchor[anchorIndex]!;
    const referenceDbm =
      median(samples.map(({ distanceDb, levelDbm }) => levelDbm + exponent * distanceDb)) ?? 0;
    const pivotDb = mean(samples.map(({ distanceDb }) => distanceDb)) ?? 0;
    // The extra 1 dB² keeps the leverage finite where all the distances are the same.
    const squaresDb2 = 1 + sumOfSquares(samples.map(({ distanceDb }) => distanceDb - pivotDb));
    return {
      count: samples.length,
      at(position) {
        const distanceDb = distanceDbOf(anchor, position);
        return {
          levelDbm: referenceDbm - exponent * distanceDb,
          leverage: 1 / samples.length + (distanceDb - pivotDb) ** 2 / squaresDb2,
          nearFieldDb: exponent * (distanceDb - softenedDistanceDb(anchor, position, NEAR_FIELD_M)),
        };
      },
    };
  });
}
