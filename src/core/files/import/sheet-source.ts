import type { InputFile } from '../file';
import type { Sheet } from '../sheets/sheet';
import { type SheetRow, isBlank } from '../text/csv';

/** A sheet, with where it came from: a file, or one worksheet or table of a file. */
export interface SheetSource {
  key: string;
  /** For messages. */
  name: string;
  /** Its file's name without the extension, or its worksheet's. It may name a point or a distance. */
  stem: string;
  folder: string;
  /** A hash that is the same for the same bytes at the same distance, under any name. */
  origin: string;
  file: InputFile;
  sheet: Sheet;
  /** Its first rows, which the preview and every guess are made from. */
  sample: SheetRow[];
  /** Whether the sample is the whole sheet. */
  isWhole: boolean;
}

/** The costlier heuristics look at only so many rows of a sample. */
export const MAX_JUDGED_ROWS = 2000;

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
