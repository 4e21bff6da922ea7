// The rules about how a table's numbers become levels in dBm.
import { compact, getOrAdd } from '../../../common/collections';
import { formatList, formatNumber } from '../../../common/text';
import { extent, median } from '../../../maths/statistics';
import { ColumnValues, levelDistanceCorrelation } from '../../tables/column-values';
import {
  type ColumnMapping,
  hasColumn,
  indexesOf,
  isOwnExport,
  isWideTable,
} from '../../tables/columns';
import { levelText } from '../../tables/level-parser';
import {
  type LevelRule,
  CC2530_BYTES,
  IN_DBM,
  UNSIGNED,
  findNotHeardCodes,
  inferLevelRule,
  isInDbm,
  storedLevel,
} from '../../tables/level-rule';
import { isTerminalFile } from '../../tables/unnamed-columns';
import type { SheetRow } from '../../text/csv';
import { type DecimalMark, parseNumberLeniently, readNumber } from '../../text/numbers';
import type { TableAnswer, TableEvidence, TableVerdict } from './rule';
import { sheetDistanceM } from './sheet-names';

/** A CC2530's raw byte for the weakest signal that it hears, and for the strongest. */
const MIN_CC2530_RAW = -35;
const MAX_CC2530_RAW = 55;
/** Windows' signal quality, and that of the tools that follow it. */
const QUALITY_HEADING = /qualit|percent|pct/i;

const RAW_ANSWERS: TableAnswer[] = [
  ['Raw, CC2530 (73 dB)', { levelRule: CC2530_BYTES }],
  ['Raw, CC2420 (45 dB)', { levelRule: { form: 'byte', offsetDb: 45 } }],
];
const OTHER_ANSWERS: TableAnswer[] = [
  ['No minus signs', { levelRule: UNSIGNED }],
  ['They are dBm', { levelRule: IN_DBM }],
];
const PERCENT_ANSWERS: TableAnswer[] = [
  ['Per cent, as Windows gives', { levelRule: { form: 'percent', offsetDb: 0 } }],
];

/** The numbers in the columns of levels, as they are written. */
export function levelValues(
  rows: SheetRow[],
  columns: ColumnMapping[],
  decimalMark: DecimalMark | null,
): number[] {
  const cache = new Map<string, number | null>();
  const parse = (cell = ''): number | null =>
    getOrAdd(cache, cell, () => readNumber(levelText(cell), decimalMark, false));
  return indexesOf(columns, 'rssi').flatMap((index) =>
    compact(rows.map(({ cells }) => parse(cells[index]))),
  );
}

/** Of the first column of levels, with the column of distances or else each sheet's own distance. */
function correlationWithDistance({ sources, rowsOf, rules, recipe }: TableEvidence): number {
  const [levelIndex] = indexesOf(rules.columns, 'rssi');
  const [distanceIndex] = indexesOf(rules.columns, 'distance');
  return levelDistanceCorrelation(
    sources.flatMap((source) => {
      const distanceM = sheetDistanceM(source, recipe);
      return rowsOf(source).map(({ cells }) => ({
        distance:
          distanceIndex === undefined
            ? distanceM
            : parseNumberLeniently(cells[distanceIndex] ?? ''),
        level: parseNumberLeniently(cells[levelIndex!] ?? ''),
      }));
    }),
  );
}

/** Whether the columns and the rows are those that the thesis's logging program saved: raw bytes. */
function isFromTerminal({ sources, rowsOf, sheet, rules }: TableEvidence): boolean {
  if (rules.columns.length !== 3) return false;
  const [first, second, third] = rules.columns.map(({ name }) => name);
  const hasTerminalColumns =
    first !== 'distance' && (!sheet.header || second === 'sequence') && third === 'rssi';
  return hasTerminalColumns && sources.some((source) => isTerminalFile(rowsOf(source)));
}

function fitsCc2530Range(values: number[]): boolean {
  const medianRaw = median(values.map((value) => storedLevel(value, CC2530_BYTES)))!;
  return medianRaw >= MIN_CC2530_RAW && medianRaw <= MAX_CC2530_RAW;
}

