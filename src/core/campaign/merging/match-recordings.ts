// Finds which of the file's recordings the campaign has already: by their origins.
import { greatest } from 'd3-array';
import { getOrAdd } from '../../common/collections';
import type { Recording, StoredCampaign } from '../recording';
import { readingCount } from '../tally';
import { originOf, originsIn, recordingSlot } from './history';
import { type Incoming, sheetOriginOf, withoutWholeHash } from './incoming';

export interface RecordingMatch {
  mine: Recording;
  /** Whether theirs has all of my readings and more, as a log that has grown does. */
  isLonger: boolean;
  /** Whether the two are one record, and not only the same readings. */
  hasSameOrigin: boolean;
}

/** By the id of their recording. */
export type RecordingMatches = Map<string, RecordingMatch>;

/** Those of my recordings that they have too. */
export function sharedRecordings(matches: RecordingMatches): Set<Recording> {
  return new Set([...matches.values()].map(({ mine }) => mine));
}

export const sizeOf = (recording: Recording): number => readingCount([recording]);

/** Compares the levels as stored, which no correction changes. */
function haveSameLevels(a: Recording, b: Recording): boolean {
  const levelsOf = ({ links }: Recording): string =>
    links.map(({ tally, offsetDb }) => tally.count && (tally.mean + offsetDb).toFixed(6)).join();
  return sizeOf(a) === sizeOf(b) && levelsOf(a) === levelsOf(b);
}

/** What a recording goes by in some other stages of its log. */
function originsInStages(recording: Recording, stageOrigins: string[] = []): string[] {
  return stageOrigins.map((stage) => recording.origin!.replace(sheetOriginOf(recording), stage));
}

export interface OriginMatches {
  matches: RecordingMatches;
  /** Those that begin as one of mine does, though neither is known to hold the other. */
  siblings: RecordingMatches;
}

export function matchByOrigin(base: StoredCampaign, other: Incoming): OriginMatches {
  const myOriginsOf = (mine: Recording): string[] =>
    originsIn(base.campaign.history, recordingSlot(mine));
  const byOrigin = new Map<string, Recording[]>();
  for (const mine of base.recordings) {
    for (const origin of myOriginsOf(mine)) getOrAdd(byOrigin, origin, () => []).push(mine);
  }
  const found: OriginMatches = { matches: new Map(), siblings: new Map() };
  const outgrown = new Set<Recording>();
  for (const theirs of other.recordings) {
    const size = sizeOf(theirs);
    const origin = originOf(theirs) ?? '';
    const sheet = other.sheets?.get(sheetOriginOf(theirs));
    const origins = [
      ...originsIn(other.campaign.history, recordingSlot(theirs)),
      ...originsInStages(theirs, sheet?.stageOrigins),
    ];
    // One file gives other readings when other columns are chosen, and those are new.
    const isReadOtherwise = (mine: Recording): boolean =>
      !other.isPartial &&
      mine.source === 'imported' &&
      originOf(mine) === origin &&
      sizeOf(mine) !== size;
    const related = [...origins, ...originsInStages(theirs, sheet?.possibleStageOrigins)]
      .flatMap((known) => byOrigin.get(known) ?? [])
      .filter((mine) => !isReadOtherwise(mine));
    const inFormat1 = (byOrigin.get(withoutWholeHash(origin)) ?? []).filter(
      (mine) => other.isPartial || haveSameLevels(mine, theirs),
    );
    const nested = related
      .filter((mine) => myOriginsOf(mine).includes(origin) || origins.includes(originOf(mine)!))
      .concat(inFormat1);
    const candidates = nested.length > 0 ? nested : related;
    const mine =
      candidates.find((candidate) => sizeOf(candidate) === size) ?? greatest(candidates, sizeOf);
    if (!mine) continue;
    const isLonger = size > sizeOf(mine);
    const isCertain = nested.length > 0 && !(isLonger && outgrown.has(mine));
    if (isLonger) outgrown.add(mine);
    found[isCertain ? 'matches' : 'siblings'].set(theirs.id, {
      mine,
      isLonger,
      hasSameOrigin: true,
    });
  }
  return found;
}
