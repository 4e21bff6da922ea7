// A log that is saved while it runs, and again later, must count once. There is one rule for it:
// a file is an earlier stage of another if the lengths in their names agree, and the other begins
// with all of it. That is certain where the bytes show it and are too varied to agree by chance.
// Where they are not, or only the stored readings can be compared, a merge asks.
import { type Readings, firstReadings } from '../../campaign/readings';
import type { Recording, Tally } from '../../campaign/recording';
import { packetCount, withTallies } from '../../campaign/tally';
import { type InputFile, sliceFile } from '../file';
import { type ParsedOrigin, hasGrownFrom } from './file-origin';

export type StageEvidence = 'certain' | 'possible' | 'none';

const START_BYTES = 1024;
/** Two short logs of one steady level may start alike by chance. */
const MIN_DISTINCT_LINES = 4;
/** Two files may well start with the same single reading, which is not worth a question. */
export const MIN_STAGE_READINGS = 2;
const TALLY_TOLERANCE = 1e-6;

/** A file's first bytes, one to a character. */
export async function startOf(file: InputFile): Promise<string> {
  return String.fromCharCode(...(await file.read(0, Math.min(file.size, START_BYTES)))).trimEnd();
}

/** Compares a file's bytes with the hash of a shorter one. */
export async function evidenceOfGrowth(
  file: InputFile,
  earlier: ParsedOrigin,
): Promise<StageEvidence> {
  if (!(await hasGrownFrom(file, earlier))) return 'none';
  if (earlier.size >= START_BYTES) return 'certain';
  const lines = (await startOf(sliceFile(file, 0, earlier.size))).split('\n');
  return new Set(lines).size >= MIN_DISTINCT_LINES ? 'certain' : 'possible';
}

function talliesAgree(a: Tally, b: Tally): boolean {
  const isClose = (x: number, y: number): boolean =>
    Math.abs(x - y) <= TALLY_TOLERANCE * (1 + Math.abs(x));
  return a.count === b.count && isClose(a.mean, b.mean) && isClose(a.squares, b.squares);
}

function haveSameTallies(read: Recording, other: Recording): boolean {
  return read.links.every(({ tally }, index) => {
    const otherLink = other.links[index];
    return otherLink !== undefined && talliesAgree(tally, otherLink.tally);
  });
}

/** Whether a recording that was just read holds the first readings of a stored one, or all. */
export async function isBeginningOf(
  read: Recording,
  stored: Recording,
  loadReadings: () => Promise<Readings | undefined>,
): Promise<boolean> {
  const count = packetCount(read);
  if (count === 0 || count > packetCount(stored)) return false;
  if (haveSameTallies(read, stored)) return true;
  const readings = await loadReadings();
  const start = readings && firstReadings(readings, count);
  // The stored offsets may have been corrected, so the levels are tallied with those just read.
  const hasAllLinks = start?.link.every((index) => index < read.links.length) ?? false;
  return hasAllLinks && haveSameTallies(read, withTallies(read, start));
}
