import type { DecodedReading } from '../../decoding/protocol';
import { looksLikeLevel } from './values';

const LABELLED_LEVEL =
  /^(?:(?:rx|anchor|receiver|node)\s+)?(\w+)\s*[=:]\s*(-\d+(?:\.\d+)?)(?:\s*dBm)?[\s,;|]*/i;
/** Labels of negative numbers that are not a packet's level. */
const OTHER_QUANTITY =
  /snr|temp|noise|floor|tx|offset|err|gain|cal|thresh|^[agm]?[xyz]$|lat|lon|pitch|roll|yaw|angle|filter|smooth|kalman|avg|mean/i;
/**
 * A number above this that has a fraction is not taken for a level. Nothing else sets a freezer's
 * `T: -18.6` apart from a strong signal at an anchor called T.
 */
const MAX_FRACTIONAL_LEVEL_DBM = -25;

/** `Rx P: -53` or `A:-53 B:-61`: nothing but labels and levels. The labels name the receivers. */
export function readLabelledLevels(line: string): DecodedReading[] | null {
  const readings: DecodedReading[] = [];
  let rest = line;
  while (rest !== '') {
    const match = LABELLED_LEVEL.exec(rest);
    if (!match) return null;
    const [matchedText, receiver = '', levelText] = match;
    const level = Number(levelText);
    if (OTHER_QUANTITY.test(receiver) || !looksLikeLevel(level)) return null;
    if (level > MAX_FRACTIONAL_LEVEL_DBM && !Number.isInteger(level)) return null;
    readings.push({ sender: '', receiver, sequence: null, level });
    rest = rest.slice(matchedText.length);
  }
  return readings;
}
