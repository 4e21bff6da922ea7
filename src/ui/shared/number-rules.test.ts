import { expect, it } from 'vitest';
import { NUMBER_RULES, readTyped } from './number-rules';

it.each([
  ['5,25', 'coordinate', 5.25],
  ['1,000', 'coordinate', 1],
  ['1,000', 'packets', 1000],
  ['−63', 'level', -63],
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
])('refuses “%s” as a %s, and says what to type', (text, rule) => {
  expect(readTyped(text, NUMBER_RULES[rule]).problem.message).toMatch(/^Type a /);
});
