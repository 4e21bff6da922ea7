// Settles how a batch's numbers become levels, and says what that assumes or has to ask.
import { compact, getOrAdd } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatList, formatNumber } from '../../common/text';
import { extent, quantile } from '../../maths/statistics';
import { levelDistanceCorrelation } from '../tables/column-values';
import { type ColumnMapping, hasColumn, indexesOf } from '../tables/columns';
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
import { type DecimalMark, bareLevel, readNumber, roughNumber } from '../text/numbers';
import type { BatchChoices, ImportChoices, Question } from './choices';
import { distanceOf } from './named-distances';
import { type SheetSource, dataRows, namesOf } from './open-files';

export interface LevelPlan {
  rule: LevelRule;
  codes: number[];
  assumptions: Problem[];
  question: Question | null;
}

/** A CC2530's raw byte lies between these, from the weakest signal that it hears to the strongest. */
const RAW_RANGE = [-35, 55] as const;

export function levelValues(
  rows: SheetRow[],
  columns: ColumnMapping[],
  mark: DecimalMark | null,
): number[] {
  const numbers = new Map<string, number | null>();
  const read = (cell = ''): number | null =>
    getOrAdd(numbers, cell, () => readNumber(bareLevel(cell), mark, false));
  return indexesOf(columns, 'rssi').flatMap((at) =>
    compact(rows.map(({ cells }) => read(cells[at]))),
  );
}

function trendIn(sources: SheetSource[], columns: ColumnMapping[], choices: ImportChoices): number {
  const [[levelAt], [distanceAt]] = [indexesOf(columns, 'rssi'), indexesOf(columns, 'distance')];
  return levelDistanceCorrelation(
    sources.flatMap((source) => {
      const ownM = distanceOf(source, choices);
      return dataRows(source).map(({ cells }): [number | null, number | null] => [
        distanceAt === undefined ? ownM : roughNumber(cells[distanceAt] ?? ''),
        roughNumber(cells[levelAt!] ?? ''),
      ]);
    }),
  );
}

function guessRule(
  sources: SheetSource[],
  columns: ColumnMapping[],
  values: number[],
  choices: ImportChoices,
): LevelRule | null {
  const { levels, header } = sources[0]!.sheet;
  if (typeof levels === 'object') return levels;
  const isTerminal =
    columns.length === 3 &&
    columns[2]!.name === 'rssi' &&
    columns[0]!.name !== 'distance' &&
    (!header || columns[1]!.name === 'sequence') &&
    sources.some((source) => isTerminalFile(dataRows(source)));
  const mayBeRaw =
    isTerminal || levels === 'may be raw' || columns.some(({ unit }) => unit === 'raw');
  if (isInDbm(values, mayBeRaw)) return IN_DBM;
  // Over several places, raw bytes would not all be negative.
  const isSurvey = !mayBeRaw && hasColumn(columns, 'distance', 'point', 'x');
  if (isSurvey && values.every((value) => value < 0)) return IN_DBM;
  const usual = quantile(
    values.map((value) => storedLevel(value, CC2530_BYTES)),
    0.5,
  )!;
  if (isTerminal && usual >= RAW_RANGE[0] && usual <= RAW_RANGE[1]) return CC2530_BYTES;
  return levels === 'may be raw'
    ? null
    : inferLevelRule(values, mayBeRaw, trendIn(sources, columns, choices));
}

function ruleNote(name: string, { form, offsetDb }: LevelRule): Problem | null {
  if (offsetDb !== 0) {
    return {
      kind: 'assumed-offset',
      message: `The levels of ${name} are taken for a CC2530’s raw bytes, so ${offsetDb} dB is subtracted.`,
    };
  }
  if (form === 'signed') return null;
  return form === 'unsigned'
    ? {
        kind: 'assumed-minus',
        message: `The levels of ${name} have no minus signs, so they are negated.`,
      }
    : {
        kind: 'assumed-bytes',
        message: `The levels of ${name} are taken for dBm saved as unsigned bytes, so 256 is subtracted.`,
      };
}

function ruleQuestion(name: string, values: number[]): Question {
  const [least, most] = extent(values).map(formatNumber);
  return {
    kind: 'ambiguous-levels',
    message: `The levels of ${name} run from ${least} to ${most}, which is not like dBm. Are they raw bytes with an offset still in, or levels without their minus signs?`,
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
  mark: DecimalMark | null,
  chosen: BatchChoices,
  choices: ImportChoices,
): LevelPlan {
  const [name, values] = [namesOf(sources), levelValues(sources.flatMap(dataRows), columns, mark)];
  const rule =
    chosen.levelRule ?? (values.length > 0 ? guessRule(sources, columns, values, choices) : IN_DBM);
  if (!rule)
    return { rule: IN_DBM, codes: [], assumptions: [], question: ruleQuestion(name, values) };
  const isOwnExport = columns.some((column) => column.name === 'source');
  // A board reports only what it hears.
  const hasCodes = !isOwnExport && typeof sources[0]!.sheet.levels !== 'object';
  const codes =
    chosen.notHeardCodes ??
    (hasCodes ? findNotHeardCodes(values, rule, indexesOf(columns, 'rssi').length > 1) : []);
  const message = `In ${name}, ${formatList(codes.map(formatNumber))} ${codes.length > 1 ? 'are' : 'is'} taken to mean “not heard”.`;
  const assumptions = compact<Problem>([
    chosen.levelRule ? null : ruleNote(name, rule),
    chosen.notHeardCodes || codes.length === 0 ? null : { kind: 'assumed-not-heard', message },
  ]);
  return { rule, codes, assumptions, question: null };
}
