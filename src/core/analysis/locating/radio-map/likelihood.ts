// How well each cell explains a set of levels.
import { range } from 'd3-array';
import { compact } from '../../../common/collections';
import { clamp, sum, sumOfSquares } from '../../../maths/statistics';
import type { Fingerprint, Site } from '../site';
import type { AnchorMap, FittedAnchorMap } from './anchor-maps';

/**
 * A body, a battery or the tag's bearing shifts all its levels together. `learnedDb2` is the part
 * of the fields' variance that is such a shift, and `extraDb2` what calibration cannot have seen.
 */
export interface CommonOffset {
  learnedDb2: number;
  extraDb2: number;
}

const DRIFT_DB = 1;
/** With neither calibration nor pins, nothing is known of the tag's power. */
const UNKNOWN_POWER_DB = 20;

/** Learned from how the anchors' held-out errors at one bin agree. */
export function fitCommonOffset(
  { anchors }: Site,
  fields: FittedAnchorMap[],
  binCount: number,
): CommonOffset {
  let [productsDb2, pairs] = [0, 0];
  for (const bin of range(binCount)) {
    const errorsDb = compact(fields.map(({ parts }) => parts.get(bin)?.errorDb));
    productsDb2 += sum(errorsDb) ** 2 - sumOfSquares(errorsDb);
    pairs += errorsDb.length * (errorsDb.length - 1);
  }
  let leastDb2 = Infinity;
  for (const { varianceDb2 } of fields)
    for (const value of varianceDb2) leastDb2 = Math.min(leastDb2, value);
  const powerIsKnown =
    binCount > 0 || anchors.some(({ pinnedReferenceDbm }) => pinnedReferenceDbm !== null);
  return {
    learnedDb2: clamp(productsDb2 / Math.max(1, pairs), 0, 0.8 * leastDb2),
    extraDb2: (powerIsKnown ? DRIFT_DB : UNKNOWN_POWER_DB) ** 2,
  };
}

/**
 * Each cell's log likelihood, up to a constant, with the common offset integrated out. `noiseDb2` is
 * the variance of each level itself, where it is the mean of only a few packets.
 */
export function logLikelihood(
  fields: AnchorMap[],
  offset: CommonOffset,
  levelsDbm: Fingerprint,
  noiseDb2: number[] = [],
): Float64Array {
  const cells = fields[0]!.meanDbm.length;
  const [squares, pulls, precisions] = [
    new Float64Array(cells),
    new Float64Array(cells),
    new Float64Array(cells),
  ];
  // Variances are multiplied up, since one logarithm a cell costs far less than one a link.
  const products = new Float64Array(cells).fill(1);
  fields.forEach(({ meanDbm, varianceDb2 }, anchor) => {
    const levelDbm = levelsDbm[anchor] ?? null;
    if (levelDbm === null) return;
    const addedDb2 = (noiseDb2[anchor] ?? 0) - offset.learnedDb2;
    for (let cell = 0; cell < cells; cell++) {
      const ownDb2 = varianceDb2[cell]! + addedDb2;
      const [gapDb, precision] = [levelDbm - meanDbm[cell]!, 1 / ownDb2];
      squares[cell]! += gapDb * gapDb * precision;
      pulls[cell]! += gapDb * precision;
      precisions[cell]! += precision;
      const product = (products[cell]! *= ownDb2);
      if (product < 1e200 && product > 1e-200) continue;
      squares[cell]! += Math.log(product);
      products[cell] = 1;
    }
  });
  const offsetPrecision = 1 / (offset.learnedDb2 + offset.extraDb2);
  for (let cell = 0; cell < cells; cell++) {
    const precision = precisions[cell]! + offsetPrecision;
    squares[cell] =
      -(squares[cell]! - pulls[cell]! ** 2 / precision + Math.log(products[cell]! * precision)) / 2;
  }
  return squares;
}
