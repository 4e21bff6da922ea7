// What a row of each plain table adds to a campaign.
import { MIN_EXPONENT, type Point } from '../../campaign/campaign';
import { isPlausible } from '../../campaign/tally';
import { withoutExtension } from '../file';
import type { TableKind } from './columns';
import { type LayoutDraft, type PointFacts, agree, fillPlace } from './layout-draft';
import type { Heard, RecordingsDraft } from './recordings-draft';
import { type TableRow, quoted } from './table-row';

export interface Drafts {
  layout: LayoutDraft;
  recordings: RecordingsDraft;
}

export interface RowSource {
  fileName: string;
  /** Tells this file's takes from those of another that has the same name. */
  fileIndex: number;
  /** Reports something about a row that was kept. */
  note(remark: Remark): void;
}

export type Remark = 'no-level' | 'unreadable-time';
type RowReader = (row: TableRow, drafts: Drafts, source: RowSource) => void;

const ROLES = new Map<string, Point['role']>([
  ['', 'none'],
  ['none', 'none'],
  ['neither', 'none'],
  ['calibration', 'calibration'],
  ['train', 'calibration'],
  ['training', 'calibration'],
  ['test', 'test'],
]);
const MAX_TIME_S = 1e15;

function toMs(timeS: number | null | undefined): number | null {
  if (typeof timeS !== 'number' || Math.abs(timeS) > MAX_TIME_S) return null;
  return Number((timeS * 1000).toFixed(3));
}

function heardIn(row: TableRow): Omit<Heard, 'anchor'> {
  const levelDbm = row.number('rssi');
  if (levelDbm !== null && !isPlausible(levelDbm)) {
    row.reject(`rssi is ${levelDbm}, and a level in dBm lies between −150 and 0`);
  }
  const samples = row.count('samples');
  if (samples === 0 && levelDbm !== null) row.reject('it is the mean of no packets');
  return {
    tag: row.text('tag'),
    levelDbm,
    samples,
    sequence: row.count('sequence'),
    packetsSent: row.count('packets_sent'),
    channel: row.count('channel'),
    powerDbm: row.number('power_dbm'),
    simulated: row.text('source').toLowerCase() === 'simulated',
  };
}

function addToTake(
  row: TableRow,
  { layout, recordings }: Drafts,
  source: RowSource,
  anchorName: string,
  facts: PointFacts,
): void {
  const heard = heardIn(row);
  if (row.fault) return;
  const timeS = row.numberIfAny('time');
  if (timeS === undefined) source.note('unreadable-time');
  if (heard.levelDbm === null) source.note('no-level');
  const { id: pointId } = layout.point(row.text('group'), facts);
  recordings.add(
    `${source.fileIndex} ${pointId} ${row.text('take')}`,
    { kind: 'take', pointId, name: '' },
    { ...heard, anchor: layout.anchor(anchorName), timeMs: toMs(timeS) },
  );
}

const readAnchor: RowReader = (row, { layout }) => {
  const [name, place] = [row.name('anchor'), row.place()];
  const [referenceDbm, exponent] = [row.number('reference_dbm'), row.number('exponent')];
  if (exponent !== null && exponent < MIN_EXPONENT) row.reject(`exponent is below ${MIN_EXPONENT}`);
  if (referenceDbm !== null && Math.abs(referenceDbm) > 200)
    row.reject('reference_dbm is no level in dBm');
  if (row.fault) return;
  const anchor = layout.anchor(name);
  if (!agree(anchor, place)) {
    row.reject(`an earlier row puts ${quoted(name)} somewhere else`);
    return;
  }
  fillPlace(anchor, place);
  anchor.pinnedReferenceDbm ??= referenceDbm;
  anchor.pinnedExponent ??= exponent;
};

const readSample: RowReader = (row, drafts, source) => {
  const roleText = row.text('role');
  const role = ROLES.get(roleText.toLowerCase());
  if (!role) row.reject(`role is ${quoted(roleText)}, not calibration, test or empty`);
  const facts = { name: row.name('point'), role: role ?? 'none', distanceM: null, ...row.place() };
  addToTake(row, drafts, source, row.name('anchor'), facts);
};

const readRange: RowReader = (row, drafts, source) => {
  const distanceM = row.length('distance');
  if (distanceM !== null && distanceM <= 0) row.reject('its distance is not more than 0 m');
  const place = { xM: null, yM: null, zM: row.length('z') };
  const facts = { name: '', role: 'none' as const, distanceM, ...place };
  addToTake(row, drafts, source, row.text('anchor') || 'R1', facts);
};

const readTrackPacket: RowReader = (row, { layout, recordings }, source) => {
  const timeMs = toMs(row.number('time')) ?? row.reject('it has no time');
  const [name, place, heard] = [row.name('anchor'), row.place(), heardIn(row)];
  if (row.fault) return;
  if (heard.levelDbm === null) source.note('no-level');
  recordings.add(
    String(source.fileIndex),
    { kind: 'track', pointId: null, name: withoutExtension(source.fileName) },
    { ...heard, ...place, samples: null, anchor: layout.anchor(name), timeMs },
  );
};

export const ROW_READERS: Record<TableKind, RowReader> = {
  anchors: readAnchor,
  samples: readSample,
  ranging: readRange,
  track: readTrackPacket,
};
