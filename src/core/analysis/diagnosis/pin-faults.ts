// Pinned values that no radio can have.
import { group as groupBy } from 'd3-array';
import type { Anchor } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import type { ProblemKind } from '../../common/problem-kinds';
import { formatList, formatNumber } from '../../common/text';
import type { Warning } from './cures';
import {
  MAX_PLAUSIBLE_EXPONENT,
  MAX_PLAUSIBLE_REFERENCE_DBM,
  MIN_PLAUSIBLE_EXPONENT,
} from './path-loss-faults';

/** A radio that is weaker than this at 1 m is not heard across a room. */
const MIN_PLAUSIBLE_REFERENCE_DBM = -100;

interface PinRule {
  kind: ProblemKind;
  pin: 'pinnedExponent' | 'pinnedReferenceDbm';
  name: string;
  min: number;
  max: number;
  usual: string;
  format(value: number): string;
}

const PIN_RULES: PinRule[] = [
  {
    kind: 'implausible-exponent',
    pin: 'pinnedExponent',
    name: 'exponent',
    min: MIN_PLAUSIBLE_EXPONENT,
    max: MAX_PLAUSIBLE_EXPONENT,
    usual: '1.6 to 6',
    format: formatNumber,
  },
  {
    kind: 'implausible-reference',
    pin: 'pinnedReferenceDbm',
    name: 'level at 1 m',
    min: MIN_PLAUSIBLE_REFERENCE_DBM,
    max: MAX_PLAUSIBLE_REFERENCE_DBM,
    usual: '−60 to −30',
    format: (levelDbm) => `${levelDbm > 0 ? '+' : ''}${formatNumber(levelDbm)} dBm`,
  },
];

function pinFault(rule: PinRule, anchors: Anchor[]): Warning | null {
  const { kind, pin, name, min, max, usual, format } = rule;
  const mispinned = anchors.filter(
    ({ [pin]: value }) => value !== null && (value < min || value > max),
  );
  if (mispinned.length === 0) return null;
  const values = [...groupBy(mispinned, (anchor) => anchor[pin]!)].map(
    ([value, sharing]) => `${format(value)} for ${formatList(sharing.map(({ name }) => name))}`,
  );
  const pins = mispinned.length > 1 ? 'these pins' : 'this pin';
  return {
    kind,
    message: `The ${name} is pinned to ${formatList(values)}, where ${usual} is usual. Correct ${pins} under Calibration, or remove ${mispinned.length > 1 ? 'them' : 'it'}.`,
    cures: [
      { kind: 'remove-pins', pin, ids: mispinned.map(({ id }) => id), label: `Remove ${pins}` },
    ],
  };
}

export function pinFaults(anchors: Anchor[]): Warning[] {
  return compact(PIN_RULES.map((rule) => pinFault(rule, anchors)));
}
