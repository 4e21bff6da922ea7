// Adds one campaign to another: files to a stored campaign, or two people's halves.
import { byId } from '../common/collections';
import { type Failure, type Outcome, type Problem, fail, succeed } from '../common/outcome';
import { formatCount, formatList } from '../common/text';
import type { Campaign } from './campaign';
import { idsInUse } from './edits';
import { LayoutMerger } from './layout-merger';
import { pointsWithHeights } from './positions';
import {
  type Link,
  type Recording,
  type StoredCampaign,
  highestRecordingNumber,
} from './recording';
import { readingCount } from './tally';

export interface MergeResult extends StoredCampaign {
  /** The other campaign's recordings, renumbered and bound to the base's points and anchors. */
  added: Recording[];
  /** The ids of the other campaign's recordings that the base already had. */
  repeatedIds: string[];
  warnings: Problem[];
}

/** Two sets of this many noisy packets do not have the same mean and spread by chance. */
const MIN_DISTINCTIVE_PACKETS = 20;

/** A link's statistics as text. They are in dBm, so a corrected offset changes it. */
function linkSignature({ tally, summaries, offsetDb }: Link): string {
  const summaryMeansDbm = summaries.map(({ meanLevel }) => meanLevel - offsetDb);
  return [tally.count, tally.mean.toFixed(7), tally.squares.toPrecision(8), summaryMeansDbm].join();
}

/** Whether a link's statistics are too detailed to be repeated by chance. */
function isDistinctive({ tally, summaries }: Link): boolean {
  if (tally.count >= MIN_DISTINCTIVE_PACKETS && tally.squares > 0) return true;
  return summaries.some(({ packets, meanLevel }) => {
    const hasManyDecimals = Number(meanLevel.toFixed(2)) !== meanLevel;
    return packets >= MIN_DISTINCTIVE_PACKETS && hasManyDecimals;
  });
}

/** A recording's id across campaigns, if it has one. An id such as r7 is unique only in its own. */
export function originOf({ origin, id }: Recording): string | undefined {
  const isLocalId = /(^|-)r\d+$/.test(id);
  return origin ?? (isLocalId ? undefined : id);
}

/** Recognises a recording by its origin and its size, which no correction changes. */
function originKey(recording: Recording): string | null {
  const origin = originOf(recording);
  return origin ? `${origin} ${readingCount([recording])}` : null;
}

/** Recognises readings that come back in an exported plain table, which carries no id. */
export function contentSignature({ links }: Recording): string | null {
  if (!links.some(isDistinctive)) return null;
  return links.map(linkSignature).sort().join(' ');
}

/** Recognises a recording by its point and the statistics of its readings. */
function contentKey(recording: Recording): string | null {
  const signature = contentSignature(recording);
  return signature && `${recording.pointId} ${signature}`;
}

function incompatibility({ campaign }: StoredCampaign, other: StoredCampaign): Failure | null {
  const name = `“${campaign.name}”`;
  const otherName = `“${other.campaign.name}”`;
  if (campaign.kind !== other.campaign.kind) {
    return fail(
      'other-kind',
      `${name} is a ${campaign.kind} campaign, and ${otherName} holds ${other.campaign.kind} data. Import it by itself.`,
    );
  }
  if (campaign.simulated === other.campaign.simulated || other.recordings.length === 0) return null;
  return fail(
    'simulated-and-real',
    `One of ${name} and ${otherName} is simulated, and the other is not. Import it by itself.`,
  );
}

/** Returns the recordings that the base lacks. Their points and anchors are merged into `layout`. */
function mergeRecordings(
  base: StoredCampaign,
  other: StoredCampaign,
  layout: LayoutMerger,
): Recording[] {
  const anchors = byId(other.campaign.anchors);
  const points = byId(pointsWithHeights(other.campaign));
  const baseOrigins = new Set(base.recordings.map(originKey));
  const baseContents = new Set(base.recordings.map(contentKey));
  const firstNumber = highestRecordingNumber(base.recordings) + 1;

  const added: Recording[] = [];
  for (const recording of other.recordings) {
    const origin = originKey(recording);
    if (origin !== null && baseOrigins.has(origin)) continue;
    const pointId =
      recording.pointId === null ? null : layout.pointId(points.get(recording.pointId)!);
    const content = contentKey({ ...recording, pointId });
    if (content !== null && baseContents.has(content)) continue;
    const links = recording.links.map((link) => ({
      ...link,
      anchorId: link.anchorId === null ? null : layout.anchorId(anchors.get(link.anchorId)!),
    }));
    added.push({ ...recording, number: firstNumber + added.length, pointId, links });
  }
  return added;
}

/** Merges the anchors and points that were laid out but not measured. */
function mergeUnmeasured({ campaign, recordings }: StoredCampaign, layout: LayoutMerger): void {
  const inUse = idsInUse(campaign, recordings);
  for (const anchor of campaign.anchors) {
    if (!inUse.anchors.has(anchor.id)) layout.anchorId(anchor);
  }
  for (const point of pointsWithHeights(campaign)) {
    if (!inUse.points.has(point.id)) layout.pointId(point);
  }
}

/** Appends the other's notes and credit, and takes its outline and image where the base has none. */
function mergeDetails(base: Campaign, other: Campaign): Campaign {
  const joinedNotes = `${base.notes}\n\n${other.notes}`.trim();
  const joinedCredit = [base.credit, other.credit].filter(Boolean).join('; ');
  return {
    ...base,
    notes: base.notes.includes(other.notes) ? base.notes : joinedNotes,
    credit: base.credit.includes(other.credit) ? base.credit : joinedCredit,
    outline: base.outline ?? other.outline,
    floorImage: base.floorImage ?? other.floorImage,
  };
}

function mergeWarnings(
  baseName: string,
  repeatedCount: number,
  clashingNames: string[],
): Problem[] {
  const warnings: Problem[] = [];
  if (repeatedCount > 0) {
    const message = `“${baseName}” already has ${formatCount(repeatedCount, 'take')} of these, which will not be counted twice.`;
    warnings.push({ kind: 'repeated-takes', message });
  }
  if (clashingNames.length > 0) {
    const message = `The two give ${formatList(clashingNames)} different places, so both are kept, under different names. Check them in Set up.`;
    warnings.push({ kind: 'split-points', message });
  }
  return warnings;
}

/** The base keeps its settings. The other's recordings must have ids that the base does not. */
export function mergeCampaigns(base: StoredCampaign, other: StoredCampaign): Outcome<MergeResult> {
  const failure = incompatibility(base, other);
  if (failure) return failure;
  const layout = new LayoutMerger(base.campaign, other.campaign);
  const added = mergeRecordings(base, other, layout);
  mergeUnmeasured(other, layout);

  const addedIds = new Set(added.map(({ id }) => id));
  const repeatedIds = other.recordings.map(({ id }) => id).filter((id) => !addedIds.has(id));
  return succeed({
    campaign: mergeDetails(layout.campaign, other.campaign),
    recordings: [...base.recordings, ...added],
    added,
    repeatedIds,
    warnings: mergeWarnings(base.campaign.name, repeatedIds.length, [...layout.clashingNames]),
  });
}
