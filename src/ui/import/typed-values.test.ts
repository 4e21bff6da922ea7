import { expect, it } from 'vitest';
import { formatLineRuns, formatPlace, parseLineRuns, parsePlace, runsOf } from './typed-values';

it.each(['3, 10-20', '3 10 – 20', '3;10 to 20', '3, 10–20'])('reads the lines %s', (text) => {
  expect(formatLineRuns(parseLineRuns(text).value)).toBe('3, 10–20');
});

it.each(['0', '20-10', '3.5', 'last', '1-2-3', '5-'])('refuses the lines %s', (text) => {
  expect(parseLineRuns(text).problem.message).toContain('line numbers');
});

it('joins neighbouring lines', () => {
  expect(formatLineRuns(runsOf([1, 2, 3, 7, 9, 10]))).toBe('1–3, 7, 9–10');
});

it.each([
  '41.5608, -8.3968',
  '41.5608,-8.3968',
  '41,5608; −8,3968',
  '41,5608, -8,3968',
  '(41.5608 -8.3968)',
  '41.5608° N, 8.3968° W',
  '41.5608n 8.3968w',
])('reads the place %s', (text) => {
  const { value } = parsePlace(text, 'degrees');
  expect(value).toEqual({ latitudeDeg: 41.5608, longitudeDeg: -8.3968 });
  expect(parsePlace(formatPlace(value), 'degrees').value).toEqual(value);
});

it.each(['41.56', '41,56', '141.5, 8', '8.39 W, 41.56 N', '-8 S, 3', '41 33 39', '41°33′N 8°23′W'])(
  'refuses the place %s',
  (text) => expect(parsePlace(text, 'degrees').problem.message).toContain('decimal degrees'),
);

it('reads a place in metres', () => {
  expect(parsePlace('0,0', 'metres').value).toEqual({ xM: 0, yM: 0 });
  expect(parsePlace('250.5, -10', 'metres').value).toEqual({ xM: 250.5, yM: -10 });
  expect(parsePlace('1 2 3', 'metres').ok).toBe(false);
});
