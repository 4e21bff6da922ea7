import { expect, it } from 'vitest';
import { splitAtTerms } from './glossary';

it('marks the first mention of each term, and loses no word', () => {
  const text = 'Held out, WCL 1/d has a 95\u00a0% interval. Exponent γ and σ are held out too.';
  const pieces = splitAtTerms(text);
  expect(pieces.map((piece) => piece.text).join('')).toBe(text);
  expect(pieces.filter(({ termId }) => termId).map((piece) => [piece.text, piece.termId])).toEqual([
    ['Held out', 'held-out'],
    ['WCL', 'wcl'],
    ['95\u00a0% interval', 'interval'],
    ['Exponent γ', 'exponent'],
    ['σ', 'sigma'],
  ]);
});
