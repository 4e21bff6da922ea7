// Numbers as spreadsheets in any country save them.
import { parseNumber } from '../../common/text';

export type DecimalMark = '.' | ',';

const [MINUS, POINT, ZERO] = [45, 46, 48];
/** So many digits make an exact whole number, which one division then rounds correctly. */
const EXACT_DIGITS = 15;
const POINTED = /^-?\d{1,15}\.\d{1,30}$/;
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/,
};

function tidied(text: string): string {
  return text
    .normalize('NFKC')
    .trim()
    .replace(/[−–—]/, '-')
    .replace(/^\((\d[\d., ]*)\)$|^(\d[\d., ]*)-$|^- (?=\d)/, '-$1$2')
    .replace(/(?<=\d) (?=\d{3}(\D|$))/g, '');
}

/**
 * The decimal mark that some cells show, or null if they show neither or both. `1,234` shows
 * nothing, unless it is a level, which never reaches a thousand.
 */
export function detectDecimalMark(levels: string[], others: string[]): DecimalMark | null {
  const marks = (['.', ','] as const).filter((mark) => {
    const has = (text: string): boolean =>
      text.includes(mark) && parseNumber(tidied(text)) !== null;
    return (
      levels.some(has) || others.some((text) => has(text) && !GROUPED[mark].test(tidied(text)))
    );
  });
  // Beside 500, `1,000` is a thousand.
  const isThousands =
    others.some(hasAmbiguousComma) && others.some((text) => /^\s*\d{3}\s*$/.test(text));
  return marks.length === 1 ? marks[0]! : marks.length === 0 && isThousands ? '.' : null;
}

/** Digits, perhaps with a minus and a point, as nearly every cell of a large table is. Else NaN. */
function plainNumber(text: string, mayHavePoint: boolean): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  if (text.length === start || text.length - start > EXACT_DIGITS) return NaN;
  let digits = 0;
  let scale = 0;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      digits = 10 * digits + (code - ZERO);
      scale *= 10;
    } else if (code === POINT && mayHavePoint && scale === 0 && at > start) scale = 1;
    else return NaN;
  }
  return (start ? -digits : digits) / (scale || 1);
}

/** Where the file's decimal mark is unknown, `1,000` is a thousand only as a whole number. */
export function readNumber(text: string, mark: DecimalMark | null, whole: boolean): number | null {
  const quick = plainNumber(text, mark === '.');
  if (!Number.isNaN(quick)) return quick;
  if (mark === '.' && POINTED.test(text)) return Number(text);
  const plain = tidied(text);
  const grouping = (['.', ','] as const).find((candidate) => {
    if (candidate === mark || !GROUPED[candidate].test(plain)) return false;
    return mark !== null || whole || parseNumber(plain) === null;
  });
  return parseNumber(grouping ? plain.replaceAll(grouping, '') : plain);
}

/** Whether a cell could be a thousand times what it is read as, in a file that shows no mark. */
export function hasAmbiguousComma(text: string): boolean {
  return GROUPED[','].test(text.trim()) && parseNumber(text) !== null;
}

/** A level's cell without its unit or its spread, as in `−41.2 ± 2 dBm`. */
export function withoutLevelUnit(cell: string): string {
  return cell.replace(/(?:(?:±|\+\/-)[\d., ]{1,20})?(?:dBm?\s*)?$/i, '');
}

/** A cell's number, whatever its file's habits; for telling what kind of column it is in. */
export function parseNumberLeniently(text: string): number | null {
  return readNumber(withoutLevelUnit(text), null, false);
}
