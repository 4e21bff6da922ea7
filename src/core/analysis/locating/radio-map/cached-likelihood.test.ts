import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { seededRandom } from '../../../maths/numerics/random';
import { fingerprintFrom } from '../fingerprint';
import { cachedLogLikelihood } from './cached-likelihood';
import { logLikelihood } from './likelihood';

it('agrees with the uncached likelihood, for any set of heard anchors and any means', () => {
  const random = seededRandom(1);
  const randomCells = (min, width) => Float64Array.from(range(10), () => min + width * random());
  const anchorMaps = range(8).map(() => ({
    meanDbm: randomCells(-90, 50),
    varianceDb2: randomCells(4, 30),
  }));
  const offset = { fittedVarianceDb2: 2, driftVarianceDb2: 1 };
  const likelihoodOf = cachedLogLikelihood(anchorMaps, offset);
  for (let trial = 0; trial < 200; trial++) {
    const shiftedMaps = anchorMaps.map((anchorMap) => ({
      ...anchorMap,
      meanDbm: randomCells(-90, 50),
    }));
    const levelsDbm = anchorMaps.map(() => (random() < 0.3 ? null : -90 + 50 * random()));
    const fingerprint = fingerprintFrom(levelsDbm.entries());
    expect([...likelihoodOf(shiftedMaps, fingerprint)]).toEqual(
      [...logLikelihood(shiftedMaps, offset, fingerprint)].map((value) => expect.closeTo(value, 9)),
    );
  }
});
