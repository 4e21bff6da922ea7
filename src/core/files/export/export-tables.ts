// Writes a campaign as plain CSV tables, which the importer reads back. A table cannot mark an
// anchor, a point or a take as switched off, so those are left out.
import {
  type Anchor,
  type Campaign,
  type Point,
  enabledAnchors,
  pointLabel,
} from '../../campaign/campaign';
import { pointsWithHeights } from '../../campaign/positions';
import type { Readings } from '../../campaign/readings';
import { type Link, type Recording, type StoredCampaign, tagOf } from '../../campaign/recording';
import { packetsSent } from '../../campaign/tally';
import { byId } from '../../common/collections';
import type { ExportSource } from '../export-source';
import { type OutputFile, trackFileName } from '../file';
import type { ColumnName } from '../tables/columns';
import { type CsvValue, cellOf, csvLine, lineWriter, packetLines } from '../text/write-csv';
import { tableNames } from './table-names';

/** Some of the cells of a line, by column. */
type Cells = Partial<Record<ColumnName, CsvValue>>;

const AXES: ColumnName[] = ['x', 'y', 'z'];
const TRAILING_COLUMNS: ColumnName[] = [
  'sequence',
  'channel',
  'power_dbm',
  'packets_sent',
  'source',
];
const TAKE_COLUMNS: ColumnName[] = [
  'tag',
  'anchor',
  'samples',
  'rssi',
  'take',
  'time',
  ...TRAILING_COLUMNS,
];

const RANGING_COLUMNS: ColumnName[] = ['group', 'distance', 'z', ...TAKE_COLUMNS];
const SURVEY_COLUMNS: ColumnName[] = ['point', 'role', 'group', ...AXES, ...TAKE_COLUMNS];
const ANCHOR_COLUMNS: ColumnName[] = ['anchor', ...AXES, 'reference_dbm', 'exponent'];
const TRACK_COLUMNS: ColumnName[] = ['time', ...AXES, 'tag', 'anchor', 'rssi', ...TRAILING_COLUMNS];

function csvFile(
  name: string,
  columns: ColumnName[],
  writeLines: (columns: ColumnName[]) => Iterable<string> | AsyncIterable<string>,
): OutputFile {
  async function* text(): AsyncGenerator<string> {
    yield csvLine(columns);
    yield* writeLines(columns);
  }
  return { name, text };
}

function lineOf(columns: ColumnName[], cells: Cells): string {
  return csvLine(columns.map((column) => cells[column]));
}

/** Rounds to a microsecond. NaN stands for a packet with no time. */
function toSeconds(timeMs: number): number | null {
  return Number.isNaN(timeMs) ? null : Math.round(1000 * timeMs) / 1e6;
}

/** A link, with the cells that all its lines share. */
interface ExportedLink {
  link: Link;
  cells: Cells;
}

/** A line for each summary, or one with no level for a link that heard nothing. */
function* summaryLines({ link, cells }: ExportedLink, columns: ColumnName[]): Generator<string> {
  const { summaries, tally, offsetDb } = link;
  if (summaries.length + tally.count + tally.implausible === 0) yield lineOf(columns, cells);
  for (const { packets, meanLevel } of summaries) {
    yield lineOf(columns, { ...cells, samples: packets, rssi: meanLevel - offsetDb });
  }
}

/** Writes the line of a link's packet, given its index in the chunk. */
function packetWriter(
  { link: { offsetDb }, cells }: ExportedLink,
  { level, timeMs, sequence, xM, yM, zM }: Readings,
  columns: ColumnName[],
): (index: number) => string {
  const packetCells = {
    // A track has a position for each packet. A take has its point's, among the shared cells.
    x: cellOf(xM),
    y: cellOf(yM),
    z: cellOf(zM),
    ...cells,
    rssi: (index: number) => level[index]! - offsetDb,
    time: timeMs && ((index: number) => toSeconds(timeMs[index]!)),
    sequence: cellOf(sequence),
  };
  return lineWriter(columns.map((column) => packetCells[column]));
}

async function* recordingLines(
  data: ExportSource,
  anchors: Map<string, Anchor>,
  recording: Recording,
  pointCells: Cells,
  columns: ColumnName[],
): AsyncGenerator<string> {
  // Packets refer to their links by index, so a link that is left out leaves a gap.
  const links = recording.links.map((link): ExportedLink | undefined => {
    const anchor = anchors.get(link.anchorId ?? '');
    if (!anchor) return undefined;
    const cells = {
      ...pointCells,
      tag: tagOf(link),
      anchor: anchor.name,
      take: recording.number,
      channel: recording.channel,
      power_dbm: recording.powerDbm,
      packets_sent: link.countedThroughGapsMs === undefined ? link.packetsSent : packetsSent(link),
      source: recording.source,
    };
    return { link, cells };
  });
  for (const link of links) {
    if (link) yield* summaryLines(link, columns);
  }
  for await (const chunk of data.chunksOf(recording)) {
    const writers = links.map((link) => link && packetWriter(link, chunk, columns));
    yield* packetLines(chunk.link, writers);
  }
}

async function* takeLines(data: ExportSource, columns: ColumnName[]): AsyncGenerator<string> {
  const points = byId(pointsWithHeights(data.campaign));
  const groups = byId(data.campaign.groups);
  const anchors = byId(enabledAnchors(data.campaign));
  const cellsOf = (point: Point): Cells => ({
    point: pointLabel(point),
    role: point.role === 'none' ? '' : point.role,
    group: groups.get(point.groupId)?.name,
    distance: point.distanceM,
    x: point.xM,
    y: point.yM,
    z: point.zM,
  });
  for await (const take of data.recordings) {
    const point = points.get(take.pointId ?? '');
    if (!take.enabled || !point?.enabled) continue;
    yield* recordingLines(data, anchors, take, cellsOf(point), columns);
  }
}

function anchorLines(campaign: Campaign, columns: ColumnName[]): string[] {
  return enabledAnchors(campaign).map((anchor) =>
    lineOf(columns, {
      anchor: anchor.name,
      x: anchor.xM,
      y: anchor.yM,
      z: anchor.zM,
      reference_dbm: anchor.pinnedReferenceDbm,
      exponent: anchor.pinnedExponent,
    }),
  );
}

async function* trackLines(
  data: ExportSource,
  name: string,
  columns: ColumnName[],
): AsyncGenerator<string> {
  const anchors = byId(enabledAnchors(data.campaign));
  for await (const track of data.recordings) {
    if (trackFileName(track) === name) yield* recordingLines(data, anchors, track, {}, columns);
  }
}

/** `name` is one of the campaign's `tableNames`. */
export function exportTable(data: ExportSource, name: string): OutputFile {
  switch (name) {
    case 'ranging.csv':
      return csvFile(name, RANGING_COLUMNS, (columns) => takeLines(data, columns));
    case 'samples.csv':
      return csvFile(name, SURVEY_COLUMNS, (columns) => takeLines(data, columns));
    case 'anchors.csv':
      return csvFile(name, ANCHOR_COLUMNS, (columns) => anchorLines(data.campaign, columns));
    default:
      return csvFile(name, TRACK_COLUMNS, (columns) => trackLines(data, name, columns));
  }
}

export function exportTables(data: ExportSource & StoredCampaign): OutputFile[] {
  return tableNames(data).map((name) => exportTable(data, name));
}
