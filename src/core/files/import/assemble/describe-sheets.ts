// Tells a merge about the sheets that it is given: above all, which are other stages of a log that
// was imported before. log-stages.ts has the rule.
import { group as groupBy } from 'd3-array';
import { originsIn, recordingSlot } from '../../../campaign/merging/history';
import { type SheetFacts, sheetOriginOf } from '../../../campaign/merging/incoming';
import type { Readings } from '../../../campaign/readings';
import type { CampaignData, Recording, StoredCampaign } from '../../../campaign/recording';
import { readingCount } from '../../../campaign/tally';
import { byId, getOrAdd, memoizeWeak } from '../../../common/collections';
import type { InputFile } from '../../file';
import { type ParsedOrigin, hashNamedLengths, parseOrigin } from '../file-origin';
import {
  type StageEvidence,
  MIN_STAGE_READINGS,
  evidenceOfGrowth,
  isBeginningOf,
} from '../log-stages';

export interface DescribedSheet {
  name: string;
  origin: string;
  file: InputFile;
  /** Whether Baliza wrote it, as a plain table. */
  isExport: boolean;
}

/** Reads the packets of some stored recordings. */
export type StoredReadings = (
  campaignId: string,
  recordings: Recording[],
) => Promise<CampaignData['readings']>;

/** A file that a campaign has readings from. */
interface KnownFile extends ParsedOrigin {
  campaignId: string;
  readings: number;
  labels: Set<string>;
  /** By the end of their origins, after the file's origin. */
  recordings: Map<string, Recording>;
}

/** Each test reads the start of a file. The sheets share this many, down to the minimum for each. */
const TOTAL_TESTS = 2000;
const MIN_TESTS = 4;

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
        campaignId: base.campaign.id,
        readings: 0,
        labels: new Set<string>(),
        recordings: new Map<string, Recording>(),
      }));
      file.readings += readingCount([recording]);
      file.labels.add(labelOf(recording));
      file.recordings.set(origin.slice(parsed.fileOrigin.length), recording);
    }
  }
  return [...files.values()].filter(({ readings }) => readings >= MIN_STAGE_READINGS);
}

/** By the origin of the earlier file. The preview asks again after each choice. */
const testsOf = memoizeWeak<InputFile, Map<string, Promise<StageEvidence>>>(() => new Map());

/** The longer file's bytes are gone, so its stored readings stand in for them. */
async function mayBeginWith(
  longer: KnownFile,
  read: Recording[],
  readingsOf: StoredReadings,
): Promise<boolean> {
  const { fileOrigin } = parseOrigin(read[0]!.origin!)!;
  for (const recording of read) {
    const stored = longer.recordings.get(recording.origin!.slice(fileOrigin.length));
    if (!stored) return false;
    const loadReadings = async (): Promise<Readings | undefined> =>
      (await readingsOf(longer.campaignId, [stored])).get(stored.id);
    if (!(await isBeginningOf(recording, stored, loadReadings))) return false;
  }
  return readingCount(read) >= MIN_STAGE_READINGS;
}

/** The origins that a sheet had, or will have, in another stage of its file. */
function originsInStage({ origin }: DescribedSheet, stage: KnownFile): string[] {
  const part = origin.slice(parseOrigin(origin)!.fileOrigin.length);
  // A file that has gained a second table was one sheet, with no part in its origin.
  return part === '.0' ? [stage.fileOrigin + part, stage.fileOrigin] : [stage.fileOrigin + part];
}

/** `read` is what the sheets gave, and `bases` the campaigns that may have their other stages. */
export async function describeSheets(
  sheets: DescribedSheet[],
  read: StoredCampaign,
  bases: StoredCampaign[],
  readingsOf: StoredReadings,
): Promise<Map<string, SheetFacts>> {
  const factsByOrigin = new Map<string, SheetFacts>();
  const known = groupBy(bases.flatMap(knownFiles), ({ namedLengthsHash }) => namedLengthsHash);
  const recordingsBySheet = groupBy(read.recordings, sheetOriginOf);
  const labelOf = labelsIn(read);
  const maxTests = Math.max(MIN_TESTS, TOTAL_TESTS / sheets.length);
  for (const sheet of sheets) {
    const { name, origin, file, isExport } = sheet;
    const recordings = recordingsBySheet.get(origin);
    if (!recordings) continue;
    const facts: SheetFacts = { name, isExport, stageOrigins: [], possibleStageOrigins: [] };
    factsByOrigin.set(origin, facts);
    const candidates = known.get(hashNamedLengths(file)) ?? [];
    const atSamePoint = candidates.filter(({ labels }) => labels.has(labelOf(recordings[0]!)));

    const shorter = [...new Set([...atSamePoint, ...candidates])].filter(
      ({ size }) => size < file.size,
    );
    for (const stage of shorter.slice(0, maxTests)) {
      const test = getOrAdd(testsOf(file), stage.fileOrigin, () => evidenceOfGrowth(file, stage));
      const evidence = await test;
      if (evidence === 'certain') facts.stageOrigins.push(...originsInStage(sheet, stage));
      if (evidence === 'possible') facts.possibleStageOrigins.push(...originsInStage(sheet, stage));
    }

    const longer = atSamePoint.filter(({ size }) => size > file.size);
    for (const stage of longer.slice(0, maxTests)) {
      if (!(await mayBeginWith(stage, recordings, readingsOf))) continue;
      facts.possibleStageOrigins.push(...originsInStage(sheet, stage));
    }
  }
  return factsByOrigin;
}
