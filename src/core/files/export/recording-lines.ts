// The lines of a plain table that hold one recording's readings.
import type { Anchor } from '../../campaign/campaign';
import type { Readings } from '../../campaign/readings';
import { type Link, type Recording, tagOf } from '../../campaign/recording';
import { packetsSent } from '../../campaign/tally';
import type { ExportSource } from '../export-source';
import type { ColumnName } from '../tables/columns';
import { type CsvValue, cellOf, csvLine, lineWriter, packetLines } from '../text/write-csv';

/** Some of the cells of a line, by column. */
export type Cells = Partial<Record<ColumnName, CsvValue>>;

export function lineOf(columns: ColumnName[], cells: Cells): string {
  return csvLine(columns.map((column) => cells[column]));
}

/** Rounds to a microsecond. NaN stands for a packet with no time. */
export function toSeconds(timeMs: number): number | null {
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
  { level, timeMs, sequence, xM, yM, zM, scan }: Readings,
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
    scan: cellOf(scan),
  };
  return lineWriter(columns.map((column) => packetCells[column]));
}

export async function* recordingLines(
  data: ExportSource,
  anchors: Map<string, Anchor>,
  recording: Recording,
  sharedCells: Cells,
  columns: ColumnName[],
): AsyncGenerator<string> {
  // Packets refer to their links by index, so a link that is left out leaves a gap.
  const links = recording.links.map((link): ExportedLink | undefined => {
    const anchor = anchors.get(link.anchorId ?? '');
    if (!anchor) return undefined;
    const cells = {
      ...sharedCells,
      tag: tagOf(link),
      anchor: anchor.name,
      take: recording.number,
      channel: link.channel ?? recording.channel,
      frequency_mhz: data.campaign.radio.frequencyMHz,
      condition: recording.condition,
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
