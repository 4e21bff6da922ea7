// The fourth step of an import: reads the rows of sheets of one kind into one campaign.
import { group as groupBy, sort } from 'd3-array';
import type { Campaign } from '../../campaign/campaign';
import { type Recording, type StoredCampaign, tagOf } from '../../campaign/recording';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatList } from '../../common/text';
import { sum } from '../../maths/statistics';
import type { ChunkBuffer } from '../chunk-buffer';
import { MAX_READINGS, ProblemError } from '../file';
import { LayoutDraft } from '../tables/layout-draft';
import { pileUpLevels } from '../tables/level-rule';
import { RecordingsDraft } from '../tables/recordings-draft';
import { type Drafts, type SheetRules, SheetReader } from '../tables/sheet-reader';
import type { SheetReport } from '../tables/sheet-report';
import { mergedCellFiller } from './merged-cells';
import type { PlacedSource } from './placement';
import type { SheetSource } from './sheet-source';

export interface SheetsImport extends StoredCampaign {
  /** By the key of each source. */
  reports: Map<string, SheetReport>;
  warnings: Problem[];
  /** The senders to choose between, the one in use first; empty where there is no choice. */
  senders: string[];
}

export interface ImportJob {
  buffer: ChunkBuffer;
  /** What the ids of its recordings start with. */
  idPrefix: string;
  /** Whether to read only each sheet's sample. */
  isPreview: boolean;
  /** The sender to range to: empty to average them all, and null to infer it. */
  tag: string | null;
}

const SIZE_LIMITS = { anchors: 2000, points: 50_000, takes: 200_000 };
/** Anchors go first so that they keep their order, and points last to complete those named. */
const READING_ORDER: SheetRules['holds'][] = ['anchors', 'levels', 'points'];
/** More than any number of packets, so that packets only break ties between counts of links. */
const LINK_WEIGHT = 1e9;

/** A misread column can make an anchor or a point of every row, so that is stopped early. */
function checkSizeLimits({ layout, recordings, buffer }: Drafts, sheetName: string): void {
  if (buffer.size > MAX_READINGS) {
    const message = `The files hold over ${MAX_READINGS / 1e6} million readings, which is more than Baliza imports at once. Split them.`;
    throw new ProblemError('too-large', message);
  }
  const sizes = { ...layout.size, takes: recordings.size };
  for (const items of ['anchors', 'points', 'takes'] as const) {
    if (sizes[items] <= SIZE_LIMITS[items]) continue;
    const message = `${sheetName} makes over ${SIZE_LIMITS[items].toLocaleString('en')} ${items}, which is more than Baliza imports. Check which column is which; positions that keep changing are a track, and need a time.`;
    throw new ProblemError('too-large', message);
  }
}

async function readSheet(
  { source, batch, context }: PlacedSource,
  drafts: Drafts,
  isPreview: boolean,
): Promise<SheetReader> {
  const reader = new SheetReader(batch, context, drafts);
  const fillMergedCells = mergedCellFiller(batch.columns, batch.mergedColumns);
  const rowChunks = isPreview || source.isWhole ? [source.sample] : source.sheet.rows();
  for await (const rows of rowChunks) {
    for (const row of rows) reader.read(fillMergedCells(row));
    checkSizeLimits(drafts, source.name);
    await drafts.buffer.spill();
  }
  return reader;
}

/** Codes for "not heard" are inferred from the sample, which misses one that only appears later. */
function latePileUpWarning({ name }: SheetSource, reader: SheetReader): Problem | null {
  const [levelDbm] = pileUpLevels(reader.levelHistogram);
  if (levelDbm === undefined) return null;
  const message = `−${-levelDbm} piles up in ${name}, and was read as a level. If it means “not heard”, import again and say so in the preview.`;
  return { kind: 'piled-level', message };
}

function draftWarnings({ layout, recordings }: Drafts): Problem[] {
  const warnings: Problem[] = [];
  if (layout.splitNames.size > 0) {
    const message = `Rows give ${formatList([...layout.splitNames])} more than one place or role, so each became a point of its own. Check them in Set up.`;
    warnings.push({ kind: 'split-points', message });
  }
  if (recordings.hasMixedRadio) {
    const message =
      'Channel or power changes within a take, so its levels are averaged together and the setting is stored as unknown. To compare the settings, choose Group for that column in the preview.';
    warnings.push({ kind: 'mixed-radio', message });
  }
  return warnings;
}

