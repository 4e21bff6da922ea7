// What can be edited in a campaign, as fields. A field is the unit that has a history, and that a
// merge takes from one side or the other.
import { compact } from '../../common/collections';
import { formatCount, formatList, formatNumber } from '../../common/text';
import type { Anchor, Campaign, Group, Point } from '../campaign';
import type { Floor } from '../floors';
import type { Recording } from '../recording';

export type LayoutKind = 'anchor' | 'group' | 'point';
/** The name of an item that a field refers to. */
export type NameOf = (kind: LayoutKind | 'floor', id: string | null) => string;

export interface Field<Item> {
  /** The properties that change together. */
  properties: (keyof Item & string)[];
  label: string;
  describe(item: Item, nameOf: NameOf): string;
  /** Whether an empty value means "not known", and so gives way to any other. */
  isOptional?: boolean;
  /** Whether two values may mean that these are two items. */
  identifies?: boolean;
  /** Whether two values can be joined, as notes can. */
  isText?: boolean;
  /** Whether format 1 lacked it, so that a side with no history of it has never changed it. */
  hasFullHistory?: boolean;
  /** What to do, in place of asking, where neither value is known to be the later one. */
  fallback?: 'mine' | 'both';
}

type Traits = Omit<Field<unknown>, 'properties' | 'label' | 'describe'>;

const NOT_SET = 'not set';
const OPTIONAL = { isOptional: true };
const PLACE = { isOptional: true, identifies: true };
const NOTE = { isOptional: true, isText: true };

function describeValue(value: unknown, unit: string): string {
  if (value === null || value === undefined || value === '') return NOT_SET;
  if (typeof value === 'number') return `${formatNumber(value)} ${unit}`.trim();
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  return typeof value === 'string' ? `“${value}”` : JSON.stringify(value);
}

function field<Item>(
  property: keyof Item & string,
  label: string,
  unit = '',
  traits: Traits = {},
): Field<Item> {
  const describe = (item: Item): string => describeValue(item[property], unit);
  return { properties: [property], label, describe, ...traits };
}

function reference<Item>(
  property: keyof Item & string,
  kind: Parameters<NameOf>[0],
  label: string,
): Field<Item> {
  const describe = (item: Item, nameOf: NameOf): string =>
    nameOf(kind, item[property] as string | null);
  return { properties: [property], label, describe };
}

const POSITION: Field<Pick<Anchor, 'xM' | 'yM'>> = {
  properties: ['xM', 'yM'],
  label: 'position',
  describe: ({ xM, yM }) => `x ${describeValue(xM, 'm')}, y ${describeValue(yM, 'm')}`,
  ...PLACE,
};

const FLOOR: Field<Pick<Anchor, 'floorId'>> = {
  ...reference('floorId', 'floor', 'floor'),
  ...OPTIONAL,
  hasFullHistory: true,
};

export const ANCHOR_FIELDS: Field<Anchor>[] = [
  field('name', 'name', '', PLACE),
  POSITION,
  field('zM', 'height', 'm', PLACE),
  FLOOR,
  field('address', 'address', '', OPTIONAL),
  field('enabled', 'switch'),
  field('locked', 'lock', '', { fallback: 'mine' }),
  field('pinnedReferenceDbm', 'pinned level', 'dBm'),
  field('pinnedExponent', 'pinned exponent'),
];

export const GROUP_FIELDS: Field<Group>[] = [
  field('name', 'name', '', PLACE),
  field('heightM', 'height', 'm', PLACE),
];

export const POINT_FIELDS: Field<Point>[] = [
  field('name', 'name', '', PLACE),
  POSITION,
  field('distanceM', 'distance', 'm', PLACE),
  field('zM', 'own height', 'm', { identifies: true }),
  FLOOR,
  { ...reference('groupId', 'group', 'group'), identifies: true },
  field('role', 'role', '', { identifies: true }),
  field('enabled', 'switch'),
  field('note', 'note', '', NOTE),
];

type EditedProperty =
  'name' | 'pointId' | 'enabled' | 'note' | 'channel' | 'powerDbm' | 'role' | 'waypoints';

/** What can be edited in a recording, with one anchor and one offset for each of its links. */
export interface RecordingEdits extends Pick<Recording, EditedProperty> {
  anchorIds: (string | null)[];
  offsetsDb: number[];
}

export function editsOf(recording: Recording): RecordingEdits {
  const { name, pointId, enabled, note, channel, powerDbm, role, waypoints, links } = recording;
  const anchorIds = links.map(({ anchorId }) => anchorId);
  const offsetsDb = links.map(({ offsetDb }) => offsetDb);
  const ofWalk = { ...(role && { role }), ...(waypoints && { waypoints }) };
  return { name, pointId, enabled, note, channel, powerDbm, ...ofWalk, anchorIds, offsetsDb };
}

/** Links beyond those that the edits cover stay as they are. */
export function withEdits(recording: Recording, edits: RecordingEdits): Recording {
  const { anchorIds, offsetsDb, ...fields } = edits;
  const links = recording.links.map((link, index) => {
    if (index >= anchorIds.length) return link;
    return { ...link, anchorId: anchorIds[index] ?? null, offsetDb: offsetsDb[index]! };
  });
  return { ...recording, ...fields, links };
}

