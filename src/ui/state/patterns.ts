// The line patterns that the user has taught. They are remembered so that an imported log is parsed
// in the same way as the board that printed it.
import * as v from 'valibot';
import { type LinePattern, patternSchema } from '../../core/field/protocols/text/pattern';
import { loadPreference, savePreference } from '../browser/web-storage';

const MAX_PATTERNS = 12;

/** The latest come first. */
export function taughtPatterns(): LinePattern[] {
  const parsed = v.safeParse(
    v.array(patternSchema),
    loadPreference('localStorage', 'patterns', []),
  );
  return parsed.success ? parsed.output : [];
}

export function rememberPattern(pattern: LinePattern): void {
  const others = taughtPatterns().filter(({ sample }) => sample !== pattern.sample);
  savePreference('localStorage', 'patterns', [pattern, ...others].slice(0, MAX_PATTERNS));
}
