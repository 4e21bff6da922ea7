import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { seededRandom } from '../../../maths/numerics/random';
import { cachedLogLikelihood } from './cached-likelihood';
import { logLikelihood } from './likelihood';

it('gives the plain likelihood, whichever anchors are heard and wherever the means move', () => {
  const random = seededRandom(1);
  const cells = (least, width) => Float64Array.from(range(10), () => least + width * random());
  const fields = range(8).map(() => ({ meanDbm: cells(-90, 50), varianceDb2: cells(4, 30) }));
  const offset = { learnedDb2: 2, extraDb2: 1 };
  const likelihoodOf = cachedLogLikelihood(fields, offset);
  for (let trial = 0; trial < 200; trial++) {
    const moved = fields.map((field) => ({ ...field, meanDbm: cells(-90, 50) }));
    const levelsDbm = fields.map(() => (random() < 0.3 ? null : -90 + 50 * random()));
    expect([...likelihoodOf(moved, levelsDbm)]).toEqual(
      [...logLikelihood(moved, offset, levelsDbm)].map((value) => expect.closeTo(value, 9)),
    );
  }
});