function saysPercent({ rows, rules, sheet }: TableEvidence): boolean {
  const [index = 0] = indexesOf(rules.columns, 'rssi');
  if (rules.columns[index]!.unit === '%') return true;
  return (
    QUALITY_HEADING.test(sheet.header?.[index] ?? '') || new ColumnValues(rows, index).isPercentages
  );
}

/** Null where the user has to be asked. */
function guessLevelRule(table: TableEvidence, values: number[]): LevelRule | null {
  const { columns } = table.rules;
  const formatSays = table.sheet.levels;
  if (typeof formatSays === 'object') return formatSays;

  const isTerminal = isFromTerminal(table);
  const mayBeRaw =
    isTerminal || formatSays === 'may be raw' || columns.some(({ unit }) => unit === 'raw');
  if (isInDbm(values, mayBeRaw)) return IN_DBM;
  // A survey has some strong signals, whose raw bytes would be positive.
  const isSurvey = !mayBeRaw && hasColumn(columns, 'distance', 'point', 'x');
  if (isSurvey && values.every((value) => value < 0)) return IN_DBM;
  if (isTerminal && fitsCc2530Range(values)) return CC2530_BYTES;
  if (formatSays === 'may be raw') return null;
  return inferLevelRule(values, mayBeRaw, correlationWithDistance(table));
}

function explainLevelRule(name: string, { form, offsetDb }: LevelRule): TableVerdict {
  if (offsetDb !== 0) {
    const message = `The levels of ${name} are taken for a CC2530’s raw bytes, so ${offsetDb} dB is subtracted.`;
    return { kind: 'assumed-offset', message };
  }
  if (form === 'unsigned') {
    const message = `The levels of ${name} have no minus signs, so they are negated.`;
    return { kind: 'assumed-minus', message, answers: PERCENT_ANSWERS };
  }
  if (form === 'byte') {
    const message = `The levels of ${name} are taken for dBm saved as unsigned bytes, so 256 is subtracted.`;
    return { kind: 'assumed-bytes', message };
  }
  return {};
}

export function formOfLevels(table: TableEvidence): TableVerdict | null {
  const { name, rows, rules } = table;
  const values = levelValues(rows, rules.columns, rules.decimalMark);
  if (values.length === 0) return null;
  const [lowest, highest] = extent(values);
  const mayBePercent = lowest >= 0 && highest <= 100;
  if (mayBePercent && saysPercent(table)) {
    return {
      asks: true,
      kind: 'ambiguous-levels',
      message: `The levels of ${name} are in per cent. Windows counts evenly from 0 % at −100 dBm to 100 % at −50 dBm, and cuts off stronger signals; other tools have other scales. Is it Windows’ scale?`,
      answers: [...PERCENT_ANSWERS, ...OTHER_ANSWERS.slice(0, 1)],
    };
  }
  const levelRule = guessLevelRule(table, values);
  if (levelRule) return { set: { levelRule }, ...explainLevelRule(name, levelRule) };
  const doubt =
    highest < 0
      ? 'which is unusual for dBm. Are they dBm all the same, or raw bytes with an offset still in?'
      : 'which is not like dBm. Are they raw bytes with an offset still in, or levels without their minus signs?';
  return {
    asks: true,
    kind: 'ambiguous-levels',
    message: `The levels of ${name} run from ${formatNumber(lowest)} to ${formatNumber(highest)}, ${doubt}`,
    answers: [...RAW_ANSWERS, ...OTHER_ANSWERS, ...(mayBePercent ? PERCENT_ANSWERS : [])],
  };
}

export function notHeardCodes({ name, sheet, rows, rules }: TableEvidence): TableVerdict | null {
  const { columns, decimalMark, levelRule } = rules;
  // A board reports only what it hears, and Baliza's own tables leave the cell empty.
  const isFromBoard = typeof sheet.levels === 'object';
  if (isFromBoard || isOwnExport(columns)) return null;
  const values = levelValues(rows, columns, decimalMark);
  const codes = findNotHeardCodes(values, levelRule, isWideTable(columns));
  if (codes.length === 0) return null;
  const verb = codes.length > 1 ? 'are' : 'is';
  return {
    set: { notHeardCodes: codes },
    kind: 'assumed-not-heard',
    message: `In ${name}, ${formatList(codes.map(formatNumber))} ${verb} taken to mean “not heard”.`,
  };
}
