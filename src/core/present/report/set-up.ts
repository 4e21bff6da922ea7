// The parts of a report that say what was measured, and what was left out.
import { group as groupBy } from 'd3-array';
import { currentNotes } from '../../analysis/ranging/borrowed-models';
import { type Campaign, type Group, groupLabel } from '../../campaign/campaign';
import { type Recording, recordingLabel } from '../../campaign/recording';
import { compact } from '../../common/collections';
import { positionOf } from '../../campaign/positions';
import { isWalk } from '../../campaign/walks';
import { formatCount, formatList } from '../../common/text';
import type { Content } from '../drawing/markup';
import {
  anchorTable,
  isSwitchedOff,
  pointTable,
  recordingCounts,
  recordingNote,
  uniquePointNames,
} from '../results/campaign-tables';
import { layoutPlan } from '../results/plan';
import { readingsText } from '../results/readings-text';
import { titleOnFloor } from '../results/result-plan';
import { type TableSpec, cellText, textColumn } from '../results/table';
import { type ReportPage, definitionList, paragraph, section } from './page';

const SOURCE_TEXT: Record<Recording['source'], string> = {
  serial: 'recorded from boards',
  simulated: 'simulated',
  typed: 'typed in',
  imported: 'imported from files',
};
const RIG_TEXT: Record<Campaign['capture']['rig'], string> = {
  wired: 'One board for each anchor',
  walking: 'A board that walks among transmitting anchors',
  gateway: 'One gateway for all anchors',
  carried: 'One board, carried from anchor to anchor',
  typed: 'No cable: averages read off each board',
};

/** A longer list of names is cut short. */
const MAX_LISTED_NAMES = 12;

/** A number as it was typed, with its unit. */
function formatExact(value: number, unit: string): string {
  return `${cellText(value, { title: '' })} ${unit}`.trimEnd();
}

/** A take's own setting overrides the campaign's, so there may be several values. */
function radioSettingText(
  { radio }: Campaign,
  recordings: Recording[],
  key: 'channel' | 'powerDbm',
  unit: string,
): string {
  const used = compact(recordings.map((recording) => recording[key] ?? radio[key]));
  const values = new Set(used.length > 0 ? used : compact([radio[key]]));
  return formatList([...values].map((value) => formatExact(value, unit))) || 'Not recorded';
}

function takeLengthText({ capture }: Campaign): string {
  if (capture.endBy === 'time') return formatExact(capture.secondsPerPoint, 's');
  const packets = formatCount(capture.packetsPerPoint, 'packet');
  return capture.endBy === 'burst' ? `${packets}, in one burst` : packets;
}

function pointsText({ points }: Campaign): string {
  const roleCounts = [...groupBy(points, ({ role }) => role)]
    .filter(([role]) => role !== 'none')
    .map(([role, { length }]) => `${length} for ${role === 'test' ? 'testing' : role}`);
  if (roleCounts.length === 0) return String(points.length);
  return `${points.length}, with ${formatList(roleCounts)}`;
}

function groupText(group: Group): string {
  if (group.heightM === null) return groupLabel(group);
  return `${groupLabel(group)} (tag at ${formatExact(group.heightM, 'm')})`;
}

/** Null if no group has a name or a height. */
function groupsText({ groups }: Campaign): string | null {
  if (!groups.some(({ name, heightM }) => name || heightM !== null)) return null;
  return formatList(groups.map(groupText), MAX_LISTED_NAMES);
}

function walksText(recordings: Recording[]): string | null {
  const walks = recordings.filter((recording) => recording.enabled && isWalk(recording));
  const testCount = walks.filter(({ role }) => role === 'test').length;
  return walks.length > 0
    ? `${walks.length - testCount} for calibration and ${testCount} for testing`
    : null;
}

function recordingsText(recordings: Recording[]): string {
  if (recordings.length === 0) return 'None';
  const readings = readingsText(recordings.flatMap(({ links }) => links));
  const sources = [...new Set(recordings.map(({ source }) => SOURCE_TEXT[source]))];
  return `${readings}, in ${formatList(recordingCounts(recordings))}, ${formatList(sources)}`;
}

