// Infers how a batch's numbers become levels in dBm, and says what that assumes or has to ask.
import { compact, getOrAdd } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatList, formatNumber } from '../../common/text';
import { extent, median } from '../../maths/statistics';
import { levelDistanceCorrelation } from '../tables/column-values';
import {
  type ColumnMapping,
  hasColumn,
  indexesOf,
  isOwnExport,
  isWideTable,
} from '../tables/columns';
import {
  type LevelRule,
  CC2530_BYTES,
  IN_DBM,
  UNSIGNED,
  findNotHeardCodes,
  inferLevelRule,
  isInDbm,
  storedLevel,
} from '../tables/level-rule';
import { isTerminalFile } from '../tables/unnamed-columns';
import type { SheetRow } from '../text/csv';
import {
  type DecimalMark,
  withoutLevelUnit,
  readNumber,
  parseNumberLeniently,
} from '../text/numbers';
import type { BatchChoices, ImportChoices, Question } from './choices';
import { sheetDistanceM } from './named-distances';
import { type SheetSource, dataRows, describeSources } from './sheet-source';

export interface LevelPlan {
  levelRule: LevelRule;
  notHeardCodes: number[];
  assumptions: Problem[];
  question: Question | null;
}

/** A CC2530's raw byte for the weakest signal that it hears, and for the strongest. */
const MIN_CC2530_RAW = -35;
const MAX_CC2530_RAW = 55;

/** The numbers in the columns of levels, as they are written. */
export function levelValues(
  rows: SheetRow[],
  columns: ColumnMapping[],
  decimalMark: DecimalMark | null,
): number[] {
  const cache = new Map<string, number | null>();
  const parse = (cell = ''): number | null =>
    getOrAdd(cache, cell, () => readNumber(withoutLevelUnit(cell), decimalMark, false));
  return indexesOf(columns, 'rssi').flatMap((index) =>
    compact(rows.map(({ cells }) => parse(cells[index]))),
  );
}

/** Of the first column of levels, with the column of distances or else each sheet's own distance. */
function correlationWithDistance(
  sources: SheetSource[],
  columns: ColumnMapping[],
  choices: ImportChoices,
): number {
  const levelIndex = columns.findIndex(({ name }) => name === 'rssi');
  const [distanceIndex] = indexesOf(columns, 'distance');
  return levelDistanceCorrelation(
    sources.flatMap((source) => {
      const distanceM = sheetDistanceM(source, choices);
      return dataRows(source).map(({ cells }) => ({
        distance:
          distanceIndex === undefined
            ? distanceM
            : parseNumberLeniently(cells[distanceIndex] ?? ''),
        level: parseNumberLeniently(cells[levelIndex] ?? ''),
      }));
    }),
  );
}

/** Whether the columns and the rows are those that the thesis's logging program saved: raw bytes. */
function isFromTerminal(sources: SheetSource[], columns: ColumnMapping[]): boolean {
  if (columns.length !== 3) return false;
  const [first, second, third] = columns.map(({ name }) => name);
  const hasHeader = sources[0]!.sheet.header !== null;
  const hasTerminalColumns =
    first !== 'distance' && (!hasHeader || second === 'sequence') && third === 'rssi';
  return hasTerminalColumns && sources.some((source) => isTerminalFile(dataRows(source)));
}

function fitsCc2530Range(values: number[]): boolean {
  const medianRaw = median(values.map((value) => storedLevel(value, CC2530_BYTES)))!;
  return medianRaw >= MIN_CC2530_RAW && medianRaw <= MAX_CC2530_RAW;
}

