// The One Slope part of a radio map. Weak priors let it start from no points at all.
import { least } from 'd3-array';
import { compact } from '../../../common/collections';
import { type Position3D, slantDistanceM } from '../../../maths/geometry/position';
import { clamp, mean, sum, sumOfSquares } from '../../../maths/statistics';
import { PATH_LOSS_PRIOR } from '../../ranging/priors';
import type { OneSlope } from '../../ranging/propagation';
import type { Site } from '../site';
import type { Bin } from './bins';

/** Levels flatten near an antenna, and where heights are missing. This much is added in quadrature. */
const SOFTENINGS_M = [0.5, 1, 2];
const LEAST_EXPONENT = 0.3;

export interface Trend {
  models: OneSlope[];
  softeningM: number;
  varianceDb2: number;
}

/** One anchor's bins: distance in dB, and level. */
type Series = { distanceDb: number; levelDbm: number }[];

export function softDistanceDb(distanceM: number, softeningM: number): number {
  return 5 * Math.log10(distanceM ** 2 + softeningM ** 2);
}

export function trendDbm(
  { anchors }: Site,
  trend: Trend,
  anchor: number,
  place: Position3D,
): number {
  const { referenceDbm, exponent } = trend.models[anchor]!;
  const distanceM = slantDistanceM(anchors[anchor]!, place);
  return referenceDbm - exponent * softDistanceDb(distanceM, trend.softeningM);
}

/** A variance from a sum of squares, drawn towards the prior. */
export function shadowingDb2(squaresDb2: number, count: number): number {
  const { shadowingDb, shadowingPoints } = PATH_LOSS_PRIOR;
  return (squaresDb2 + shadowingPoints * shadowingDb ** 2) / (count + shadowingPoints);
}

function seriesOf({ anchors }: Site, bins: Bin[], softeningM: number): Series[] {
  return anchors.map((anchor, index) =>
    bins.flatMap(({ points: samples }) => {
      const heard = samples.filter(({ levelsDbm }) => levelsDbm[index] !== null);
      if (heard.length === 0) return [];
      const distancesDb = heard.map(({ position: place }) =>
        softDistanceDb(slantDistanceM(anchor, place), softeningM),
      );
      return [
        {
          distanceDb: mean(distancesDb)!,
          levelDbm: mean(heard.map(({ levelsDbm }) => levelsDbm[index]!))!,
        },
      ];
    }),
  );
}

function ridgeExponent(all: Series[], priorExponent: number, varianceDb2: number): number {
  let squares = varianceDb2 / PATH_LOSS_PRIOR.exponentSpread ** 2;
  let products = squares * priorExponent;
  for (const series of all) {
    const pivotDb = mean(series.map(({ distanceDb }) => distanceDb))!;
    squares += sumOfSquares(series.map(({ distanceDb }) => distanceDb - pivotDb));
    products += sum(series.map(({ distanceDb, levelDbm }) => (pivotDb - distanceDb) * levelDbm));
  }
  return clamp(products / squares, LEAST_EXPONENT, Infinity);
}

function modelsOf({ anchors, settings }: Site, all: Series[], varianceDb2: number): OneSlope[] {
  const open = all.filter((_, index) => anchors[index]!.pinnedExponent === null);
  const shared = ridgeExponent(open, PATH_LOSS_PRIOR.exponent, varianceDb2);
  const drafts = anchors.map(({ pinnedExponent, pinnedReferenceDbm }, index) => {
    const series = all[index]!;
    const exponent =
      pinnedExponent ??
      (settings.exponents === 'shared' ? shared : ridgeExponent([series], shared, varianceDb2));
    const ownDbm = mean(series.map(({ distanceDb, levelDbm }) => levelDbm + exponent * distanceDb));
    return { exponent, pinnedReferenceDbm, ownDbm, count: series.length };
  });
  const usualDbm =
    mean(compact(drafts.map((draft) => draft.pinnedReferenceDbm ?? draft.ownDbm))) ??
    PATH_LOSS_PRIOR.referenceDbm;
  return drafts.map(({ exponent, pinnedReferenceDbm, ownDbm, count }) => {
    const trust = count / (count + varianceDb2 / PATH_LOSS_PRIOR.gainDb ** 2);
    return {
      exponent,
      referenceDbm: pinnedReferenceDbm ?? usualDbm + trust * ((ownDbm ?? usualDbm) - usualDbm),
    };
  });
}

function fitWith(site: Site, bins: Bin[], softeningM: number): Trend {
  const all = seriesOf(site, bins, softeningM);
  const refit = (varianceDb2: number): Trend => {
    const models = modelsOf(site, all, varianceDb2);
    const residualsDb = all.flatMap((series, index) => {
      const { referenceDbm, exponent } = models[index]!;
      return series.map(
        ({ distanceDb, levelDbm }) => levelDbm - referenceDbm + exponent * distanceDb,
      );
    });
    return {
      models,
      softeningM,
      varianceDb2: shadowingDb2(sumOfSquares(residualsDb), residualsDb.length),
    };
  };
  return refit(refit(PATH_LOSS_PRIOR.shadowingDb ** 2).varianceDb2);
}

export function fitTrend(site: Site, bins: Bin[]): Trend {
  return least(
    SOFTENINGS_M.map((softeningM) => fitWith(site, bins, softeningM)),
    ({ varianceDb2 }) => varianceDb2,
  )!;
}
