// Faults in how the levels follow distance, for campaigns of either kind.
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatCount, formatFixed, formatPercent, formatQuantity } from '../../common/text';
import { tCritical95 } from '../../maths/numerics/distributions';
import { extent, mean, median, sum, sumOfSquares } from '../../maths/statistics';
import { type Observation, distanceDb, fitReferenceDbm } from '../ranging/least-squares';
import { type Sums, missDb2, pooled } from './level-fit';

/** Corridors guide waves, down to about 1.2; across floors it reaches 6. */
export const PLAUSIBLE_EXPONENTS = [0.8, 6.5] as const;
const LEAST_USUAL_EXPONENT = 1.6;
const TYPICAL_EXPONENT = 2.5;
/** A 20 dBm transmitter at 868 MHz gives about −11 dBm at 1 m. */
const LOUDEST_DBM = -8;
const MIN_LINKS = 6;
/** Distance must explain this share of the variance between places. */
const MIN_EXPLAINED = 0.1;
/** An anchor's exponent must be this many times less or more than the others'. */
const ODD_FACTOR = 3;
/** And it must differ by this many times the reach of its 95 % interval. */
const ODD_REACHES = 2;
/** Shadowing that spans the site tilts a slope, so no survey pins one better than this many points. */
const SLOPE_WORTH = 8;
const TIE_DB = 0.02;
const PILE_DB = 0.5;
const NEXT_BAND_DB = 5;

export interface Link extends Observation {
  loss: number | null;
}

/** One anchor's links, or one group's. */
export interface NamedLinks {
  name: string;
  links: Link[];
}

function sumsOf({ links }: NamedLinks): Sums {
  const centred = (values: number[]): number[] => {
    const centre = mean(values)!;
    return values.map((value) => value - centre);
  };
  const distances = centred(links.map(distanceDb));
  const levels = centred(links.map(({ levelDbm }) => levelDbm));
  const products = -sum(distances.map((distance, index) => distance * levels[index]!));
  return {
    count: links.length,
    distances: sumOfSquares(distances),
    levels: sumOfSquares(levels),
    products,
  };
}

function slopeOf(
  sums: Sums,
  gains: number,
): { exponent: number; error: number; freedom: number } | null {
  const freedom = sums.count - gains - 1;
  if (freedom < 1 || sums.distances < 1) return null;
  const exponent = sums.products / sums.distances;
  return {
    exponent,
    freedom,
    error: Math.sqrt(missDb2(sums, exponent) / freedom / sums.distances),
  };
}

/** One exponent for all the series, with the reach of its 95 % interval. Null with too few links. */
function sharedSlopeOf(
  series: NamedLinks[],
): { exponent: number; reach: number; sums: Sums } | null {
  const all = series.filter(({ links }) => links.length > 0).map(sumsOf);
  const sums = pooled(all);
  const slope = slopeOf(sums, all.length);
  if (!slope || sums.count < MIN_LINKS) return null;
  return { exponent: slope.exponent, reach: tCritical95(slope.freedom) * slope.error, sums };
}

/** `where` names the data, as in " in height 0 m", where a campaign has several sets. */
export function slopeFault(series: NamedLinks[], where = ''): Problem | null {
  const slope = sharedSlopeOf(series);
  if (!slope) return null;
  const { exponent, reach, sums } = slope;
  const explained = (exponent * sums.products) / Math.max(sums.levels, 1e-9);
  // Distances that hardly differ explain little however good the levels are.
  if ((exponent <= 0 || explained < MIN_EXPLAINED) && exponent + reach < LEAST_USUAL_EXPONENT) {
    const message = `The levels${where} say next to nothing about distance: ${exponent < 0 && explained >= MIN_EXPLAINED ? 'they rise with it' : `it explains ${formatPercent(Math.round(100 * explained) / 100)} of their spread`}. Check that each point’s place belongs to its readings, and that the transmit power is fixed.`;
    return { kind: 'uninformative-levels', message };
  }
  const [least, greatest] = PLAUSIBLE_EXPONENTS;
  if (exponent + reach >= least && exponent - reach <= greatest) return null;
  const message = `The fitted exponent${where} is ${formatFixed(exponent, 2)}, where 1.6 to 6 is usual. Check that the levels are in dBm and not a quality index, and that the distances are right.`;
  return { kind: 'implausible-exponent', message };
}