/** Null where the user has to be asked. */
function guessLevelRule(
  sources: SheetSource[],
  columns: ColumnMapping[],
  values: number[],
  choices: ImportChoices,
): LevelRule | null {
  if (values.length === 0) return IN_DBM;
  const formatSays = sources[0]!.sheet.levels;
  if (typeof formatSays === 'object') return formatSays;

  const isTerminal = isFromTerminal(sources, columns);
  const mayBeRaw =
    isTerminal || formatSays === 'may be raw' || columns.some(({ unit }) => unit === 'raw');
  if (isInDbm(values, mayBeRaw)) return IN_DBM;
  // A survey has some strong signals, whose raw bytes would be positive.
  const isSurvey = !mayBeRaw && hasColumn(columns, 'distance', 'point', 'x');
  if (isSurvey && values.every((value) => value < 0)) return IN_DBM;
  if (isTerminal && fitsCc2530Range(values)) return CC2530_BYTES;
  if (formatSays === 'may be raw') return null;
  return inferLevelRule(values, mayBeRaw, correlationWithDistance(sources, columns, choices));
}

function guessNotHeardCodes(
  { sheet }: SheetSource,
  columns: ColumnMapping[],
  values: number[],
  levelRule: LevelRule,
): number[] {
  // A board reports only what it hears, and Baliza's own tables leave the cell empty.
  const isFromBoard = typeof sheet.levels === 'object';
  if (isFromBoard || isOwnExport(columns)) return [];
  return findNotHeardCodes(values, levelRule, isWideTable(columns));
}

function levelRuleAssumption(name: string, { form, offsetDb }: LevelRule): Problem | null {
  if (offsetDb !== 0) {
    const message = `The levels of ${name} are taken for a CC2530’s raw bytes, so ${offsetDb} dB is subtracted.`;
    return { kind: 'assumed-offset', message };
  }
  if (form === 'unsigned') {
    const message = `The levels of ${name} have no minus signs, so they are negated.`;
    return { kind: 'assumed-minus', message };
  }
  if (form === 'byte') {
    const message = `The levels of ${name} are taken for dBm saved as unsigned bytes, so 256 is subtracted.`;
    return { kind: 'assumed-bytes', message };
  }
  return null;
}

function notHeardAssumption(name: string, notHeardCodes: number[]): Problem | null {
  if (notHeardCodes.length === 0) return null;
  const verb = notHeardCodes.length > 1 ? 'are' : 'is';
  const message = `In ${name}, ${formatList(notHeardCodes.map(formatNumber))} ${verb} taken to mean “not heard”.`;
  return { kind: 'assumed-not-heard', message };
}

function levelRuleQuestion(name: string, values: number[]): Question {
  const [lowest, highest] = extent(values).map(formatNumber);
  return {
    kind: 'ambiguous-levels',
    message: `The levels of ${name} run from ${lowest} to ${highest}, which is not like dBm. Are they raw bytes with an offset still in, or levels without their minus signs?`,
    answers: [
      ['Raw, CC2530 (73 dB)', { levelRule: CC2530_BYTES }],
      ['Raw, CC2420 (45 dB)', { levelRule: { form: 'byte', offsetDb: 45 } }],
      ['No minus signs', { levelRule: UNSIGNED }],
      ['They are dBm', { levelRule: IN_DBM }],
    ],
  };
}

export function planLevels(
  sources: SheetSource[],
  columns: ColumnMapping[],
  decimalMark: DecimalMark | null,
  chosen: BatchChoices,
  choices: ImportChoices,
): LevelPlan {
  const name = describeSources(sources);
  const values = levelValues(sources.flatMap(dataRows), columns, decimalMark);
  const levelRule = chosen.levelRule ?? guessLevelRule(sources, columns, values, choices);
  if (!levelRule) {
    const question = levelRuleQuestion(name, values);
    return { levelRule: IN_DBM, notHeardCodes: [], assumptions: [], question };
  }
  const notHeardCodes =
    chosen.notHeardCodes ?? guessNotHeardCodes(sources[0]!, columns, values, levelRule);
  const assumptions = compact([
    chosen.levelRule ? null : levelRuleAssumption(name, levelRule),
    chosen.notHeardCodes ? null : notHeardAssumption(name, notHeardCodes),
  ]);
  return { levelRule, notHeardCodes, assumptions, question: null };
}
