// Tells a merge about the sheets that it is given: above all, which are logs that have grown since
// they were imported.
import { group as groupBy } from 'd3-array';
import { originsIn, recordingSlot } from '../../campaign/merging/history';
import { type SheetFacts, sheetOriginOf } from '../../campaign/merging/incoming';
import type { Recording, StoredCampaign } from '../../campaign/recording';
import { readingCount } from '../../campaign/tally';
import { byId, getOrAdd, memoizeWeak } from '../../common/collections';
import type { InputFile } from '../file';
import { type ParsedOrigin, hasGrownFrom, hashNamedLengths, parseOrigin } from './file-origin';
import type { PlacedSource } from './placement';
import type { SheetSource } from './sheet-source';

/** A file that the campaign has readings from. */
interface KnownFile extends ParsedOrigin {
  readings: number;
  labels: Set<string>;
}

/** Two files may well start with the same single reading. */
const MIN_EARLIER_READINGS = 2;
/** Each test reads the start of a file. The sheets share this many, down to the minimum for each. */
const TOTAL_TESTS = 2000;
const MIN_TESTS = 4;
/** Baliza's plain tables have these columns, and hardly any other table does. */
const EXPORTED_COLUMNS = ['packets_sent', 'power_dbm', 'source'];

/** Where a recording was made, in terms that two imports of one log share. */
function labelsIn({ campaign }: StoredCampaign): (recording: Recording) => string {
  const points = byId(campaign.points);
  return ({ pointId, name }) => {
    const point = points.get(pointId ?? '');
    return point ? point.name || `${point.distanceM}` : name;
  };
}

function knownFiles(base: StoredCampaign): KnownFile[] {
  const labelOf = labelsIn(base);
  const files = new Map<string, KnownFile>();
  for (const recording of base.recordings) {
    for (const origin of originsIn(base.campaign.history, recordingSlot(recording))) {
      const parsed = parseOrigin(origin);
      if (!parsed) continue;
      const file = getOrAdd(files, parsed.fileOrigin, () => ({
        ...parsed,
        readings: 0,
        labels: new Set<string>(),
      }));
      file.readings += readingCount([recording]);
      file.labels.add(labelOf(recording));
    }
  }
  return [...files.values()].filter(({ readings }) => readings >= MIN_EARLIER_READINGS);
}

/** By the origin of the earlier file. The preview asks again after each choice. */
const testsOf = memoizeWeak<InputFile, Map<string, Promise<boolean>>>(() => new Map());

/** Tests first the files that were measured at the same point. */
async function findEarlierOrigins(
  { file, origin }: SheetSource,
  label: string,
  candidates: KnownFile[],
  maxTests: number,
): Promise<string[]> {
  const smaller = candidates.filter(({ size }) => size < file.size);
  const ranked = new Set([...smaller.filter(({ labels }) => labels.has(label)), ...smaller]);
  const { fileOrigin } = parseOrigin(origin)!;
  const origins: string[] = [];
  for (const earlier of [...ranked].slice(0, maxTests)) {
    const test = getOrAdd(testsOf(file), earlier.fileOrigin, () => hasGrownFrom(file, earlier));
    if (!(await test)) continue;
    // A file that has gained a second table was one sheet, with no part in its origin.
    const part = origin.slice(fileOrigin.length);
    origins.push(earlier.fileOrigin + part);
    if (part === '.0') origins.push(earlier.fileOrigin);
  }
  return origins;
}

/** `read` is what the sheets gave, and `bases` the campaigns that may have their earlier stages. */
export async function describeSheets(
  sheets: PlacedSource[],
  read: StoredCampaign,
  bases: StoredCampaign[],
): Promise<Map<string, SheetFacts>> {
  const facts = new Map<string, SheetFacts>();
  const known = groupBy(bases.flatMap(knownFiles), ({ namedLengthsHash }) => namedLengthsHash);
  const recordingsBySheet = groupBy(read.recordings, sheetOriginOf);
  const labelOf = labelsIn(read);
  const maxTests = Math.max(MIN_TESTS, TOTAL_TESTS / sheets.length);
  for (const { source } of sheets) {
    const [first] = recordingsBySheet.get(source.origin) ?? [];
    if (!first) continue;
    const candidates = known.get(hashNamedLengths(source.file)) ?? [];
    facts.set(source.origin, {
      name: source.name,
      isExport: EXPORTED_COLUMNS.every((column) => source.sheet.header?.includes(column)),
      earlierOrigins: await findEarlierOrigins(source, labelOf(first), candidates, maxTests),
    });
  }
  return facts;
}