export const RECORDING_FIELDS: Field<RecordingEdits>[] = [
  field('name', 'name', '', OPTIONAL),
  reference('pointId', 'point', 'point'),
  field('enabled', 'switch'),
  field('note', 'note', '', NOTE),
  field('channel', 'channel', '', OPTIONAL),
  field('powerDbm', 'power', 'dBm', OPTIONAL),
  field('role', 'role', '', { hasFullHistory: true }),
  {
    properties: ['waypoints'],
    label: 'waypoints',
    describe: ({ waypoints = [] }) =>
      formatList(
        waypoints.map(({ xM, yM }) => `(${formatNumber(xM)}, ${formatNumber(yM)})`),
        Infinity,
      ) || NOT_SET,
    hasFullHistory: true,
  },
];

export const ANCHORS_OF_LINKS: Field<RecordingEdits> = {
  properties: ['anchorIds'],
  label: 'anchors, link by link',
  describe: ({ anchorIds }, nameOf) => anchorIds.map((id) => nameOf('anchor', id)).join(', '),
};

export const OFFSETS_OF_LINKS: Field<RecordingEdits> = {
  properties: ['offsetsDb'],
  label: 'level offsets',
  describe: ({ offsetsDb }) => `${formatList(offsetsDb.map(formatNumber), Infinity)} dB`,
};

/** The campaign's own fields and its settings, side by side. Its name, rig and tags are not merged. */
export type Settings = Campaign & Campaign['radio'] & Campaign['analysis'] & Campaign['capture'];

export function settingsOf(campaign: Campaign): Settings {
  return { ...campaign, ...campaign.radio, ...campaign.analysis, ...campaign.capture };
}

export function withSettings(campaign: Campaign, settings: Settings): Campaign {
  const updated = <Part extends object>(part: Part): Part => {
    const properties = Object.keys(part) as (keyof Settings)[];
    return Object.fromEntries(properties.map((name) => [name, settings[name]])) as Part;
  };
  const { notes, credit, firmware, kit, floors } = settings;
  return {
    ...campaign,
    ...{ notes, credit, firmware, floors },
    ...(kit && { kit }),
    radio: updated(campaign.radio),
    analysis: updated(campaign.analysis),
    capture: updated(campaign.capture),
  };
}

/** These change no figure, so they are not worth a question. */
const MINOR: Traits = { fallback: 'mine' };

function describeFloor({ name, outline, image, rooms }: Floor): string {
  const parts = compact([
    outline && `an outline of ${formatCount(outline.length, 'corner')}`,
    image && 'an image',
    rooms.length > 0 ? formatCount(rooms.length, 'room') : null,
  ]);
  const label = name === '' ? 'a floor' : `“${name}”`;
  return parts.length > 0 ? `${label} with ${formatList(parts)}` : label;
}

function describeParameters({ parameters }: Settings): string {
  const values = Object.entries(parameters).flatMap(([method, ofMethod]) =>
    Object.entries(ofMethod).map(([name, value]) => `${method} ${name} = ${value ?? 'fitted'}`),
  );
  return values.length > 0 ? formatList(values) : 'the defaults';
}

export const FLOORS: Field<Settings> = {
  properties: ['floors'],
  label: 'floor plans',
  describe: ({ floors }) => floors.map(describeFloor).join('; '),
};

export const SETTINGS_FIELDS: Field<Settings>[] = [
  field('notes', 'notes', '', { ...NOTE, fallback: 'both' }),
  field('credit', 'credit', '', { ...NOTE, fallback: 'both' }),
  field('channel', 'channel', '', OPTIONAL),
  field('powerDbm', 'power', 'dBm', OPTIONAL),
  field('frequencyMHz', 'frequency', 'MHz', OPTIONAL),
  field('tagGainDbi', 'tag’s gain', 'dBi'),
  field('anchorGainDbi', 'anchors’ gain', 'dBi'),
  field('exponents', 'exponents'),
  { properties: ['parameters'], label: 'methods’ parameters', describe: describeParameters },
  field('protocol', 'scoring protocol'),
  field('folds', 'number of folds'),
  field('statistic', 'statistic of a link'),
  field('levelFilter', 'filter on the levels'),
  field('firstPackets', 'first packets to average'),
  reference('exponentAnchorId', 'anchor', 'anchor that gives the exponent'),
  field('method', 'method on show', '', MINOR),
  field('endBy', 'end of a take', '', MINOR),
  field('packetsPerPoint', 'packets per point', '', MINOR),
  field('secondsPerPoint', 'time per point', 's', MINOR),
  field('periodMs', 'packet period', 'ms', MINOR),
  field('countdownS', 'countdown', 's', MINOR),
  field('advanceS', 'time to the next point', 's', MINOR),
  {
    ...field('firmware', 'firmware', '', { ...OPTIONAL, ...MINOR }),
    describe: ({ firmware }) =>
      firmware
        ? `PAN 0x${firmware.pan.toString(16)}, address 0x${firmware.address.toString(16)}`
        : NOT_SET,
  },
  field('kit', 'boards’ network', '', { ...OPTIONAL, ...MINOR }),
  FLOORS,
];
