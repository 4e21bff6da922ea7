// Writes a campaign as plain tables. They have no switches, so what is switched off is left out.
import { type Campaign, type Point, pointLabel } from '../../campaign/campaign';
import { pointsWithHeights } from '../../campaign/geometry';
import { valueAt } from '../../campaign/readings';
import { type CampaignData, type Link, type Recording, tagOf } from '../../campaign/recording';
import { enabledAnchors } from '../../campaign/steps';
import { byId } from '../../collections';
import { type OutputFile, safeFileName } from '../file';
import { type Cell, writeRows } from '../text/write-csv';
import type { ColumnName } from './columns';

type Fields = Partial<Record<ColumnName, Cell>>;

const LEVEL_COLUMNS: ColumnName[] = ['tag', 'anchor', 'samples', 'rssi'];
const PACKET_COLUMNS: ColumnName[] = ['sequence', 'channel', 'power_dbm', 'packets_sent', 'source'];

function table(name: string, columns: ColumnName[], rows: () => Iterable<Fields>): OutputFile {
  function* cells(): Generator<Cell[]> {
    for (const row of rows()) yield columns.map((column) => row[column]);
  }
  return { name, text: () => writeRows(columns, cells()) };
}

/** A row for each packet and summary, and one with no level for a link that has neither. */
function* recordingRows(
  data: CampaignData,
  recording: Recording,
  place: Fields,
): Generator<Fields> {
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
    if (summaries.length + tally.count + tally.implausible === 0) yield fields[index];
    for (const { packets, meanLevel } of summaries) {
      yield { ...fields[index], samples: packets, rssi: meanLevel - offsetDb };
    }
  }
  const readings = data.readings.get(recording.id);
  for (let index = 0; readings && index < readings.level.length; index++) {
    const linkIndex = readings.link[index]!;
    if (!fields[linkIndex]) continue;
    const timeMs = valueAt(readings.timeMs, index);
    yield {
      x: valueAt(readings.xM, index),
      y: valueAt(readings.yM, index),
      z: valueAt(readings.zM, index),
      ...fields[linkIndex],
      rssi: readings.level[index]! - recording.links[linkIndex]!.offsetDb,
      time: timeMs === null ? null : Number((timeMs / 1000).toFixed(6)),
      sequence: valueAt(readings.sequence, index),
    };
  }
}

function* takeRows(data: CampaignData): Generator<Fields> {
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
    if (take.enabled && point?.enabled) yield* recordingRows(data, take, fieldsOf(point));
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

export function trackFileName({ number, name }: Recording): string {
  return `track-${number}-${safeFileName(name)}.csv`;
}

export function exportTables(data: CampaignData): OutputFile[] {
  const { campaign, recordings } = data;
  const takeColumns: ColumnName[] = [...LEVEL_COLUMNS, 'take', 'time', ...PACKET_COLUMNS];
  if (campaign.kind === 'ranging') {
    return [table('ranging.csv', ['group', 'distance', 'z', ...takeColumns], () => takeRows(data))];
  }
  const place: ColumnName[] = ['x', 'y', 'z'];
  const tracks = recordings.filter(({ kind, enabled }) => kind === 'track' && enabled);
  return [
    table('anchors.csv', ['anchor', ...place, 'reference_dbm', 'exponent'], () =>
      anchorRows(campaign),
    ),
    table('samples.csv', ['point', 'role', 'group', ...place, ...takeColumns], () =>
      takeRows(data),
    ),
    ...tracks.map((track) =>
      table(
        trackFileName(track),
        ['time', ...place, 'tag', 'anchor', 'rssi', ...PACKET_COLUMNS],
        () => recordingRows(data, track, {}),
      ),
    ),
  ];
}
