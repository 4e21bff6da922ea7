// Numbers as spreadsheets in any country save them.
import { parseNumber } from '../../text';

export type DecimalMark = '.' | ',';

const WHOLE = /^-?\d{1,15}$/;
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
  return marks.length === 1 ? marks[0]! : null;
}

/** Where the file's decimal mark is unknown, `1,000` is a thousand only as a whole number. */
export function readNumber(text: string, mark: DecimalMark | null, whole: boolean): number | null {
  if (WHOLE.test(text) || (mark === '.' && POINTED.test(text))) return Number(text);
  const plain = tidied(text);
  const grouping = (['.', ','] as const).find((candidate) => {
    if (candidate === mark || !GROUPED[candidate].test(plain)) return false;
    return mark !== null || whole || parseNumber(plain) === null;
  });
  return parseNumber(grouping ? plain.replaceAll(grouping, '') : plain);
}

/** Whether a cell could be a thousand times what it is read as, in a file that shows no mark. */
export function isAmbiguous(text: string): boolean {
  return GROUPED[','].test(text.trim()) && parseNumber(text) !== null;
}

/** A cell's number, whatever its file's habits; for telling what kind of column it is in. */
export function roughNumber(text: string): number | null {
  return readNumber(text.replace(/dBm?\s*$/i, ''), null, false);
}
