// A row's context is what it says about where and how its levels were measured: its point, its
// anchor and its recording. Many rows share one, so it is parsed once and cached.
import type { Campaign, Point } from '../../campaign/campaign';
import { heightName } from '../../campaign/edits';
import { compact } from '../../common/collections';
import {
  type OptionalCoordinates,
  type Position3D,
  slantDistanceM,
} from '../../maths/geometry/position';
import type { ColumnMapping, ColumnName } from './columns';
import { type LayoutDraft, fillMissingCoordinates } from './layout-draft';
import { parseLength } from './lengths';
import type { LinkAddress } from './recordings-draft';
import type { RowParser } from './row-parser';

/** What holds for a whole sheet. A row's own cells override its group, distance and height. */
export interface SheetContext {
  kind: Campaign['kind'];
  isTrack: boolean;
  /** The file's name, without its extension. */
  stem: string;
  /** The hash of its file. */
  origin: string;
  group: string;
  distanceM: number | null;
  heightM: number | null;
  offsetDb: number;
}

/** What a row's own cells say. Text is empty where they say nothing. */
export interface RowContext {
  pointName: string;
  position: OptionalCoordinates;
  distanceM: number | null;
  role: Point['role'];
  group: string;
  anchorName: string;
  anchorPosition: OptionalCoordinates;
  /** Whether the anchors transmit, and the board that listens is carried among them. */
  anchorIsSender: boolean;
  tag: string;
  take: string;
  channel: number | null;
  powerDbm: number | null;
  packetsSent: number | null;
  simulated: boolean;
  hasGroupColumn: boolean;
  hasDistanceColumn: boolean;
  hasPositionColumn: boolean;
}

const PACKET_COLUMNS: ColumnName[] = ['rssi', 'time', 'date', 'sequence', 'samples'];
const TRACK_PACKET_COLUMNS: ColumnName[] = [...PACKET_COLUMNS, 'x', 'y', 'z', 'xy'];
const DEFAULT_ANCHOR_NAME = 'R1';

/** The used columns that make a row's context: all but those that differ from packet to packet. */
export function contextColumnIndexes(columns: ColumnMapping[], isTrack: boolean): number[] {
  const packetColumns = isTrack ? TRACK_PACKET_COLUMNS : PACKET_COLUMNS;
  return [...columns.keys()].filter((index) => {
    const { name } = columns[index]!;
    return name !== null && !packetColumns.includes(name);
  });
}

function isPosition(coordinates: OptionalCoordinates): coordinates is Position3D {
  return coordinates.xM !== null && coordinates.yM !== null;
}

