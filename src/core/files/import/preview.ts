// What the preview shows: plain data, small enough to send to the page.
import type { Campaign } from '../../campaign/campaign';
import { contentSignature, originOf } from '../../campaign/merge';
import type { Recording, StoredCampaign } from '../../campaign/recording';
import { readingCount } from '../../campaign/tally';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import type { SkippedRow } from '../tables/sheet-report';
import type { Batch } from './batches';
import { type OpenFiles, dataRows } from './open-files';
import { kindByColumns } from './placement';
import { type ImportResult, PREVIEWED_BYTES, findStoredCopy } from './run-import';

export interface SourceView {
  key: string;
  name: string;
  folder: string;
  distanceM: number | null;
  readings: number;
  meanDbm: number | null;
  skippedCount: number;
  skipped: SkippedRow[];
  /** About rows that were kept, or a file none of whose rows was. */
  remarks: Problem[];
}

export interface BatchView extends Omit<Batch, 'sources'> {
  format: string;
  isCapture: boolean;
  header: string[] | null;
  firstRows: string[][];
  /** Lines whose shape the user may point out. */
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
  /** Whether it has anchors or points whose places are not known. */
  needsPlaces: boolean;
}

export interface ImportPreview extends Pick<ImportResult, 'warnings' | 'senders' | 'obstacle'> {
  campaigns: CampaignView[];
  batches: BatchView[];
  archives: { name: string; campaignName: string; recordings: number; isHere: boolean }[];
  /** The stored campaigns that have some of these takes, or come from the same set-up. */
  related: { id: string; name: string; sharedTakes: number }[];
  openKind: Campaign['kind'] | null;
  /** Whether the figures are those of the files' first parts. */
  isPartial: boolean;
}

const SHOWN_ROWS = 5;

function needsPlaces({ kind, anchors, points }: Campaign): boolean {
  if (kind === 'ranging') return points.some(({ distanceM }) => distanceM === null);
  return anchors.filter(({ xM }) => xM !== null).length < Math.min(3, anchors.length);
}

function batchView(
  { sources, ...batch }: Batch,
  result: ImportResult,
  byColumns: string | null,
): BatchView {
  const { format, isCapture, header, lines = [] } = sources[0]!.sheet;
  const placed = new Map(result.placement.placed.map((each) => [each.source.key, each.context]));
  const views = sources.map(({ key, name, folder }): SourceView => {
    const report = result.reports.get(key);
    return {
      key,
      name,
      folder,
      distanceM: placed.get(key)?.distanceM ?? null,
      readings: report?.readings ?? 0,
      meanDbm: report && report.readings > 0 ? report.sumDbm / report.readings : null,
      skippedCount: report?.skippedCount ?? 0,
      skipped: report?.skipped ?? [],
      remarks: report?.problems(name).filter(({ kind }) => kind !== 'skipped-rows') ?? [],
    };
  });
  return {
    ...batch,
    format,
    isCapture,
    header,
    firstRows: dataRows(sources[0]!)
      .slice(0, SHOWN_ROWS)
      .map(({ cells }) => cells),
    lines,
    takesDistances:
      byColumns === null && sources.some(({ key }) => placed.get(key)?.kind === 'ranging'),
    sources: views,
  };
}

function relatedTo(
  { archives, sources }: OpenFiles,
  { campaigns }: ImportResult,
  stored: StoredCampaign[],
): ImportPreview['related'] {
  const files = new Set(sources.map(({ origin }) => origin));
  const takes = new Set(archives.flatMap(({ recordings }) => compact(recordings.map(originOf))));
  const contents = new Set(compact(campaigns.flatMap(({ added }) => added.map(contentSignature))));
  const isShared = (recording: Recording): boolean => {
    const origin = originOf(recording) ?? '';
    const isKnown = takes.has(origin) || files.has(origin.replace(/-\d+$/, ''));
    return isKnown || contents.has(contentSignature(recording) ?? '');
  };
  return stored.flatMap(({ campaign: { id, name, createdAtMs }, recordings }) => {
    const sharedTakes = recordings.filter(isShared).length;
    const isKin = archives.some(({ campaign }) => campaign.createdAtMs === createdAtMs);
    return sharedTakes > 0 || isKin ? [{ id, name, sharedTakes }] : [];
  });
}

export function previewOf(
  files: OpenFiles,
  batches: Batch[],
  result: ImportResult,
  stored: StoredCampaign[],
  isFinal: boolean,
): ImportPreview {
  const { warnings, senders, obstacle, placement: geometry } = result;
  return {
    warnings,
    senders: senders.slice(0, 100),
    obstacle,
    openKind: geometry.openKind,
    isPartial:
      !isFinal &&
      (files.sources.some(({ isWhole }) => !isWhole) ||
        files.archives.some(({ size }) => size > PREVIEWED_BYTES)),
    campaigns: result.campaigns.map(({ campaign, added }) => ({
      id: campaign.id,
      name: campaign.name,
      kind: campaign.kind,
      anchors: campaign.anchors.length,
      points: campaign.points.length,
      takes: added.filter(({ kind }) => kind === 'take').length,
      tracks: added.filter(({ kind }) => kind === 'track').length,
      readings: readingCount(added),
      needsPlaces: needsPlaces(campaign),
    })),
    batches: batches.map((batch) => batchView(batch, result, kindByColumns(batch))),
    archives: files.archives.map((archive) => ({
      name: archive.name,
      campaignName: archive.campaign.name,
      recordings: archive.recordings.length,
      isHere: findStoredCopy(archive, stored) !== undefined,
    })),
    related: relatedTo(files, result, stored),
  };
}
