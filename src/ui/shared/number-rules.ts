// The values that each kind of number field accepts, and the message for any other.
import { MIN_EXPONENT } from '../../core/campaign/campaign';
import { MAX_LENGTH_M } from '../../core/campaign/schema-parts';
import { WEAKEST_DBM } from '../../core/campaign/tally';
import { type Outcome, fail, succeed } from '../../core/common/outcome';
import { parseNumber } from '../../core/common/text';

export interface NumberRule {
  min: number;
  max: number;
  whole?: boolean;
  /** It may be typed after the number. */
  unit?: string;
  /** What to type, in words. */
  expected: string;
}

function formatBound(bound: number): string {
  return bound.toLocaleString('en').replace('-', '−');
}

export function between(min: number, max: number, unit: string, whole = false): NumberRule {
  const noun = whole ? 'whole number' : 'number';
  const unitSuffix = unit ? ` ${unit}` : '';
  const expected = `a ${noun} from ${formatBound(min)} to ${formatBound(max)}${unitSuffix}`;
  return { min, max, whole, unit, expected };
}

export const NUMBER_RULES = {
  coordinate: { min: -MAX_LENGTH_M, max: MAX_LENGTH_M, unit: 'm', expected: 'a number of metres' },
  distance: { min: 0.001, max: MAX_LENGTH_M, unit: 'm', expected: 'a length of more than 0 m' },
  level: {
    min: WEAKEST_DBM,
    max: -0.001,
    unit: 'dBm',
    expected: 'a level between −150 and 0 dBm, such as −63',
  },
  reference: between(WEAKEST_DBM, 30, 'dBm'),
  exponent: between(MIN_EXPONENT, 20, ''),
  sigma: between(0.1, 30, 'dB'),
  anchors: between(3, 64, '', true),
  speed: between(0.01, 10_000, ''),
  offset: between(-200, 200, 'dB'),
  channel: between(0, 255, '', true),
  phy: between(0, 255, '', true),
  frequency: between(1, 100_000, 'MHz'),
  power: between(-60, 60, 'dBm'),
  gain: between(-40, 40, 'dBi'),
  packets: between(1, 10_000_000, '', true),
  seconds: between(1, 86_400, 's'),
  period: between(1, 600_000, 'ms'),
  countdown: between(0, 600, 's', true),
} satisfies Record<string, NumberRule>;

/** Any other unit than the field's own is refused, since dropping it would change the value. */
export function readTyped(typed: string, rule: NumberRule): Outcome<number> {
  const { min, max, whole, unit, expected } = rule;
  const [, text = typed, typedUnit] = /^(.*\d)\s*(\p{L}+)$/u.exec(typed) ?? [];
  if (typedUnit && typedUnit.toLowerCase() !== unit?.toLowerCase()) {
    const cause = unit ? ` The unit here is ${unit}, not “${typedUnit}”.` : '';
    return fail('bad-number', `Type ${expected}.${cause}`);
  }
  // "1,000" and "1.000" packets are a thousand, since a count has no decimals.
  const hasThousandsSeparators = whole && /^\d{1,3}([., ]\d{3})+$/.test(text);
  const value = parseNumber(hasThousandsSeparators ? text.replace(/\D/g, '') : text);
  const isInRange = value !== null && value >= min && value <= max;
  const isValid = isInRange && (!whole || Number.isInteger(value));
  return isValid ? succeed(value) : fail('bad-number', `Type ${expected}.`);
}
