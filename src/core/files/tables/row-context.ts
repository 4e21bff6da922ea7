// What a row says about where and how its levels were measured: its point, anchor and recording.
import { type Anchor, type Campaign, type Point, MIN_EXPONENT } from '../../campaign/campaign';
import { heightName } from '../../campaign/edits';
import type { LinkFacts } from '../../campaign/recording';
import { compact } from '../../common/collections';
import {
  type OptionalCoordinates,
  type Position3D,
  coordinatesAgree,
  slantDistanceM,
} from '../../maths/geometry/position';
import type { ColumnName } from './columns';
import { type LayoutDraft, fillPlace } from './layout-draft';
import { lengthIn } from './lengths';
import type { RecordingKey } from './recordings-draft';
import { type RowParser, ROLES, quoted } from './row-parser';

/** What holds for a whole sheet. */
export interface SheetContext {
  kind: Campaign['kind'];
  isTrack: boolean;
  /** The file's name, without its extension. */
  stem: string;
  origin: string;
  group: string;
  distanceM: number | null;
  heightM: number | null;
  offsetDb: number;
}

/** Adds what a column of levels needs to the layout, once it has a level. Its label may be empty. */
export type RowContext = (label: string) => [RecordingKey, Partial<LinkFacts>];

/** The cells that differ from packet to packet. The others make a row's context. */
export function packetColumns(isTrack: boolean): ColumnName[] {
  const always: ColumnName[] = ['rssi', 'time', 'date', 'sequence', 'samples'];
  return isTrack ? [...always, 'x', 'y', 'z', 'xy'] : always;
}

function placeName({ xM, yM, zM }: OptionalCoordinates): string {
  return xM === null || yM === null ? '' : `(${compact([xM, yM, zM]).join(', ')})`;
}

function roleIn(row: RowParser): Point['role'] {
  const role = ROLES.get(row.text('role').toLowerCase());
  return (
    role ??
    row.reject(`role is ${quoted(row.text('role'))}, not calibration, test or empty`) ??
    'none'
  );
}

function placed(anchor: Anchor, place: OptionalCoordinates): Anchor {
  fillPlace(anchor, place);
  return anchor;
}

function distanceIn(
  row: RowParser,
  place: OptionalCoordinates,
  anchorPlace: OptionalCoordinates,
): number | null {
  const hasEnds = placeName(place) !== '' && placeName(anchorPlace) !== '';
  const apartM = hasEnds
    ? Number(slantDistanceM(place as Position3D, anchorPlace as Position3D).toFixed(6))
    : null;
  const distanceM = row.length('distance') ?? apartM ?? lengthIn(row.text('point'));
  return distanceM !== null && distanceM <= 0
    ? row.reject('its distance is not more than 0 m')
    : distanceM;
}

/** Null, with the row's fault set, where its cells cannot be read. */
export function contextOf(
  row: RowParser,
  sheet: SheetContext,
  layout: LayoutDraft,
  isWide: boolean,
): RowContext | null {
  const { kind, isTrack, stem, origin, offsetDb } = sheet;
  const isRanging = kind === 'ranging';
  const anchorPlace = row.place('anchor_');
  const place = isTrack ? anchorPlace : row.place();
  const rowDistanceM = isRanging ? distanceIn(row, place, anchorPlace) : null;
  const role = isRanging || isTrack ? 'none' : roleIn(row);
  // With no other anchors, the senders are: the board walked among them.
  const walks =
    !isRanging &&
    !isWide &&
    !row.has('anchor') &&
    !placeName(anchorPlace) &&
    row.text('tag') !== '';
  const anchorName = walks
    ? row.text('tag')
    : row.has('anchor') && !isRanging
      ? row.name('anchor')
      : row.text('anchor');
  const pointName =
    row.has('point') && !isRanging && !placeName(place) ? row.name('point') : row.text('point');
  const [tag, group, take] = [walks ? '' : row.text('tag'), row.text('group'), row.text('take')];
  const radio = { channel: row.count('channel'), powerDbm: row.number('power_dbm') };
  const packetsSent = row.count('packets_sent');
  const simulated = row.text('source').toLowerCase() === 'simulated';
  const [hasGroups, hasPlaces] = [row.has('group'), row.has('x') || row.has('xy')];
  const hasDistances = row.has('distance');
  if (row.fault) return null;

  const zM = place.zM ?? sheet.heightM;
  const pointOf = (label: string): Point => {
    if (!isRanging) {
      const name = pointName || placeName(place) || stem;
      return layout.point(group || sheet.group, { ...place, zM, name, role, distanceM: null });
    }
    // Beside a column of distances, a length in a heading is something else, such as a height.
    const labelM = hasDistances ? null : lengthIn(label);
    const distanceM = labelM ?? rowDistanceM ?? sheet.distanceM;
    const series = labelM === null && !/^\d+$/.test(label) ? label : '';
    const height = zM === null || hasGroups ? '' : heightName(zM);
    const name = lengthIn(pointName) !== null ? '' : pointName || (distanceM === null ? stem : '');
    const groupName = [group || sheet.group || height, series].filter(Boolean).join(', ');
    return layout.point(groupName, { xM: null, yM: null, zM, name, role, distanceM });
  };
  return (label) => {
    const pointId = isTrack ? null : pointOf(label).id;
    const name = isRanging
      ? anchorName || 'R1'
      : anchorName || label || placeName(anchorPlace) || (hasPlaces ? stem : 'R1');
    const anchor = isRanging ? layout.anchor(name) : placed(layout.anchor(name), anchorPlace);
    const ends = walks
      ? ({ anchorEnd: 'sender', sender: name } as const)
      : { sender: tag, receiver: name };
    return [
      {
        kind: isTrack ? 'track' : 'take',
        pointId,
        name: isTrack ? stem : '',
        origin,
        take: isTrack ? '' : take,
        simulated,
        ...radio,
      },
      { ...ends, anchorId: anchor.id, offsetDb, packetsSent },
    ];
  };
}

export function readAnchor(row: RowParser, layout: LayoutDraft): void {
  const hasOwn = row.has('anchor_x') || row.has('anchor_xy');
  const [name, place] = [row.name('anchor'), row.place(hasOwn ? 'anchor_' : '')];
  const [referenceDbm, exponent] = [row.number('reference_dbm'), row.number('exponent')];
  if (exponent !== null && exponent < MIN_EXPONENT) row.reject(`exponent is below ${MIN_EXPONENT}`);
  if (referenceDbm !== null && Math.abs(referenceDbm) > 200)
    row.reject('reference_dbm is no level in dBm');
  if (row.fault) return;
  const anchor = layout.listAnchor(name);
  if (!coordinatesAgree(anchor, place))
    return void row.reject(`an earlier row puts ${quoted(name)} somewhere else`);
  fillPlace(anchor, place);
  anchor.pinnedReferenceDbm ??= referenceDbm;
  anchor.pinnedExponent ??= exponent;
}

/** A table of points is read last, and places the points that have its names. */
export function readPoint(row: RowParser, layout: LayoutDraft): void {
  const facts = { name: row.name('point'), role: roleIn(row), distanceM: null, ...row.place() };
  if (!row.fault && !layout.placeNamesakes(facts)) layout.point(row.text('group'), facts);
}
