// The patterns that the user has taught, so that a saved log is read as its board was.
import * as v from 'valibot';
import { type LinePattern, patternSchema } from '../../core/field/protocols/text/pattern';
import { loadPreference, savePreference } from '../browser/web-storage';

const KEPT = 12;

/** The latest come first. */
export function taughtPatterns(): LinePattern[] {
  const read = v.safeParse(v.array(patternSchema), loadPreference('localStorage', 'patterns', []));
  return read.success ? read.output : [];
}

export function rememberPattern(pattern: LinePattern): void {
  const others = taughtPatterns().filter(({ sample }) => sample !== pattern.sample);
  savePreference('localStorage', 'patterns', [pattern, ...others].slice(0, KEPT));
}