export function setUpSection(
  page: ReportPage,
  campaign: Campaign,
  allRecordings: Recording[],
  recordedOn: string,
): Content {
  const { kind, anchors, radio, credit } = campaign;
  const recordings = allRecordings.filter(({ enabled }) => enabled);
  const anchorNames = anchors.map(({ name }) => name);
  // An imported campaign's capture settings are only defaults, and say nothing about its readings.
  const wasCaptured = recordings.some(({ source }) => source !== 'imported');
  const layout = layoutPlan(campaign, new Set(recordings.map(({ pointId }) => pointId)));
  const hasPointToDraw = layout.points.some(({ truth, distanceM }) => truth ?? distanceM);
  return section(
    'Set-up',
    paragraph(currentNotes(campaign)),
    definitionList([
      ['Source', credit],
      ['Anchors', formatList(anchorNames, MAX_LISTED_NAMES) || 'None'],
      ['Points', pointsText(campaign)],
      ['Walks', walksText(recordings)],
      ['Groups', groupsText(campaign)],
      ['Readings', recordingsText(recordings)],
      ['Recorded', recordedOn],
      ['Rig', wasCaptured && RIG_TEXT[campaign.capture.rig]],
      ['Length of a take', wasCaptured && takeLengthText(campaign)],
      ['Channel', radioSettingText(campaign, recordings, 'channel', '')],
      ['Transmit power', radioSettingText(campaign, recordings, 'powerDbm', 'dBm')],
      [
        'Antenna gains',
        `${formatExact(radio.tagGainDbi, 'dBi')} at the tag, ${formatExact(radio.anchorGainDbi, 'dBi')} at an anchor`,
      ],
    ]),
    hasPointToDraw &&
      campaign.floors.map(({ id }) =>
        page.plan({ ...layout, floorId: id, title: titleOnFloor(layout.title, campaign, id) }),
      ),
    kind === 'positioning' && anchors.some(positionOf) && page.table(anchorTable(campaign)),
  );
}

function itemTable(title: string, rows: string[][]): TableSpec {
  return {
    title,
    columns: ['What', 'Where', 'Note'].map((name) => textColumn(name)),
    rows: rows.map((cells, index) => ({ key: String(index), cells })),
  };
}

function takeRow(take: Recording, pointNames: Map<string | null, string>, reason = ''): string[] {
  const note = [reason, recordingNote(take)].filter(Boolean).join('. ');
  return [recordingLabel(take), pointNames.get(take.pointId) ?? '', note];
}

/** For each take that a retake in use replaced, a note that names the retake. */
function replacementNotes(recordings: Recording[]): Map<string, string> {
  const notesById = new Map<string, string>();
  for (const retake of recordings.filter(({ enabled }) => enabled)) {
    for (const id of retake.replaces) notesById.set(id, `Replaced by ${recordingLabel(retake)}`);
  }
  return notesById;
}

export function switchedOffSection(
  page: ReportPage,
  campaign: Campaign,
  recordings: Recording[],
): Content {
  const { anchors, points } = campaign;
  const pointNames = uniquePointNames(campaign);
  const reasons = replacementNotes(recordings);
  const rows = [
    ...anchors.filter(isSwitchedOff).map(({ name }) => ['Anchor', name, '']),
    ...points.filter(isSwitchedOff).map(({ id, note }) => ['Point', pointNames.get(id)!, note]),
    ...recordings
      .filter(isSwitchedOff)
      .map((take) => takeRow(take, pointNames, reasons.get(take.id))),
  ];
  return section(
    'Switched off',
    rows.length === 0
      ? paragraph('Nothing was switched off.')
      : page.table(itemTable('Left out of every result', rows)),
  );
}

/** The table of points, without its first column (“On”) and without any column that is empty. */
function pointsInUseTable(campaign: Campaign, recordings: Recording[]): TableSpec | null {
  const isInformative = campaign.kind === 'positioning' || campaign.points.some(({ note }) => note);
  if (!isInformative) return null;
  const { columns, rows } = pointTable(campaign, recordings);
  const rowsInUse = rows.filter(({ isSwitchedOff }) => !isSwitchedOff);
  if (rowsInUse.length === 0) return null;
  const isKept = (_: unknown, columnIndex: number): boolean =>
    columnIndex > 0 && rowsInUse.some(({ cells }) => (cells[columnIndex] ?? '') !== '');
  return {
    title: 'Points in use',
    columns: columns.filter(isKept),
    rows: rowsInUse.map((row) => ({ ...row, cells: row.cells.filter(isKept) })),
  };
}

function takeNotesTable(campaign: Campaign, recordings: Recording[]): TableSpec | null {
  const pointNames = uniquePointNames(campaign);
  const rows = recordings
    .filter((take) => take.enabled && recordingNote(take) !== '')
    .map((take) => takeRow(take, pointNames));
  return rows.length > 0 ? itemTable('Notes on the takes in use', rows) : null;
}

/** What the tables of results do not show: each point's role and loss, and the field notes. */
export function fieldRecordSection(
  page: ReportPage,
  campaign: Campaign,
  recordings: Recording[],
): Content {
  const tables = compact([
    pointsInUseTable(campaign, recordings),
    takeNotesTable(campaign, recordings),
  ]);
  if (tables.length === 0) return null;
  return section(
    'Field record',
    tables.map((table) => page.table(table)),
  );
}
