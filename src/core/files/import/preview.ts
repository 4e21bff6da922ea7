// What the preview of an import shows: plain data, small enough for a worker to send to the page.
import type { Campaign } from '../../campaign/campaign';
import { originOf } from '../../campaign/merging/history';
import { sheetOriginOf, withoutWholeHash } from '../../campaign/merging/incoming';
import { distinctiveSignatures } from '../../campaign/merging/match-readings';
import type { Recording, StoredCampaign } from '../../campaign/recording';
import { readingCount } from '../../campaign/tally';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import type { SheetContext } from '../tables/row-context';
import type { SheetReport, SkippedRow } from '../tables/sheet-report';
import { linesToTeach } from '../sheets/serial-log';
import type { Batch } from './batches';
import type { ImportedCampaign } from './campaign-assembler';
import { kindByColumns } from './campaign-kind';
import type { OpenFiles } from './open-files';
import { type ImportResult, MAX_PREVIEWED_ARCHIVE_BYTES, findStoredCopy } from './run-import';
import { type SheetSource, dataRows } from './sheet-source';
import { MIN_ANCHORS_FOR_FIX } from './track-detection';

export interface SourceView {
  key: string;
  name: string;
  folder: string;
  distanceM: number | null;
  readings: number;
  meanDbm: number | null;
  skippedCount: number;
  skipped: SkippedRow[];
  /** Warnings about rows that were kept, or about a sheet none of whose rows was. */
  remarks: Problem[];
}

export interface BatchView extends Omit<Batch, 'sources'> {
  format: string;
  isCapture: boolean;
  header: string[] | null;
  firstRows: string[][];
  /** The first lines of a log, from which the user may teach its pattern. */
  lines: string[];
  /** Whether its files' distances come from their names or from the user. */
  takesDistances: boolean;
  sources: SourceView[];
}

export interface CampaignView {
  id: string;
  name: string;
  kind: Campaign['kind'];
  anchors: number;
  points: number;
  /** These three count only what is added. */
  takes: number;
  tracks: number;
  readings: number;
  /** Whether it lacks distances, or anchors' positions, that the analysis needs. */
  needsPlaces: boolean;
}

/** A campaign file. */
export interface ArchiveView {
  name: string;
  campaignName: string;
  recordings: number;
  /** Whether a copy of its campaign is already stored. */
  isHere: boolean;
}

export interface ImportPreview extends Pick<
  ImportResult,
  'warnings' | 'senders' | 'differences' | 'obstacle'
> {
  campaigns: CampaignView[];
  batches: BatchView[];
  archives: ArchiveView[];
  /** The stored campaigns that have some of these takes, or come from the same set-up. */
  related: { id: string; name: string; sharedTakes: number }[];
  /** The kind given to readings that could be of either; null if there are none. */
  openKind: Campaign['kind'] | null;
  /** Whether the figures are those of the samples, and not of the whole files. */
  isPartial: boolean;
}

const MAX_SHOWN_ROWS = 5;
const MAX_SHOWN_SENDERS = 100;

function lacksGeometry({ kind, anchors, points }: Campaign): boolean {
  if (kind === 'ranging') return points.some(({ distanceM }) => distanceM === null);
  const positionedAnchors = anchors.filter(({ xM }) => xM !== null);
  return positionedAnchors.length < Math.min(MIN_ANCHORS_FOR_FIX, anchors.length);
}

function campaignView({ campaign, added, outgrown }: ImportedCampaign): CampaignView {
  return {
    id: campaign.id,
    name: campaign.name,
    kind: campaign.kind,
    anchors: campaign.anchors.length,
    points: campaign.points.length,
    takes: added.filter(({ kind }) => kind === 'take').length,
    tracks: added.filter(({ kind }) => kind === 'track').length,
    readings: readingCount(added) - readingCount(outgrown),
    needsPlaces: lacksGeometry(campaign),
  };
}

