// Writes a campaign as plain CSV tables, which the importer reads back. A table cannot mark an
// anchor, a point or a take as switched off, so those are left out.
import { type Campaign, type Point, enabledAnchors, pointLabel } from '../../campaign/campaign';
import { pointsWithHeights } from '../../campaign/positions';
import type { Readings } from '../../campaign/readings';
import { type CampaignSource, type Link, type Recording, tagOf } from '../../campaign/recording';
import { packetsSent } from '../../campaign/tally';
import { byId } from '../../common/collections';
import { type OutputFile, trackFileName } from '../file';
import type { ColumnName } from '../tables/columns';
import { type CsvValue, cellOf, csvLine, lineWriter, packetLines } from '../text/write-csv';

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
  data: CampaignSource,
  recording: Recording,
  pointCells: Cells,
  columns: ColumnName[],
): AsyncGenerator<string> {
  const anchors = byId(enabledAnchors(data.campaign));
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

async function* takeLines(data: CampaignSource, columns: ColumnName[]): AsyncGenerator<string> {
  const points = byId(pointsWithHeights(data.campaign));
  const groups = byId(data.campaign.groups);
  const cellsOf = (point: Point): Cells => ({
    point: pointLabel(point),
    role: point.role === 'none' ? '' : point.role,
    group: groups.get(point.groupId)?.name,
    distance: point.distanceM,
    x: point.xM,
    y: point.yM,
    z: point.zM,
  });
  for (const take of data.recordings) {
    const point = points.get(take.pointId ?? '');
    if (take.enabled && point?.enabled) yield* recordingLines(data, take, cellsOf(point), columns);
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

export function exportTables(data: CampaignSource): OutputFile[] {
  const { campaign, recordings } = data;
  if (campaign.kind === 'ranging') {
    return [csvFile('ranging.csv', RANGING_COLUMNS, (columns) => takeLines(data, columns))];
  }
  const tracks = recordings.filter(({ kind, enabled }) => kind === 'track' && enabled);
  return [
    csvFile('anchors.csv', ANCHOR_COLUMNS, (columns) => anchorLines(campaign, columns)),
    csvFile('samples.csv', SURVEY_COLUMNS, (columns) => takeLines(data, columns)),
    ...tracks.map((track) =>
      csvFile(trackFileName(track), TRACK_COLUMNS, (columns) =>
        recordingLines(data, track, {}, columns),
      ),
    ),
  ];
}
