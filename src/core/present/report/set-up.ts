// The parts of a report that say what was measured, and what was left out.
import { group as groupBy } from 'd3-array';
import { type Campaign, groupLabel } from '../../campaign/campaign';
import { type Recording, recordingLabel } from '../../campaign/recording';
import { readingCount } from '../../campaign/tally';
import { compact } from '../../common/collections';
import { formatCount, formatList } from '../../common/text';
import type { Content } from '../drawing/markup';
import {
  anchorTable,
  pointTable,
  recordingCounts,
  recordingFaults,
  uniquePointNames,
} from '../results/campaign-tables';
import { layoutPlan } from '../results/plan';
import { type TableSpec, cellText, textColumn } from '../results/table';
import { type ReportPage, definitionList, paragraph, section } from './page';

const SOURCES: Record<Recording['source'], string> = {
  serial: 'recorded from boards',
  simulated: 'simulated',
  typed: 'typed in',
  imported: 'imported from files',
};
const RIGS: Record<Campaign['capture']['rig'], string> = {
  wired: 'One board for each anchor',
  walking: 'A board that walks among transmitting anchors',
  gateway: 'One gateway for all anchors',
  carried: 'One board, carried from anchor to anchor',
  typed: 'No cable: averages read off each board',
};

/** A number as it was typed, with its unit. */
function exact(value: number, unit: string): string {
  return `${cellText(value, { title: '' })} ${unit}`.trimEnd();
}

/** A take's own value comes before the campaign's, so there may be several. */
function radioValues(
  { radio }: Campaign,
  recordings: Recording[],
  key: 'channel' | 'powerDbm',
  unit: string,
): string {
  const used = compact(recordings.map((recording) => recording[key] ?? radio[key]));
  const values = new Set(used.length > 0 ? used : compact([radio[key]]));
  return formatList([...values].map((value) => exact(value, unit))) || 'Not recorded';
}

function takeLength({ capture }: Campaign): string {
  if (capture.endBy === 'time') return exact(capture.secondsPerPoint, 's');
  return `${formatCount(capture.packetsPerPoint, 'packet')}${capture.endBy === 'burst' ? ', in one burst' : ''}`;
}

export function setUpSection(
  page: ReportPage,
  campaign: Campaign,
  all: Recording[],
  recordedOn: string,
): Content {
  const { kind, anchors, points, groups, radio, notes, credit } = campaign;
  const recordings = all.filter(({ enabled }) => enabled);
  const roles = [...groupBy(points, ({ role }) => role)]
    .filter(([role]) => role !== 'none')
    .map(([role, { length }]) => `${length} for ${role === 'test' ? 'testing' : role}`);
  const groupNames = groups.map(
    (group) =>
      `${groupLabel(group)}${group.heightM === null ? '' : ` (tag at ${exact(group.heightM, 'm')})`}`,
  );
  const sources = [...new Set(recordings.map(({ source }) => SOURCES[source]))];
  const summarised = recordings.some(({ links }) =>
    links.some((link) => link.summaries.length > 0),
  );
  // An imported campaign's capture settings are only defaults, and say nothing about its readings.
  const captured = recordings.some(({ source }) => source !== 'imported');
  const layout = layoutPlan(campaign, new Set(recordings.map(({ pointId }) => pointId)));
  const isPlaced = layout.marks.some(({ truth, distanceM }) => truth ?? distanceM);
  return section(
    'Set-up',
    paragraph(notes),
    definitionList([
      ['Source', credit],
      [
        'Anchors',
        formatList(
          anchors.map(({ name }) => name),
          12,
        ) || 'None',
      ],
      ['Points', `${points.length}${roles.length > 0 ? `, with ${formatList(roles)}` : ''}`],
      [
        'Groups',
        groups.some(({ name, heightM }) => name || heightM !== null) && formatList(groupNames, 12),
      ],
      [
        'Readings',
        recordings.length === 0
          ? 'None'
          : `${readingCount(recordings).toLocaleString('en')} in ${formatList(recordingCounts(recordings))}, ${formatList(sources)}${summarised ? '. A mean with no raw packets behind it counts as one' : ''}`,
      ],
      ['Recorded', recordedOn],
      ['Rig', captured && RIGS[campaign.capture.rig]],
      ['Length of a take', captured && takeLength(campaign)],
      ['Channel', radioValues(campaign, recordings, 'channel', '')],
      ['Transmit power', radioValues(campaign, recordings, 'powerDbm', 'dBm')],
      [
        'Antenna gains',
        `${exact(radio.tagGainDbi, 'dBi')} at the tag, ${exact(radio.anchorGainDbi, 'dBi')} at an anchor`,
      ],
    ]),
    isPlaced && page.plan(layout),
    kind === 'positioning' && anchors.length > 0 && page.table(anchorTable(campaign)),
  );
}

function itemTable(title: string, rows: string[][]): TableSpec {
  return {
    title,
    columns: ['What', 'Where', 'Note'].map((name) => textColumn(name)),
    rows: rows.map((cells, at) => ({ key: String(at), cells })),
  };
}

function takeRow(take: Recording, places: Map<string | null, string>, why = ''): string[] {
  const note = [why, ...recordingFaults(take), take.note].filter(Boolean).join('. ');
  return [recordingLabel(take), places.get(take.pointId) ?? '', note];
}

export function switchedOffSection(
  page: ReportPage,
  campaign: Campaign,
  recordings: Recording[],
): Content {
  const places = uniquePointNames(campaign);
  const retakes = new Map(
    recordings.flatMap((take) =>
      take.enabled
        ? take.replaces.map((id) => [id, `Replaced by ${recordingLabel(take)}`] as const)
        : [],
    ),
  );
  const isOff = ({ enabled }: { enabled: boolean }): boolean => !enabled;
  const rows = [
    ...campaign.anchors.filter(isOff).map(({ name }) => ['Anchor', name, '']),
    ...campaign.points.filter(isOff).map(({ id, note }) => ['Point', places.get(id)!, note]),
    ...recordings.filter(isOff).map((take) => takeRow(take, places, retakes.get(take.id))),
  ];
  return section(
    'Switched off',
    rows.length === 0
      ? paragraph('Nothing was switched off.')
      : page.table(itemTable('Left out of every result', rows)),
  );
}

/** What the tables of results do not show: each point's role and loss, and what was noted in the field. */
export function fieldRecordSection(
  page: ReportPage,
  campaign: Campaign,
  recordings: Recording[],
): Content {
  const places = uniquePointNames(campaign);
  const noted = recordings.filter(
    (take) => take.enabled && (take.note || recordingFaults(take).length > 0),
  );
  const { columns, rows } = pointTable(campaign, recordings);
  const used = rows.filter(({ off }) => !off);
  const kept = (_: unknown, at: number): boolean =>
    at > 0 && used.some(({ cells }) => (cells[at] ?? '') !== '');
  const worthListing = campaign.kind === 'positioning' || campaign.points.some(({ note }) => note);
  const content = [
    worthListing &&
      used.length > 0 &&
      page.table({
        title: 'Points in use',
        columns: columns.filter(kept),
        rows: used.map((row) => ({ ...row, cells: row.cells.filter(kept) })),
      }),
    noted.length > 0 &&
      page.table(
        itemTable(
          'Notes on the takes in use',
          noted.map((take) => takeRow(take, places)),
        ),
      ),
  ];
  return content.some(Boolean) && section('Field record', content);
}
