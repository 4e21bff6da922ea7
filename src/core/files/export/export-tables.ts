// Writes a campaign as plain tables. They have no switches, so what is switched off is left out.
import { type Campaign, type Point, enabledAnchors, pointLabel } from '../../campaign/campaign';
import { pointsWithHeights } from '../../campaign/positions';
import { type CampaignSource, type Link, type Recording, tagOf } from '../../campaign/recording';
import { byId } from '../../common/collections';
import { type OutputFile, trackFileName } from '../file';
import type { ColumnName } from '../tables/columns';
import { type CsvValue, cellOf, csvLine, lineWriter, packetLines } from '../text/write-csv';

type Fields = Partial<Record<ColumnName, CsvValue>>;

const LEVEL_COLUMNS: ColumnName[] = ['tag', 'anchor', 'samples', 'rssi'];
const PACKET_COLUMNS: ColumnName[] = ['sequence', 'channel', 'power_dbm', 'packets_sent', 'source'];

function table(
  name: string,
  columns: ColumnName[],
  lines: (columns: ColumnName[]) => Iterable<string> | AsyncIterable<string>,
): OutputFile {
  async function* text(): AsyncGenerator<string> {
    yield csvLine(columns);
    yield* lines(columns);
  }
  return { name, text };
}

function lineOf(columns: ColumnName[], fields: Fields): string {
  return csvLine(columns.map((column) => fields[column]));
}

/** A line for each packet and summary, and one with no level for a link that has neither. */
async function* recordingLines(
  data: CampaignSource,
  recording: Recording,
  place: Fields,
  columns: ColumnName[],
): AsyncGenerator<string> {
  const anchors = byId(enabledAnchors(data.campaign));
  const fieldsOf = (link: Link): Fields | undefined => {
    const anchor = anchors.get(link.anchorId ?? '');
    return (
      anchor && {
        ...place,
        tag: tagOf(link),
        anchor: anchor.name,
        take: recording.number,
        channel: recording.channel,
        power_dbm: recording.powerDbm,
        packets_sent: link.packetsSent,
        source: recording.source,
      }
    );
  };
  const fields = recording.links.map(fieldsOf);
  for (const [index, { summaries, tally, offsetDb }] of recording.links.entries()) {
    if (!fields[index]) continue;
    if (summaries.length + tally.count + tally.implausible === 0)
      yield lineOf(columns, fields[index]);
    for (const { packets, meanLevel } of summaries) {
      yield lineOf(columns, { ...fields[index], samples: packets, rssi: meanLevel - offsetDb });
    }
  }
  for await (const { link, level, timeMs, sequence, xM, yM, zM } of data.chunksOf(recording)) {
    const writers = recording.links.map(({ offsetDb }, at) => {
      const cells = {
        x: cellOf(xM),
        y: cellOf(yM),
        z: cellOf(zM),
        ...fields[at],
        rssi: (index: number) => level[index]! - offsetDb,
        time: timeMs && ((index: number) => secondsOf(timeMs[index]!)),
        sequence: cellOf(sequence),
      };
      return fields[at] && lineWriter(columns.map((column) => cells[column]));
    });
    yield* packetLines(link, writers);
  }
}

function secondsOf(timeMs: number): number | null {
  return Number.isNaN(timeMs) ? null : Math.round(1000 * timeMs) / 1e6;
}

async function* takeLines(data: CampaignSource, columns: ColumnName[]): AsyncGenerator<string> {
  const points = byId(pointsWithHeights(data.campaign));
  const groups = byId(data.campaign.groups);
  const fieldsOf = (point: Point): Fields => ({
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
    if (take.enabled && point?.enabled) yield* recordingLines(data, take, fieldsOf(point), columns);
  }
}

function anchorRows(campaign: Campaign): Fields[] {
  return enabledAnchors(campaign).map((anchor) => ({
    anchor: anchor.name,
    x: anchor.xM,
    y: anchor.yM,
    z: anchor.zM,
    reference_dbm: anchor.pinnedReferenceDbm,
    exponent: anchor.pinnedExponent,
  }));
}

export function exportTables(data: CampaignSource): OutputFile[] {
  const { campaign, recordings } = data;
  const takeColumns: ColumnName[] = [...LEVEL_COLUMNS, 'take', 'time', ...PACKET_COLUMNS];
  if (campaign.kind === 'ranging') {
    return [
      table('ranging.csv', ['group', 'distance', 'z', ...takeColumns], (columns) =>
        takeLines(data, columns),
      ),
    ];
  }
  const place: ColumnName[] = ['x', 'y', 'z'];
  const tracks = recordings.filter(({ kind, enabled }) => kind === 'track' && enabled);
  return [
    table('anchors.csv', ['anchor', ...place, 'reference_dbm', 'exponent'], (columns) =>
      anchorRows(campaign).map((row) => lineOf(columns, row)),
    ),
    table('samples.csv', ['point', 'role', 'group', ...place, ...takeColumns], (columns) =>
      takeLines(data, columns),
    ),
    ...tracks.map((track) =>
      table(
        trackFileName(track),
        ['time', ...place, 'tag', 'anchor', 'rssi', ...PACKET_COLUMNS],
        (columns) => recordingLines(data, track, {}, columns),
      ),
    ),
  ];
}