/** A sheet that was not read has neither a context nor a report. */
function sourceView(
  { key, name, folder }: SheetSource,
  context: SheetContext | undefined,
  report: SheetReport | undefined,
): SourceView {
  return {
    key,
    name,
    folder,
    distanceM: context?.distanceM ?? null,
    readings: report?.readings ?? 0,
    meanDbm: report && report.readings > 0 ? report.sumDbm / report.readings : null,
    skippedCount: report?.skippedCount ?? 0,
    skipped: report?.skipped ?? [],
    remarks: report?.problems(name).filter(({ kind }) => kind !== 'skipped-rows') ?? [],
  };
}

function batchView(batch: Batch, { placement, reports }: ImportResult): BatchView {
  const { sources } = batch;
  const firstSource = sources[0]!;
  const { format, isCapture, header, lines = [] } = firstSource.sheet;
  const contexts = new Map(placement.placed.map(({ source, context }) => [source.key, context]));
  const isRanging = sources.some(({ key }) => contexts.get(key)?.kind === 'ranging');
  return {
    ...batch,
    format,
    isCapture,
    header,
    firstRows: dataRows(firstSource)
      .slice(0, MAX_SHOWN_ROWS)
      .map(({ cells }) => cells),
    lines: isCapture || !header ? linesToTeach(lines) : [],
    takesDistances: isRanging && kindByColumns(batch) === null,
    sources: sources.map((source) =>
      sourceView(source, contexts.get(source.key), reports.get(source.key)),
    ),
  };
}

/**
 * A stored take is among these files if it has the origin of one of their recordings, came from one
 * of their sheets, or has the same readings. Campaigns that were created at the same moment are
 * copies of one set-up.
 */
function findRelatedCampaigns(
  { archives, sources }: OpenFiles,
  { campaigns, earlierOrigins }: ImportResult,
  stored: StoredCampaign[],
): ImportPreview['related'] {
  const sheetOrigins = new Set(
    [...sources.map(({ origin }) => origin), ...earlierOrigins].map(withoutWholeHash),
  );
  const takeOrigins = new Set(
    archives.flatMap(({ recordings }) => compact(recordings.map(originOf))),
  );
  const signatures = new Set(
    campaigns.flatMap(({ added }) => added.flatMap(distinctiveSignatures)),
  );
  const isShared = (recording: Recording): boolean =>
    takeOrigins.has(originOf(recording) ?? '') ||
    sheetOrigins.has(withoutWholeHash(sheetOriginOf(recording))) ||
    (signatures.size > 0 && distinctiveSignatures(recording).some((key) => signatures.has(key)));
  const related: ImportPreview['related'] = [];
  for (const { campaign, recordings } of stored) {
    const sharedTakes = recordings.filter(isShared).length;
    const sharesSetUp = archives.some(
      (archive) => archive.campaign.createdAtMs === campaign.createdAtMs,
    );
    if (sharedTakes > 0 || sharesSetUp) {
      related.push({ id: campaign.id, name: campaign.name, sharedTakes });
    }
  }
  return related;
}

/** `isFinal` is for the summary of an import that has been run in full. */
export function previewOf(
  files: OpenFiles,
  batches: Batch[],
  result: ImportResult,
  stored: StoredCampaign[],
  isFinal: boolean,
): ImportPreview {
  const hasLargeFiles =
    files.sources.some(({ isWhole }) => !isWhole) ||
    files.archives.some(({ size }) => size > MAX_PREVIEWED_ARCHIVE_BYTES);
  return {
    warnings: result.warnings,
    senders: result.senders.slice(0, MAX_SHOWN_SENDERS),
    differences: result.differences,
    obstacle: result.obstacle,
    openKind: result.placement.defaultKind,
    isPartial: !isFinal && hasLargeFiles,
    campaigns: result.campaigns.map(campaignView),
    batches: batches.map((batch) => batchView(batch, result)),
    archives: files.archives.map((archive) => ({
      name: archive.name,
      campaignName: archive.campaign.name,
      recordings: archive.recordings.length,
      isHere: findStoredCopy(archive, stored) !== undefined,
    })),
    related: findRelatedCampaigns(files, result, stored),
  };
}