/**
 * The senders, the likeliest to be the tag first. A neighbour may be louder or busier, but only the
 * tag is in every file, so they are ranked by their links and then by their packets.
 */
function rankSenders(recordings: Recording[]): string[] {
  const linksBySender = groupBy(
    recordings.flatMap(({ links }) => links),
    tagOf,
  );
  const weighted = [...linksBySender].map(([sender, links]) => ({
    sender,
    weight: LINK_WEIGHT * links.length + sum(links.map(({ tally }) => tally.count)),
  }));
  return weighted.sort((a, b) => b.weight - a.weight).map(({ sender }) => sender);
}

/**
 * Ranging is to one sender. Where a recording has several, the others' links are kept but unbound
 * from their anchors. Returns the senders to choose between, the one in use first.
 */
function keepToOneSender(recordings: Recording[], chosenTag: string | null): string[] {
  const mixedRecordings = recordings.filter(({ links }) => new Set(links.map(tagOf)).size > 1);
  if (mixedRecordings.length === 0) return [];
  const senders = rankSenders(recordings);
  const isValidChoice = chosenTag !== null && (chosenTag === '' || senders.includes(chosenTag));
  const tag = isValidChoice ? chosenTag : senders[0]!;
  if (tag !== '') {
    for (const link of mixedRecordings.flatMap(({ links }) => links)) {
      if (tagOf(link) !== tag) link.anchorId = null;
    }
  }
  return [...new Set([tag, ...senders])];
}

function rangingWarnings(recordings: Recording[], inferredTag: string | undefined): Problem[] {
  const warnings: Problem[] = [];
  if (inferredTag) {
    const message = `Several senders were heard. ${inferredTag} is taken for the tag, being heard the most; the others’ readings are kept, but not used.`;
    warnings.push({ kind: 'several-senders', message });
  }
  const links = recordings.flatMap((recording) => recording.links);
  const anchorIds = new Set(compact(links.map(({ anchorId }) => anchorId)));
  if (anchorIds.size > 1) {
    const message = `The levels at ${anchorIds.size} anchors are averaged at each distance. Switch off in Analyse any that is not meant.`;
    warnings.push({ kind: 'several-anchors', message });
  }
  return warnings;
}

/** Null unless every recording has the same. */
function commonSetting(recordings: Recording[], setting: 'channel' | 'powerDbm'): number | null {
  const first = recordings[0]?.[setting] ?? null;
  return recordings.every((recording) => recording[setting] === first) ? first : null;
}

export async function importSheets(
  sheets: PlacedSource[],
  emptyCampaign: Campaign,
  job: ImportJob,
): Promise<SheetsImport> {
  const drafts = {
    layout: new LayoutDraft(),
    recordings: new RecordingsDraft(job.idPrefix),
    buffer: job.buffer,
  };
  const reports = new Map<string, SheetReport>();
  const warnings: Problem[] = [];
  for (const sheet of sort(sheets, ({ batch }) => READING_ORDER.indexOf(batch.holds))) {
    const { source } = sheet;
    const reader = await readSheet(sheet, drafts, job.isPreview);
    reports.set(source.key, reader.report);
    const wentPastSample = !source.isWhole && !job.isPreview;
    const pileUp = wentPastSample ? latePileUpWarning(source, reader) : null;
    if (pileUp) warnings.push(pileUp);
  }
  warnings.push(...draftWarnings(drafts));

  const recordings = drafts.recordings.build();
  let senders: string[] = [];
  if (emptyCampaign.kind === 'ranging') {
    senders = keepToOneSender(recordings, job.tag);
    const inferredTag = job.tag === null ? senders[0] : undefined;
    warnings.push(...rangingWarnings(recordings, inferredTag));
  }
  const campaign: Campaign = {
    ...emptyCampaign,
    ...drafts.layout.build(),
    simulated: recordings.some(({ source }) => source === 'simulated'),
    radio: {
      ...emptyCampaign.radio,
      channel: commonSetting(recordings, 'channel'),
      powerDbm: commonSetting(recordings, 'powerDbm'),
    },
  };
  return { campaign, recordings, reports, warnings, senders };
}
