import { expect, it } from 'vitest';
import { NUMBER_RULES, readTyped } from './number-rules';

it.each([
  ['5,25', 'coordinate', 5.25],
  ['1,000', 'coordinate', 1],
  ['1,000', 'packets', 1000],
  ['−63', 'level', -63],
  ['20 m', 'distance', 20],
  ['2,5m', 'coordinate', 2.5],
  ['1e2 m', 'coordinate', 100],
  ['-63 dbm', 'level', -63],
  ['250 ms', 'period', 250],
])('reads %s as a %s', (text, rule, value) => {
  expect(readTyped(text, NUMBER_RULES[rule])).toEqual({ ok: true, value });
});

it.each([
  ['', 'coordinate'],
  ['1e999', 'coordinate'],
  ['0x10', 'coordinate'],
  ['0', 'distance'],
  ['63', 'level'],
  ['2.5', 'packets'],
  ['2k', 'packets'],
  ['0 m', 'distance'],
  ['5 ms', 'seconds'],
  ['1 m 20', 'distance'],
])('refuses “%s” as a %s, and says what to type', (text, rule) => {
  expect(readTyped(text, NUMBER_RULES[rule]).problem.message).toMatch(/^Type a /);
});

it.each(['cm', 'mm', 'km', 'ft'])('does not take 20 %s for 20 m, and names the unit', (unit) => {
  expect(readTyped(`20 ${unit}`, NUMBER_RULES.distance).problem.message).toBe(
    `Type a length of more than 0 m. The unit here is m, not “${unit}”.`,
  );
});
