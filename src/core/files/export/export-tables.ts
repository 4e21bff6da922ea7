// Writes a campaign as plain CSV tables, which the importer reads back. A table cannot mark an
// anchor, a point or a take as switched off, so those are left out.
import { type Campaign, type Point, enabledAnchors, pointLabel } from '../../campaign/campaign';
import { floorName } from '../../campaign/floor-labels';
import { projectionAt, roundDegrees } from '../../campaign/geography';
import { pointsWithHeights } from '../../campaign/positions';
import type { Recording } from '../../campaign/recording';
import { byId } from '../../common/collections';
import { uniqueName } from '../../common/text';
import type { ExportSource } from '../export-source';
import { type OutputFile, trackFileName } from '../file';
import type { ColumnName } from '../tables/columns';
import { csvLine } from '../text/write-csv';
import { type Cells, lineOf, recordingLines, toSeconds } from './recording-lines';
import { isInSharedTable } from './table-names';

interface PlainTable {
  columns: ColumnName[];
  /** These come last, and only in a campaign that has a use for them. */
  extraColumns: ColumnName[];
  lines(data: ExportSource, columns: ColumnName[]): Iterable<string> | AsyncIterable<string>;
}

type Place = Pick<Point, 'xM' | 'yM' | 'floorId'>;

const AXES: ColumnName[] = ['x', 'y', 'z'];
const PLACE_EXTRAS: ColumnName[] = ['floor', 'latitude', 'longitude'];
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
const TRACK_COLUMNS: ColumnName[] = ['time', ...AXES, 'tag', 'anchor', 'rssi', ...TRAILING_COLUMNS];

async function columnsInUse({ campaign, recordings }: ExportSource): Promise<Set<ColumnName>> {
  const inUse = new Set<ColumnName>();
  if (campaign.floors.length > 1) inUse.add('floor');
  if (campaign.geographicOrigin) inUse.add('latitude').add('longitude');
  if (campaign.radio.frequencyMHz !== null) inUse.add('frequency_mhz');
  for await (const { hasScans, condition } of recordings) {
    if (hasScans) inUse.add('scan');
    if (condition) inUse.add('condition');
  }
  return inUse;
}

function placeWriter({ floors, geographicOrigin }: Campaign): (place: Place) => Cells {
  const projection = geographicOrigin && projectionAt(geographicOrigin);
  return ({ xM, yM, floorId }) => {
    const isOnEarth = projection && xM !== null && yM !== null;
    const degrees = isOnEarth ? roundDegrees(projection.toDegrees({ xM, yM })) : null;
    return {
      x: xM,
      y: yM,
      floor: floorName(floors, floorId),
      latitude: degrees?.latitudeDeg,
      longitude: degrees?.longitudeDeg,
    };
  };
}

function roleCell(role: Point['role'] | undefined): string | undefined {
  return role === 'none' ? '' : role;
}

async function* takeLines(data: ExportSource, columns: ColumnName[]): AsyncGenerator<string> {
  const points = byId(pointsWithHeights(data.campaign));
  const groups = byId(data.campaign.groups);
  const anchors = byId(enabledAnchors(data.campaign));
  const placeCells = placeWriter(data.campaign);
  for await (const take of data.recordings) {
    const point = points.get(take.pointId ?? '');
    if (!take.enabled || !point?.enabled) continue;
    const cells = {
      ...placeCells(point),
      point: pointLabel(point),
      role: roleCell(point.role),
      group: groups.get(point.groupId)?.name,
      distance: point.distanceM,
      z: point.zM,
    };
    yield* recordingLines(data, anchors, take, cells, columns);
  }
}

function anchorLines({ campaign }: ExportSource, columns: ColumnName[]): string[] {
  const placeCells = placeWriter(campaign);
  return enabledAnchors(campaign).map((anchor) =>
    lineOf(columns, {
      ...placeCells(anchor),
      anchor: anchor.name,
      z: anchor.zM,
      reference_dbm: anchor.pinnedReferenceDbm,
      exponent: anchor.pinnedExponent,
    }),
  );
}

