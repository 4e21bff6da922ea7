// Finds, among files that come together, those that are an earlier stage of another: a log that was
// saved once while it was running, and again at its end.
import { sort } from 'd3-array';
import { isZip } from '../archive/zip';
import type { InputFile } from '../file';
import { hasGrownFrom, hashNamedLengths, originOfFile, parseOrigin } from './file-origin';

const START_BYTES = 1024;
/** Two short logs of one steady level may start alike by chance. */
const MIN_DISTINCT_LINES = 4;
/** Files with one long preamble all start alike, and comparing every pair would take too long. */
const MAX_CANDIDATES = 4;

interface FileStart {
  file: InputFile;
  /** Sorted by this, a file is followed directly by all those that start as it does. */
  sortKey: string;
}

async function startOf(file: InputFile): Promise<FileStart> {
  const bytes = await file.read(0, Math.min(file.size, START_BYTES));
  return { file, sortKey: `${hashNamedLengths(file)}\n${String.fromCharCode(...bytes)}`.trimEnd() };
}

function isDistinctive({ file, sortKey }: FileStart): boolean {
  const [, ...lines] = sortKey.split('\n');
  return file.size >= START_BYTES || new Set(lines).size >= MIN_DISTINCT_LINES;
}

/** From each earlier stage to a file that has all its bytes, and more. */
export async function findOutgrownFiles(files: InputFile[]): Promise<Map<InputFile, InputFile>> {
  const laterStages = new Map<InputFile, InputFile>();
  if (files.length < 2) return laterStages;
  const unsorted: FileStart[] = [];
  for (const file of files) {
    // A zip does not grow as a log does. The first part of one is a damaged copy.
    if (!(await isZip(file))) unsorted.push(await startOf(file));
  }
  const starts = sort(
    unsorted,
    ({ sortKey }) => sortKey,
    ({ file }) => file.size,
  );
  for (const [index, start] of starts.entries()) {
    const alike = starts
      .slice(index + 1, index + 1 + MAX_CANDIDATES)
      .filter(({ sortKey }) => sortKey.startsWith(start.sortKey));
    if (alike.length === 0 || !isDistinctive(start)) continue;
    const earlier = parseOrigin(await originOfFile(start.file))!;
    for (const { file } of alike) {
      if (await hasGrownFrom(file, earlier)) laterStages.set(start.file, file);
    }
  }
  return laterStages;
}
