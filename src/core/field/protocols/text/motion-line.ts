// A line that gives a tag's acceleration and heading, as `name=value` pairs or as JSON:
//   tag=T1 ax=0.3 ay=-0.2 az=9.9 heading=274
import type { MotionReport } from '../../decoding/protocol';
import { isLevelName, meaningOf } from './field-names';
import { type NamedValue, pairsIn } from './named-values';

const MAY_BE_MOTION = /\baz\b/i;

export interface MotionLine {
  /** Null where a value is missing or is no number. */
  motion: MotionReport | null;
  /** Whether the line gives a level too. */
  hasLevel: boolean;
}

/** Null for a line that names no acceleration. */
export function readMotionLine(line: string): MotionLine | null {
  if (!MAY_BE_MOTION.test(line)) return null;
  const fields: NamedValue[] = pairsIn(line.replaceAll('"', ''));
  const values = new Map(fields.map(([name, value]) => [meaningOf(name).key, value]));
  if (!['ax', 'ay', 'az'].every((key) => values.has(key))) return null;
  const numberOf = (key: string): number => Number(values.get(key));
  const sample = {
    ax: numberOf('ax'),
    ay: numberOf('ay'),
    az: numberOf('az'),
    headingDeg: numberOf('heading'),
  };
  const isWhole = Object.values(sample).every(Number.isFinite);
  return {
    motion: isWhole ? { ...sample, sender: values.get('tag') ?? '' } : null,
    hasLevel: fields.some(([name]) => isLevelName(name)),
  };
}