/** Each with a name of its own, by which the tables refer to it. */
async function* sharedTracks(data: ExportSource): AsyncGenerator<[Recording, name: string]> {
  const names: string[] = [];
  for await (const track of data.recordings) {
    if (!isInSharedTable(track)) continue;
    names.push(uniqueName(track.name || `Track ${track.number}`, names));
    yield [track, names.at(-1)!];
  }
}

async function* sharedTrackLines(
  data: ExportSource,
  columns: ColumnName[],
): AsyncGenerator<string> {
  const anchors = byId(enabledAnchors(data.campaign));
  for await (const [track, name] of sharedTracks(data)) {
    const cells = { track: name, role: roleCell(track.role) };
    yield* recordingLines(data, anchors, track, cells, columns);
  }
}

async function* waypointLines(data: ExportSource, columns: ColumnName[]): AsyncGenerator<string> {
  const placeCells = placeWriter(data.campaign);
  for await (const [{ waypoints = [] }, track] of sharedTracks(data)) {
    for (const waypoint of waypoints) {
      yield lineOf(columns, { ...placeCells(waypoint), track, time: toSeconds(waypoint.timeMs) });
    }
  }
}

async function* motionLines(data: ExportSource): AsyncGenerator<string> {
  for await (const [{ motion }, track] of sharedTracks(data)) {
    if (!motion) continue;
    const { timeMs, ax, ay, az, headingDeg } = motion;
    const lines = timeMs.map((sampleMs, index) =>
      csvLine([track, toSeconds(sampleMs), ax[index], ay[index], az[index], headingDeg[index]]),
    );
    yield lines.join('');
  }
}

function oneTrackTable(name: string): PlainTable {
  return {
    columns: TRACK_COLUMNS,
    extraColumns: [],
    async *lines(data, columns) {
      const anchors = byId(enabledAnchors(data.campaign));
      for await (const track of data.recordings) {
        if (trackFileName(track) === name) yield* recordingLines(data, anchors, track, {}, columns);
      }
    },
  };
}

const TABLES: Record<string, PlainTable> = {
  'ranging.csv': {
    columns: ['group', 'distance', 'z', ...TAKE_COLUMNS],
    extraColumns: ['condition', 'frequency_mhz'],
    lines: takeLines,
  },
  'samples.csv': {
    columns: ['point', 'role', 'group', ...AXES, ...TAKE_COLUMNS],
    extraColumns: [...PLACE_EXTRAS, 'scan', 'condition', 'frequency_mhz'],
    lines: takeLines,
  },
  'anchors.csv': {
    columns: ['anchor', ...AXES, 'reference_dbm', 'exponent'],
    extraColumns: PLACE_EXTRAS,
    lines: anchorLines,
  },
  'tracks.csv': {
    columns: ['track', 'role', ...TRACK_COLUMNS],
    extraColumns: [],
    lines: sharedTrackLines,
  },
  'waypoints.csv': {
    columns: ['track', 'time', 'x', 'y'],
    extraColumns: PLACE_EXTRAS,
    lines: waypointLines,
  },
  'motion.csv': {
    columns: ['track', 'time', 'ax', 'ay', 'az', 'heading'],
    extraColumns: [],
    lines: motionLines,
  },
};

/** `name` is one of the campaign's `tableNames`, or a track's file name. */
export function exportTable(data: ExportSource, name: string): OutputFile {
  const { columns, extraColumns, lines } = TABLES[name] ?? oneTrackTable(name);
  async function* text(): AsyncGenerator<string> {
    const inUse = extraColumns.length > 0 ? await columnsInUse(data) : new Set();
    const allColumns = [...columns, ...extraColumns.filter((column) => inUse.has(column))];
    yield csvLine(allColumns);
    yield* lines(data, allColumns);
  }
  return { name, text };
}
