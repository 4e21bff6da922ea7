// Finds, among files that come together, those that are certainly an earlier stage of another.
// log-stages.ts has the rule.
import { sort } from 'd3-array';
import { isZip } from '../archive/zip';
import type { InputFile } from '../file';
import { hashNamedLengths, originOfFile, parseOrigin } from './file-origin';
import { evidenceOfGrowth, startOf } from './log-stages';

/** Files with one long preamble all start alike, and comparing every pair would take too long. */
const MAX_CANDIDATES = 4;

interface FileStart {
  file: InputFile;
  /** Sorted by this, a file is followed directly by all those that start as it does. */
  sortKey: string;
}

/** From each earlier stage to a file that has all its bytes, and more. */
export async function findOutgrownFiles(files: InputFile[]): Promise<Map<InputFile, InputFile>> {
  const laterStages = new Map<InputFile, InputFile>();
  if (files.length < 2) return laterStages;
  const unsorted: FileStart[] = [];
  for (const file of files) {
    // A zip does not grow as a log does. The first part of one is a damaged copy.
    if (await isZip(file)) continue;
    unsorted.push({ file, sortKey: `${hashNamedLengths(file)}\n${await startOf(file)}` });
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
    if (alike.length === 0) continue;
    const earlier = parseOrigin(await originOfFile(start.file))!;
    for (const { file } of alike) {
      if ((await evidenceOfGrowth(file, earlier)) === 'certain') laterStages.set(start.file, file);
    }
  }
  return laterStages;
}