/** Names a point or an anchor that has only coordinates. Empty where it has none. */
function positionName(position: OptionalCoordinates): string {
  if (!isPosition(position)) return '';
  return `(${compact([position.xM, position.yM, position.zM]).join(', ')})`;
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

/** Positioning cannot do without the name in a column that is there. Ranging can. */
function parseName(row: RowParser, column: 'anchor' | 'point', isRequired: boolean): string {
  return isRequired && row.has(column) ? row.requiredText(column) : row.text(column);
}

/** Null, with the row rejected, where its cells cannot be read. */
export function parseRowContext(
  row: RowParser,
  { kind, isTrack }: SheetContext,
  isWide: boolean,
): RowContext | null {
  const isRanging = kind === 'ranging';
  const anchorPosition = row.position('anchor_');
  // A track has no point: its positions are read with each packet.
  const position = isTrack ? anchorPosition : row.position();
  const sender = row.text('tag');
  // Where nothing else in a positioning table tells the anchors apart, the senders are the anchors.
  const anchorIsSender =
    !isRanging && !isWide && !row.has('anchor') && !isPosition(anchorPosition) && sender !== '';
  const context: RowContext = {
    position,
    anchorPosition,
    anchorIsSender,
    distanceM: isRanging ? parseDistanceM(row, position, anchorPosition) : null,
    role: isRanging || isTrack ? 'none' : row.role(),
    anchorName: anchorIsSender ? sender : parseName(row, 'anchor', !isRanging),
    pointName: parseName(row, 'point', !isRanging && !isPosition(position)),
    tag: anchorIsSender ? '' : sender,
    group: row.text('group'),
    take: row.text('take'),
    channel: row.wholeNumber('channel'),
    powerDbm: row.number('power_dbm'),
    packetsSent: row.wholeNumber('packets_sent'),
    simulated: row.text('source').toLowerCase() === 'simulated',
    hasGroupColumn: row.has('group'),
    hasDistanceColumn: row.has('distance'),
    hasPositionColumn: row.has('x') || row.has('xy'),
  };
  return row.skipReason ? null : context;
}

function positioningPoint(context: RowContext, sheet: SheetContext, layout: LayoutDraft): Point {
  const { position, role } = context;
  return layout.findOrAddPoint(context.group || sheet.group, {
    ...position,
    zM: position.zM ?? sheet.heightM,
    name: context.pointName || positionName(position) || sheet.stem,
    role,
    distanceM: null,
  });
}

/** A ranging point goes by its distance, so it is named only if it has none or a name of its own. */
function rangingPointName(pointName: string, distanceM: number | null, stem: string): string {
  if (pointName === '') return distanceM === null ? stem : '';
  return parseLength(pointName) === null ? pointName : '';
}

/** A label such as `2 m` is a distance, a number is a repeat, and any other names a group. */
function rangingPoint(
  context: RowContext,
  label: string,
  sheet: SheetContext,
  layout: LayoutDraft,
): Point {
  // Beside a column of distances, a length in a heading is something else, such as a height.
  const labelDistanceM = context.hasDistanceColumn ? null : parseLength(label);
  const distanceM = labelDistanceM ?? context.distanceM ?? sheet.distanceM;
  const zM = context.position.zM ?? sheet.heightM;
  const heightGroup = zM === null || context.hasGroupColumn ? '' : heightName(zM);
  const rowGroup = context.group || sheet.group || heightGroup;
  const columnGroup = labelDistanceM === null && !/^\d+$/.test(label) ? label : '';
  const groupName = [rowGroup, columnGroup].filter(Boolean).join(', ');
  const name = rangingPointName(context.pointName, distanceM, sheet.stem);
  const { role } = context;
  return layout.findOrAddPoint(groupName, { xM: null, yM: null, zM, name, role, distanceM });
}

function anchorNameOf(context: RowContext, label: string, sheet: SheetContext): string {
  if (context.anchorName) return context.anchorName;
  if (sheet.kind === 'ranging') return DEFAULT_ANCHOR_NAME;
  // A table with positions and no anchors is taken for one anchor's own file.
  const fallback = context.hasPositionColumn ? sheet.stem : DEFAULT_ANCHOR_NAME;
  return label || positionName(context.anchorPosition) || fallback;
}

/**
 * Finds where the levels of one column belong, and adds their point and anchor to the layout if
 * they are new. `label` is that column's, and is empty in a long table.
 */
export function resolveLink(
  context: RowContext,
  label: string,
  sheet: SheetContext,
  layout: LayoutDraft,
): LinkAddress {
  const { isTrack, stem, origin, offsetDb } = sheet;
  const { simulated, channel, powerDbm, packetsSent } = context;
  const isRanging = sheet.kind === 'ranging';

  let pointId: string | null = null;
  if (!isTrack) {
    const point = isRanging
      ? rangingPoint(context, label, sheet, layout)
      : positioningPoint(context, sheet, layout);
    pointId = point.id;
  }

  const anchorName = anchorNameOf(context, label, sheet);
  const anchor = layout.findOrAddAnchor(anchorName);
  if (!isRanging) fillMissingCoordinates(anchor, context.anchorPosition);
  const radios = context.anchorIsSender
    ? ({ anchorEnd: 'sender', sender: anchorName } as const)
    : { sender: context.tag, receiver: anchorName };

  return {
    recording: {
      kind: isTrack ? 'track' : 'take',
      pointId,
      name: isTrack ? stem : '',
      origin,
      take: isTrack ? '' : context.take,
      simulated,
      channel,
      powerDbm,
    },
    link: { ...radios, anchorId: anchor.id, offsetDb, packetsSent },
  };
}
