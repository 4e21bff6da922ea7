import { uniqueName } from '../../common/text';
import { type InputFile, catchProblem, withoutExtension } from '../file';
import type { Layout } from '../sheets/layout';
import { type Sheet, rowsFromMemory } from '../sheets/sheet';
import { markTotalRows } from '../sheets/totals';
import { type SheetRow, isBlank } from '../text/csv';

/** A sheet, with where it came from: a file, or one worksheet or table of a file. */
export interface SheetSource {
  /**
   * Its file's path below the folder that all the files share, then `#` and its part if it has one.
   * It is unique, and stays the same when that folder is renamed.
   */
  key: string;
  /** The key of the text file or worksheet that it was cut from. Sections of one share it. */
  wholeKey: string;
  /** For messages. */
  name: string;
  /** Its file's name without the extension, or its worksheet's. It may name a point or a distance. */
  stem: string;
  folder: string;
  /** A hash that is the same for the same bytes at the same distance, under any name. */
  origin: string;
  file: OpenedFile;
  sheet: Sheet;
  /** Its first rows, which the preview and every guess are made from. */
  sample: SheetRow[];
  /** Whether the sample is the whole sheet. */
  isWhole: boolean;
}

/** A file, with what all its sheets share. */
export interface OpenedFile extends InputFile {
  key: string;
  origin: string;
  /** How many cells the sample of each of its sheets may have. */
  sampleCells: number;
}

/** The costlier heuristics look at only so many rows of a sample. */
export const MAX_JUDGED_ROWS = 2000;
const MIN_SAMPLE_ROWS = 50;
/** A narrower row counts as this wide, which limits the rows in a sample too. */
const MIN_ROW_CELLS = 4;

type Sampled = Pick<SheetSource, 'sheet' | 'sample' | 'isWhole'>;

async function readSample(sheet: Sheet, maxCells: number): Promise<Sampled> {
  const sample: SheetRow[] = [];
  let cellCount = 0;
  for await (const rows of sheet.rows()) {
    for (const row of rows) {
      cellCount += Math.max(MIN_ROW_CELLS, row.cells.length);
      if (cellCount > maxCells && sample.length >= MIN_SAMPLE_ROWS) {
        return { sheet, sample, isWhole: false };
      }
      sample.push(row);
    }
  }
  return { sheet, sample: markTotalRows(sample, sheet.header), isWhole: true };
}

/** A sheet whose rows cannot be read is kept with its problem, since another layout may cure that. */
async function sampleOrProblem(sheet: Sheet, maxCells: number): Promise<Sampled> {
  const sampled = await catchProblem(() => readSample(sheet, maxCells));
  if (sampled.ok) return sampled.value;
  const unreadable = { ...sheet, problem: sampled.problem, rows: rowsFromMemory([]) };
  return { sheet: unreadable, sample: [], isWhole: true };
}

/** `originOfPart` is asked only about the parts of a file that has several. */
export async function sourcesOf(
  file: OpenedFile,
  sheets: Sheet[],
  originOfPart = (index: number): string => `${file.origin}.${index}`,
): Promise<SheetSource[]> {
  const keyOf = (part: string | undefined): string =>
    part === undefined ? file.key : `${file.key}#${part}`;
  const sources: SheetSource[] = [];
  const keys: string[] = [];
  for (const [index, sheet] of sheets.entries()) {
    const { part, whole } = sheet;
    const key = uniqueName(keyOf(part), keys);
    keys.push(key);
    sources.push({
      key,
      wholeKey: whole ? keyOf(whole.part) : key,
      name: part === undefined ? file.name : `${file.name} (${part})`,
      stem: part ?? withoutExtension(file.name),
      folder: file.folder,
      origin: part === undefined ? file.origin : originOfPart(index),
      file,
      ...(await sampleOrProblem(sheet, file.sampleCells)),
    });
  }
  return sources;
}

/**
 * Cuts a source's text file or worksheet as the user has chosen. The result replaces all the sources
 * with its `wholeKey`, of which the first is to be given.
 */
export async function withLayout(source: SheetSource, layout: Layout): Promise<SheetSource[]> {
  const { file, sheet, origin } = source;
  if (!sheet.whole) return [source];
  const sheets = await sheet.whole.cut(layout);
  if (sheet.whole.part === undefined) return sourcesOf(file, sheets);
  return sourcesOf(file, sheets, (index) => (index === 0 ? origin : `${origin}.${index}`));
}

/** The rows of the sample that are neither blank nor known to be bad. */
export function dataRows({ sample }: SheetSource): SheetRow[] {
  return sample.filter((row) => !row.skipReason && !isBlank(row));
}

/** Names the sheets of a batch in a message. */
export function describeSources(sources: SheetSource[]): string {
  const { name } = sources[0]!;
  return sources.length > 1 ? `${name} and ${sources.length - 1} more like it` : name;
}

/** A row's cells in some columns, as one string to compare rows by. */
export function cellsKey({ cells }: SheetRow, indexes: number[]): string {
  return indexes.map((index) => cells[index]?.trim()).join();
}
