// Numbers as spreadsheets in any country save them.
import { parseNumber } from '../../common/text';

export type DecimalMark = '.' | ',';

const MARKS: DecimalMark[] = ['.', ','];
const MINUS_CODE = 45;
const POINT_CODE = 46;
const ZERO_CODE = 48;
/** So many digits make an exact whole number, which one division then rounds correctly. */
const EXACT_DIGITS = 15;
const LONG_DECIMAL = /^-?\d{1,15}\.\d{1,30}$/;
/** A number whose thousands are separated by the given mark. */
const GROUPED_BY = {
  '.': /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/,
};
/** `(57)`, `57-` and `- 57`. */
const OTHER_NEGATIVE_FORMS = /^\((\d[\d., ]*)\)$|^(\d[\d., ]*)-$|^- (?=\d)/;
const SPACE_BETWEEN_THOUSANDS = /(?<=\d) (?=\d{3}(\D|$))/g;

function normalise(text: string): string {
  return text
    .normalize('NFKC')
    .trim()
    .replace(/[−–—]/, '-')
    .replace(OTHER_NEGATIVE_FORMS, '-$1$2')
    .replace(SPACE_BETWEEN_THOUSANDS, '');
}

function isNumberWith(mark: DecimalMark, text: string): boolean {
  return text.includes(mark) && parseNumber(normalise(text)) !== null;
}

/**
 * The decimal mark that some cells show, or null if they show neither or both. `1,234` shows
 * nothing, unless it is a level, which never reaches a thousand.
 */
export function detectDecimalMark(levelCells: string[], otherCells: string[]): DecimalMark | null {
  const isShown = (mark: DecimalMark): boolean =>
    levelCells.some((text) => isNumberWith(mark, text)) ||
    otherCells.some((text) => isNumberWith(mark, text) && !GROUPED_BY[mark].test(normalise(text)));
  const shownMarks = MARKS.filter(isShown);
  if (shownMarks.length > 1) return null;
  if (shownMarks.length === 1) return shownMarks[0]!;
  // Beside 500, `1,000` is a thousand.
  const hasHundreds = otherCells.some((text) => /^\s*\d{3}\s*$/.test(text));
  return hasHundreds && otherCells.some(hasAmbiguousComma) ? '.' : null;
}

/**
 * The fast path for digits with perhaps a minus and a point, which is nearly every cell of a large
 * table. NaN for any other text.
 */
function parsePlainNumber(text: string, mayHavePoint: boolean): number {
  const signLength = text.charCodeAt(0) === MINUS_CODE ? 1 : 0;
  if (text.length === signLength || text.length - signLength > EXACT_DIGITS) return NaN;
  let significand = 0;
  // Zero until the point has been passed.
  let divisor = 0;
  for (let index = signLength; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code >= ZERO_CODE && code <= ZERO_CODE + 9) {
      significand = 10 * significand + (code - ZERO_CODE);
      divisor *= 10;
    } else if (code === POINT_CODE && mayHavePoint && divisor === 0 && index > signLength) {
      divisor = 1;
    } else {
      return NaN;
    }
  }
  return (signLength ? -significand : significand) / (divisor || 1);
}

/** Where the file's decimal mark is unknown, `1,000` is a thousand only if a whole number is expected. */
export function readNumber(
  text: string,
  mark: DecimalMark | null,
  expectsWhole: boolean,
): number | null {
  const plainNumber = parsePlainNumber(text, mark === '.');
  if (!Number.isNaN(plainNumber)) return plainNumber;
  if (mark === '.' && LONG_DECIMAL.test(text)) return Number(text);
  const normalised = normalise(text);
  const thousandsSeparator = MARKS.find((candidate) => {
    if (candidate === mark || !GROUPED_BY[candidate].test(normalised)) return false;
    return mark !== null || expectsWhole || parseNumber(normalised) === null;
  });
  return parseNumber(
    thousandsSeparator ? normalised.replaceAll(thousandsSeparator, '') : normalised,
  );
}

/** Whether a cell could be a thousand times what it is read as, in a file that shows no mark. */
export function hasAmbiguousComma(text: string): boolean {
  return GROUPED_BY[','].test(text.trim()) && parseNumber(text) !== null;
}

/** A level's cell without its unit or its spread, as in `−41.2 ± 2 dBm`. */
export function withoutLevelUnit(cell: string): string {
  return cell.replace(/(?:(?:±|\+\/-)[\d., ]{1,20})?(?:dBm?\s*)?$/i, '');
}

/** A cell's number, with either decimal mark. It serves to tell what a column holds. */
export function parseNumberLeniently(text: string): number | null {
  return readNumber(withoutLevelUnit(text), null, false);
}
