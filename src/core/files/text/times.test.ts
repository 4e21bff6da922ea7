import { expect, it } from 'vitest';
import { parseTimestamp } from './times';

// The seconds since 1970 are those of GNU `date -u +%s`.
it.each([
  ['2024-02-29T23:59:59Z', 1709251199],
  ['1/3/2024 00:30 +01:00', 1709249400],
  ['Tue, 5 Mar 2024 2:02:10 pm GMT', 1709647330],
  ['5 de março de 2024 às 14h02m10s', 1709647330],
  ['20240305_140210', 1709647330],
  ['31.12.1999', 946598400],
  ['2100-03-01', 4107542400],
])('reads %s', (text, seconds) => {
  expect(parseTimestamp(text, true).ms).toBe(1000 * seconds);
});

it.each(['2024-13-01', '32/01/2024', 'kitchen', '12', ''])('takes %j for no time', (text) => {
  expect(parseTimestamp(text, true)).toBeNull();
});
