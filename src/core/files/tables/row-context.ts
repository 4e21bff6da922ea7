// A row's context is what it says about where and how its levels were measured: its point, its
// anchor and its recording. Many rows share one, so it is parsed once and cached.
import type { Campaign, Point } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import {
  type OptionalCoordinates,
  type Position,
  type Position3D,
  slantDistanceM,
} from '../../maths/geometry/position';
import type { SheetRules, TableRules } from './reading-rules';
import { type ColumnMapping, type ColumnName, POSITION_COLUMNS } from './columns';
import { parseLength } from './lengths';
import type { RowParser } from './row-parser';

/** What holds for a whole sheet. A row's own cells override what its recipe says. */
export interface SheetContext extends SheetRules {
  kind: Campaign['kind'];
  /** The file's name, without its extension. */
  stem: string;
  /** The hash of its file. */
  origin: string;
  /** Where the anchor is, for rows that do not say. */
  fixedRadio: Position | null;
  areSendersConditions: boolean;
}

/** What a row and its sheet say. Text is empty where they say nothing. */
export interface RowContext {
  isTrack: boolean;
  trackName: string;
  pointName: string;
  position: OptionalCoordinates;
  /** Names a point that has only a position. */
  positionName: string;
  floor: string;
  distanceM: number | null;
  role: Point['role'];
  group: string;
  anchorName: string;
  anchorPosition: OptionalCoordinates;
  anchorPositionName: string;
  /** Whether the anchors transmit, and the board that listens is carried among them. */
  anchorIsSender: boolean;
  tag: string;
  take: string;
  condition: string;
  channel: number | null;
  frequencyMHz: number | null;
  powerDbm: number | null;
  offsetDb: number;
  packetsSent: number | null;
  simulated: boolean;
  hasGroupColumn: boolean;
  hasDistanceColumn: boolean;
  hasPositionColumn: boolean;
  unreadCell: string | null;
}

const PACKET_COLUMNS: ColumnName[] = ['rssi', 'time', 'date', 'sequence', 'samples', 'scan'];
const TRACK_PACKET_COLUMNS: ColumnName[] = [...PACKET_COLUMNS, ...POSITION_COLUMNS, 'z'];
export const NO_POSITION = { xM: null, yM: null, zM: null };

/** The used columns that make a row's context: all but those that differ from packet to packet. */
export function contextColumnIndexes(columns: ColumnMapping[], isTrack: boolean): number[] {
  const packetColumns = isTrack ? TRACK_PACKET_COLUMNS : PACKET_COLUMNS;
  return [...columns.keys()].filter((index) => {
    const { name } = columns[index]!;
    return name !== null && !packetColumns.includes(name);
  });
}

export function isPosition(coordinates: OptionalCoordinates): coordinates is Position3D {
  return coordinates.xM !== null && coordinates.yM !== null;
}

export function joinNames(...names: string[]): string {
  return names.filter((name) => name !== '').join(', ');
}

/** To the millimetre, or in degrees as written, which stay the same whatever the origin. */
function nameOf(position: OptionalCoordinates, row: RowParser, prefix: '' | 'anchor_'): string {
  if (!isPosition(position)) return '';
  const degrees = row.degrees(prefix);
  if (degrees) return `(${degrees.latitudeDeg}, ${degrees.longitudeDeg})`;
  const lengthsM = compact([position.xM, position.yM, position.zM]);
  return `(${lengthsM.map((lengthM) => Number(lengthM.toFixed(3))).join(', ')})`;
}

/** From the column of distances, else the two radios' positions, else a point named like `3 m`. */
function parseDistanceM(
  row: RowParser,
  position: OptionalCoordinates,
  anchorPosition: OptionalCoordinates,
): number | null {
  const separationM =
    isPosition(position) && isPosition(anchorPosition)
      ? Number(slantDistanceM(position, anchorPosition).toFixed(6))
      : null;
  const distanceM = row.lengthM('distance') ?? separationM ?? parseLength(row.text('point'));
  if (distanceM !== null && distanceM <= 0) return row.reject('its distance is not more than 0 m');
  return distanceM;
}

/** Radios for ranging lie between 100 MHz and 100 GHz, so a number's size gives its unit. */
function inMegahertz(frequency: number | null): number | null {
  const candidates = [1, 1e3, 1e-3, 1e-6].map((factor) => (frequency ?? 0) * factor);
  return candidates.find((frequencyMHz) => frequencyMHz >= 100 && frequencyMHz < 1e5) ?? null;
}

/** Positioning cannot do without the name in a column that is there. Ranging can. */
function parseName(row: RowParser, column: 'anchor' | 'point', isRequired: boolean): string {
  return isRequired && row.has(column) ? row.requiredText(column) : row.text(column);
}

/** Null, with the row rejected, where its cells cannot be read. */
export function parseRowContext(
  row: RowParser,
  sheet: SheetContext,
  { isTrack, levelRule }: TableRules,
): RowContext | null {
  const isRanging = sheet.kind === 'ranging';
  const ownAnchorPosition = row.position('anchor_');
  const anchorPosition = isPosition(ownAnchorPosition)
    ? ownAnchorPosition
    : { ...ownAnchorPosition, ...sheet.fixedRadio };
  // A track has no point: its positions are read with each packet.
  const position = isTrack ? NO_POSITION : row.position();
  const sender = row.text('tag');
  const hasAnchor = row.isWide || row.has('anchor') || sheet.anchor || isPosition(anchorPosition);
  // Where nothing else in a positioning table tells the anchors apart, the senders are the anchors.
  const anchorIsSender = !isRanging && !hasAnchor && sender !== '';
  const tag = anchorIsSender ? '' : sender;
  const role = isRanging ? 'none' : row.role();
  const context: RowContext = {
    isTrack,
    trackName: row.text('track') || sheet.stem,
    position,
    positionName: nameOf(position, row, ''),
    floor: isRanging ? '' : row.floor() || sheet.floor,
    anchorPosition,
    anchorPositionName: nameOf(anchorPosition, row, 'anchor_'),
    anchorIsSender,
    distanceM: isRanging ? parseDistanceM(row, position, anchorPosition) : null,
    role: role === 'none' && !isRanging ? sheet.role : role,
    anchorName: anchorIsSender ? sender : parseName(row, 'anchor', !isRanging),
    pointName: parseName(row, 'point', !isRanging && !isPosition(position)),
    tag,
    // A ranging campaign has no floors, so there a floor is one more way to group the points.
    group: joinNames(row.text('group'), isRanging ? row.floor() : ''),
    take: row.text('take'),
    condition: joinNames(
      row.text('condition') || sheet.condition,
      sheet.areSendersConditions ? tag : '',
    ),
    channel: row.optionalWholeNumber('channel'),
    frequencyMHz: inMegahertz(row.optionalNumber('frequency_mhz')),
    powerDbm: row.optionalNumber('power_dbm'),
    offsetDb: levelRule.offsetDb,
    packetsSent: row.optionalWholeNumber('packets_sent'),
    simulated: row.text('source').toLowerCase() === 'simulated',
    hasGroupColumn: row.has('group'),
    hasDistanceColumn: row.has('distance'),
    hasPositionColumn: row.has('x') || row.has('xy') || row.has('latitude'),
    unreadCell: row.unreadCell,
  };
  return row.skipReason ? null : context;
}
