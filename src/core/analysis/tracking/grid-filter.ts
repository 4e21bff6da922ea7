// A Bayes filter on the radio map's grid: let the tag move, then weigh each cell by the levels.
import { getOrAdd, memoizeWeak } from '../../common/collections';
import { blur } from '../../maths/geometry/blur';
import { maxCellValue } from '../../maths/geometry/grid';
import { dot, sum } from '../../maths/statistics';
import { logLikelihood } from '../locating/radio-map/likelihood';
import type { RadioMap } from '../locating/radio-map/radio-map';
import type { Fingerprint } from '../locating/site';

/** How far a tag wanders in one second, and how usual that is. The levels decide which it is doing. */
const PACES = [
  { wanderM: 0.8, share: 0.9 },
  { wanderM: 2.4, share: 0.1 },
];
const PACE_CHANGES_PER_S = 0.2;
/** A tag may also turn up anywhere, so that a wrong belief cannot last. */
const JUMPS_PER_S = 0.01;
const MAX_WAYS_KEPT = 40;

/** For each pace, each cell's probability. Together they sum to 1. */
export type Belief = Float64Array[];

export interface Measurement {
  levelsDbm: Fingerprint;
  noiseDb2: number[];
  /** The share of an independent measurement that these levels are worth. */
  independentShare: number;
}

/** A tag moves more readily to cells that the prior favours. `reach` keeps each cell's total. */
const waysOf = memoizeWeak(({ grid, prior }: RadioMap) => {
  const openness = prior.map(Math.sqrt);
  const reaches = new Map<number, Float64Array>();
  return {
    openness,
    reach(spreadM: number): Float64Array {
      if (reaches.size > MAX_WAYS_KEPT) reaches.clear();
      return getOrAdd(reaches, spreadM, () => blur(grid, openness, spreadM));
    },
  };
});

export function initialBelief({ prior }: RadioMap): Belief {
  return PACES.map(({ share }) => prior.map((chance) => chance * share));
}

export function positionMarginal(belief: Belief): Float64Array {
  const total = new Float64Array(belief[0]!.length);
  for (const cells of belief)
    for (let cell = 0; cell < total.length; cell++) total[cell]! += cells[cell]!;
  return total;
}

export function predict(map: RadioMap, belief: Belief, seconds: number): Belief {
  if (seconds <= 0) return belief;
  const { openness, reach } = waysOf(map);
  const [changed, jumped] = [PACE_CHANGES_PER_S, JUMPS_PER_S].map(
    (rate) => 1 - Math.exp(-rate * seconds),
  ) as [number, number];
  const total = positionMarginal(belief);
  return PACES.map(({ wanderM, share }, pace) => {
    const spreadM = wanderM * Math.sqrt(seconds);
    const [own, reaches, leaving] = [belief[pace]!, reach(spreadM), new Float64Array(total.length)];
    for (let cell = 0; cell < total.length; cell++) {
      leaving[cell] =
        ((1 - changed) * own[cell]! + changed * share * total[cell]!) / reaches[cell]!;
    }
    const arriving = blur(map.grid, leaving, spreadM);
    for (let cell = 0; cell < total.length; cell++) {
      arriving[cell] =
        (1 - jumped) * arriving[cell]! * openness[cell]! + jumped * share * map.prior[cell]!;
    }
    return arriving;
  });
}

export function update(
  map: RadioMap,
  belief: Belief,
  { levelsDbm, noiseDb2, independentShare: worth }: Measurement,
): Belief {
  const weights = logLikelihood(map.anchorMaps, map.commonOffset, levelsDbm, noiseDb2);
  const power = worth * Math.min(1, map.temperingExponent);
  const greatest = maxCellValue(weights);
  for (let cell = 0; cell < weights.length; cell++)
    weights[cell] = Math.exp(power * (weights[cell]! - greatest));
  const total = sum(belief.map((cells) => dot(cells, weights)));
  return belief.map((cells) => {
    const next = new Float64Array(cells.length);
    for (let cell = 0; cell < next.length; cell++)
      next[cell] = (cells[cell]! * weights[cell]!) / total;
    return next;
  });
}
