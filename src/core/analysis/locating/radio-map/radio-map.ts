// A site's radio map, with everything about it chosen from the calibration points alone.
import { getOrAdd, memoised, thinned } from '../../../common/collections';
import { type Grid, centresOf, gridOver } from '../../../maths/geometry/grid';
import { type Area, boundsOf, grown, spanM } from '../../../maths/geometry/plane';
import { type Region, regionOf } from '../region';
import { type CalibrationPoint, type Site, type Target, areaOf } from '../site';
import { type Bin, binsOf } from './bins';
import { type Field, fitFields, withoutBin } from './fields';
import { fixedLikelihood } from './fixed-likelihood';
import { type Offset, logLikelihood, offsetOf } from './likelihood';
import { chooseTrust, posteriorOf } from './posterior';
import { overhangM, priorOf } from './prior';
import { type Trend, fitTrend, trendDbm } from './trend';

/** The error from the size of a cell falls as their number grows, and is a few centimetres in a hall. */
const CELLS = 2500;
const MAX_TRIALS = 300;
/** An outline is drawn by hand, so it is trusted to this share of its longer side. */
const OUTLINE_FADE = 0.015;
/** With fewer bins, holding one out leaves too little to judge the map by. */
const MIN_TRIAL_BINS = 3;

/** A calibration point, located by the map without its own bin. */
export interface Trial {
  sample: CalibrationPoint;
  bin: Bin;
  posterior: Float64Array;
}

export interface RadioMap {
  grid: Grid;
  trend: Trend;
  fields: Field[];
  offset: Offset;
  prior: Float64Array;
  trials: Trial[];
  /** How many independent points the trials amount to. */
  worth: number;
  trust: number;
  beliefOf(target: Target): { posterior: Float64Array; region: Region };
}

/** Moves fields to another height of the tag, by the trend alone. */
function raiser(
  site: Site,
  trend: Trend,
  grid: Grid,
): (fields: Field[], zM: number | null) => Field[] {
  const cells = centresOf(grid);
  const shiftsAt = (zM: number | null): Float64Array[] =>
    site.anchors.map((_, anchor) =>
      Float64Array.from(
        cells,
        ({ xM, yM }) =>
          trendDbm(site, trend, anchor, { xM, yM, zM }) -
          trendDbm(site, trend, anchor, { xM, yM, zM: site.tagZM }),
      ),
    );
  let last = new Map<number, Float64Array[]>();
  return (fields, zM) => {
    if (zM === null || Math.abs(zM - (site.tagZM ?? Infinity)) < 0.05) return fields;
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
  gridOf = (area: Area): Grid => gridOver(area, CELLS),
): RadioMap {
  const { outline } = site;
  const area = outline ? boundsOf(outline) : areaOf(site);
  const bins = binsOf(site.samples);
  const fadeM = outline ? OUTLINE_FADE * spanM(area) : overhangM([...site.anchors, ...bins], area);
  const grid = gridOf(grown(area, 2.5 * fadeM));
  const trend = fitTrend(site, bins);
  const fields = fitFields(site, bins, trend, grid, spanM(area));
  const offset = offsetOf(site, fields, bins.length);
  const prior = priorOf(bins, grid, area, outline, fadeM);
  const raised = raiser(site, trend, grid);
  const likelihoodOf = fixedLikelihood(fields, offset);

  const members = bins.flatMap((bin, index) =>
    bin.samples.map((sample) => ({ bin, index, sample })),
  );
  const held = thinned(bins.length < MIN_TRIAL_BINS ? [] : members, MAX_TRIALS).map(
    ({ bin, index, sample }) => {
      const others = raised(
        fields.map((field) => withoutBin(field, index)),
        sample.place.zM,
      );
      return {
        bin,
        sample,
        place: sample.place,
        prior: prior.without(index),
        logLikelihood: logLikelihood(others, offset, sample.levelsDbm),
      };
    },
  );
  const worth = Math.min(held.length, bins.length);
  const trust = chooseTrust(grid, held, worth);

  return {
    grid,
    trend,
    fields,
    offset,
    prior: prior.whole,
    trials: held.map((trial) => ({
      bin: trial.bin,
      sample: trial.sample,
      posterior: posteriorOf(trial, trust),
    })),
    worth,
    trust,
    beliefOf: memoised(({ levelsDbm, zM }: Target) => {
      const evidence = {
        prior: prior.whole,
        logLikelihood: likelihoodOf(raised(fields, zM), levelsDbm),
      };
      const posterior = posteriorOf(evidence, trust);
      return { posterior, region: regionOf(grid, posterior) };
    }),
  };
}

export const radioMapOf = memoised(fitRadioMap);
