// The same values as `logLikelihood`, for the many fixes of one map. With no noise of the levels'
// own, every division and logarithm depends only on which anchors were heard.
import { getOrAdd } from '../../../common/collections';
import type { Fingerprint } from '../site';
import type { AnchorMap } from './anchor-maps';
import type { CommonOffset } from './likelihood';

const MAX_SETS_KEPT = 32;

/** What a set of anchors gives each cell, whatever their levels. */
interface Spread {
  /** The variance of the common offset, once the levels are known. */
  offsetDb2: Float64Array;
  logDeterminant: Float64Array;
}

function addLink(
  squares: Float64Array,
  pulls: Float64Array,
  meanDbm: Float64Array,
  precisions: Float64Array,
  levelDbm: number,
): void {
  for (let cell = 0; cell < squares.length; cell++) {
    const gapDb = levelDbm - meanDbm[cell]!;
    const pull = gapDb * precisions[cell]!;
    squares[cell]! += gapDb * pull;
    pulls[cell]! += pull;
  }
}

/** The result takes fields with the same variances as those given here, and any means. */
export function cachedLogLikelihood(
  fields: AnchorMap[],
  { learnedDb2, extraDb2 }: CommonOffset,
): (moved: AnchorMap[], levelsDbm: Fingerprint) => Float64Array {
  const cells = fields[0]?.meanDbm.length ?? 0;
  const precisions = fields.map(({ varianceDb2 }) => varianceDb2.map((v) => 1 / (v - learnedDb2)));
  const logPrecisions = precisions.map((own) => own.map(Math.log));
  const spreads = new Map<string, Spread>();
  const pulls = new Float64Array(cells);

  function spreadOf(heard: number[]): Spread {
    const offsetDb2 = new Float64Array(cells);
    const logDeterminant = new Float64Array(cells);
    for (let cell = 0; cell < cells; cell++) {
      let precision = 1 / (learnedDb2 + extraDb2);
      let logs = 0;
      for (const anchor of heard) {
        precision += precisions[anchor]![cell]!;
        logs += logPrecisions[anchor]![cell]!;
      }
      offsetDb2[cell] = 1 / precision;
      logDeterminant[cell] = Math.log(precision) - logs;
    }
    return { offsetDb2, logDeterminant };
  }

  return (moved, levelsDbm) => {
    const heard = [...fields.keys()].filter((anchor) => (levelsDbm[anchor] ?? null) !== null);
    if (spreads.size > MAX_SETS_KEPT) spreads.clear();
    const { offsetDb2, logDeterminant } = getOrAdd(spreads, heard.join(), () => spreadOf(heard));
    const values = logDeterminant.slice();
    pulls.fill(0);
    for (const anchor of heard) {
      addLink(values, pulls, moved[anchor]!.meanDbm, precisions[anchor]!, levelsDbm[anchor]!);
    }
    for (let cell = 0; cell < values.length; cell++) {
      values[cell] = (pulls[cell]! * pulls[cell]! * offsetDb2[cell]! - values[cell]!) / 2;
    }
    return values;
  };
}
