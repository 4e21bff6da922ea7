// A site's radio map, with everything about it chosen from the calibration points alone.
import { evenSample, getOrAdd, memoizeWeak } from '../../../common/collections';
import { type Grid, cellCentres, gridOver } from '../../../maths/geometry/grid';
import {
  type BoundingBox,
  boundingBox,
  expandBox,
  longerSideM,
} from '../../../maths/geometry/plane';
import { type CredibleRegion, credibleRegion } from '../region';
import { type CalibrationPoint, type Site, type Target, siteBounds } from '../site';
import { type AnchorMap, fitAnchorMaps, withoutBin } from './anchor-maps';
import { type Bin, binsOf } from './bins';
import { cachedLogLikelihood } from './cached-likelihood';
import { type CommonOffset, fitCommonOffset, logLikelihood } from './likelihood';
import { fitTemperingExponent, posteriorOf } from './posterior';
import { fitPositionPrior, overhangM } from './prior';
import { type Trend, fitTrend, trendDbm } from './trend';

/** The error from the size of a cell falls as their number grows, and is a few centimetres in a hall. */
const CELLS = 2500;
const MAX_TRIALS = 300;
/** An outline is drawn by hand, so it is trusted to this share of its longer side. */
const OUTLINE_FADE = 0.015;
/** With fewer bins, holding one out leaves too little to judge the map by. */
const MIN_TRIAL_BINS = 3;

/** A calibration point, located by the map without its own bin. */
export interface HeldOutFix {
  point: CalibrationPoint;
  bin: Bin;
  posterior: Float64Array;
}

export interface RadioMap {
  grid: Grid;
  trend: Trend;
  anchorMaps: AnchorMap[];
  commonOffset: CommonOffset;
  prior: Float64Array;
  heldOutFixes: HeldOutFix[];
  /** How many independent points the trials amount to. */
  effectiveSampleSize: number;
  temperingExponent: number;
  posteriorFor(target: Target): { posterior: Float64Array; region: CredibleRegion };
}

/** Moves fields to another height of the tag, by the trend alone. */
function raiser(
  site: Site,
  trend: Trend,
  grid: Grid,
): (fields: AnchorMap[], zM: number | null) => AnchorMap[] {
  const cells = cellCentres(grid);
  const shiftsAt = (zM: number | null): Float64Array[] =>
    site.anchors.map((_, anchor) =>
      Float64Array.from(
        cells,
        ({ xM, yM }) =>
          trendDbm(site, trend, anchor, { xM, yM, zM }) -
          trendDbm(site, trend, anchor, { xM, yM, zM: site.tagHeightM }),
      ),
    );
  let last = new Map<number, Float64Array[]>();
  return (fields, zM) => {
    if (zM === null || Math.abs(zM - (site.tagHeightM ?? Infinity)) < 0.05) return fields;
    if (last.size > 16) last = new Map();
    const shifts = getOrAdd(last, zM, () => shiftsAt(zM));
    return fields.map(({ meanDbm, varianceDb2 }, anchor) => ({
      meanDbm: meanDbm.map((levelDbm, cell) => levelDbm + shifts[anchor]![cell]!),
      varianceDb2,
    }));
  };
}

export function fitRadioMap(
  site: Site,
  gridOf = (area: BoundingBox): Grid => gridOver(area, CELLS),
): RadioMap {
  const { outline } = site;
  const area = outline ? boundingBox(outline) : siteBounds(site);
  const bins = binsOf(site.calibrationPoints);
  const fadeM = outline
    ? OUTLINE_FADE * longerSideM(area)
    : overhangM([...site.anchors, ...bins], area);
  const grid = gridOf(expandBox(area, 2.5 * fadeM));
  const trend = fitTrend(site, bins);
  const fields = fitAnchorMaps(site, bins, trend, grid, longerSideM(area));
  const offset = fitCommonOffset(site, fields, bins.length);
  const prior = fitPositionPrior(bins, grid, area, outline, fadeM);
  const raised = raiser(site, trend, grid);
  const likelihoodOf = cachedLogLikelihood(fields, offset);

  const members = bins.flatMap((bin, index) =>
    bin.points.map((sample) => ({ bin, index, sample })),
  );
  const held = evenSample(bins.length < MIN_TRIAL_BINS ? [] : members, MAX_TRIALS).map(
    ({ bin, index, sample }) => {
      const others = raised(
        fields.map((field) => withoutBin(field, index)),
        sample.position.zM,
      );
      return {
        bin,
        sample,
        place: sample.position,
        prior: prior.without(index),
        logLikelihood: logLikelihood(others, offset, sample.levelsDbm),
      };
    },
  );
  const worth = Math.min(held.length, bins.length);
  const trust = fitTemperingExponent(grid, held, worth);

  return {
    grid,
    trend,
    anchorMaps: fields,
    commonOffset: offset,
    prior: prior.whole,
    heldOutFixes: held.map((trial) => ({
      bin: trial.bin,
      point: trial.sample,
      posterior: posteriorOf(trial, trust),
    })),
    effectiveSampleSize: worth,
    temperingExponent: trust,
    posteriorFor: memoizeWeak(({ levelsDbm, zM }: Target) => {
      const evidence = {
        prior: prior.whole,
        logLikelihood: likelihoodOf(raised(fields, zM), levelsDbm),
      };
      const posterior = posteriorOf(evidence, trust);
      return { posterior, region: credibleRegion(grid, posterior) };
    }),
  };
}

export const radioMapOf = memoizeWeak(fitRadioMap);