/** Checks the level at 1 m that the points imply, and any exponent that is pinned for all anchors. */
export function modelFault(series: NamedLinks[], pinnedExponent: number | null): Problem | null {
  const slope = sharedSlopeOf(series);
  if (!slope) return null;
  const { exponent, reach } = slope;
  const referenceDbm = fitReferenceDbm(
    series.flatMap(({ links }) => links),
    exponent - reach,
  )!;
  if (referenceDbm > LOUDEST_DBM) {
    const message = `The points imply over ${formatQuantity(referenceDbm, 0, 'dBm')} at 1 m, where −60 to −30 is usual. Check that the coordinates are in metres, and not in centimetres or pixels.`;
    return { kind: 'implausible-reference', message };
  }
  if (
    pinnedExponent === null ||
    Math.abs(pinnedExponent - exponent) < Math.max(2 * reach, exponent / 3)
  )
    return null;
  const message = `The exponent is pinned to ${pinnedExponent}, but these points fit ${formatFixed(exponent, 2)}. Remove the pins under Calibration, unless you know better.`;
  return { kind: 'pin-misfit', message };
}

export function oddExponents(series: NamedLinks[]): Problem[] {
  const slopes = compact(
    series.map((each) => {
      const slope = slopeOf(sumsOf(each), 1);
      return slope && { ...slope, name: each.name };
    }),
  );
  const oddness = (exponent: number): number =>
    Math.abs(Math.log(Math.max(exponent, 0.01) / TYPICAL_EXPONENT));
  return slopes.flatMap((own) => {
    const rest = slopes.filter((other) => other !== own).map(({ exponent }) => exponent);
    const others = median(rest);
    if (others === null || oddness(own.exponent) <= oddness(others)) return [];
    const isFar = own.exponent < others / ODD_FACTOR || own.exponent > others * ODD_FACTOR;
    const crowding = Math.sqrt(Math.max(1, own.freedom / SLOPE_WORTH));
    const reach = ODD_REACHES * tCritical95(own.freedom) * own.error * crowding;
    if (!isFar || Math.abs(own.exponent - others) < reach) return [];
    const message = `${own.name}’s exponent is ${formatFixed(own.exponent, 1)} against ${formatFixed(others, 1)} for the rest, which a gain cannot explain. Check its antenna and what stands near it, fit an exponent per anchor, or switch it off.`;
    return [{ kind: 'exponent-differs', message }];
  });
}

/**
 * The links at one end of the scale, if they pile up there from clearly different distances: within
 * half a decibel, or at the very same level where other levels seldom repeat.
 */
function pileAt(links: Link[], endDbm: number): Link[] {
  const within = (widthDb: number): Link[] =>
    links.filter(({ levelDbm }) => Math.abs(levelDbm - endDbm) <= widthDb);
  const [exact, close, band] = [within(TIE_DB), within(PILE_DB), within(PILE_DB + NEXT_BAND_DB)];
  const usualTies =
    band.length / new Set(band.map(({ levelDbm }) => Math.round(levelDbm / TIE_DB))).size;
  const isPile = (pile: Link[], usual: number): boolean => {
    const [nearestM, furthestM] = extent(pile.map(({ distanceM }) => distanceM));
    const least = Math.max(3, 0.02 * links.length, 2 * usual + 2);
    return pile.length >= least && pile.length < links.length && furthestM > 1.3 * nearestM;
  };
  if (isPile(close, (band.length - close.length) / NEXT_BAND_DB)) return close;
  return isPile(exact, usualTies) ? exact : [];
}

export function limitFaults(links: Link[], where = '', ranging = false): Problem[] {
  const [weakestDbm, strongestDbm] = extent(links.map(({ levelDbm }) => levelDbm));
  const lossy = ({ loss }: Link): boolean => (loss ?? 0) > 0.3;
  const starved = links.filter((link) => link.levelDbm < weakestDbm + 3 && lossy(link));
  const usualLoss = median(
    compact(links.filter(({ levelDbm }) => levelDbm >= weakestDbm + 3).map(({ loss }) => loss)),
  );
  const floor =
    starved.length >= 2 && (usualLoss ?? 1) < 0.15 ? starved : pileAt(links, weakestDbm);
  const ceiling = pileAt(links, strongestDbm);
  const faults: Problem[] = [];
  if (floor.length > 0) {
    const message = `${formatCount(floor.length, 'level')}${where} lie at about ${formatQuantity(weakestDbm, 0, 'dBm')}, which looks like the receiver’s floor, so far points seem nearer than they are. Raise the transmit power${floor === starved && ranging ? ', or quote the censored fit' : ', or switch those points off'}.`;
    faults.push({ kind: 'floor-levels', message });
  }
  if (ceiling.length > 0) {
    const message = `${formatCount(ceiling.length, 'level')}${where} lie at ${formatQuantity(strongestDbm, 0, 'dBm')} whatever their distance, which looks like the receiver’s ceiling. Lower the transmit power, or switch those points off.`;
    faults.push({ kind: 'ceiling-levels', message });
  }
  return faults;
}
