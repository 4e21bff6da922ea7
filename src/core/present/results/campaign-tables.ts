// The tables of what a campaign holds, as plain data.
import { group as groupBy } from 'd3-array';
import {
  type Anchor,
  type Campaign,
  type Point,
  groupLabel,
  pointLabel,
} from '../../campaign/campaign';
import { conditionOf } from '../../campaign/conditions';
import { floorLabel } from '../../campaign/floor-labels';
import { pointsWithHeights, positionOf } from '../../campaign/positions';
import { type Recording, recordingLabel } from '../../campaign/recording';
import { lossRate } from '../../campaign/tally';
import { byId, compact } from '../../common/collections';
import { formatCount } from '../../common/text';
import { packetsBehind } from './readings-text';
import {
  type TableCell,
  type TableColumn,
  type TableSpec,
  numberColumn,
  textColumn,
} from './table';

const RECEPTION_COLUMNS: TableColumn[] = [{ title: 'Readings' }, numberColumn('Loss', '%', 1)];

function receptionCells(recordings: Recording[]): TableCell[] {
  const links = recordings.flatMap((recording) => recording.links);
  const loss = lossRate(links);
  return [packetsBehind(links), loss === null ? null : 100 * loss];
}

function yesOrNo(enabled: boolean): string {
  return enabled ? 'Yes' : 'No';
}

/** The takes and the tracks, each as a count such as “3 takes”. */
export function recordingCounts(recordings: Recording[]): string[] {
  return [...groupBy(recordings, ({ kind }) => kind)]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([kind, ofKind]) => formatCount(ofKind.length, kind));
}

export function isSwitchedOff({ enabled }: { enabled: boolean }): boolean {
  return !enabled;
}

export function switchedOffCounts(
  { anchors, points }: Campaign,
  recordings: Recording[],
): string[] {
  const anchorCount = anchors.filter(isSwitchedOff).length;
  const pointCount = points.filter(isSwitchedOff).length;
  return compact([
    anchorCount > 0 ? formatCount(anchorCount, 'anchor') : null,
    pointCount > 0 ? formatCount(pointCount, 'point') : null,
    ...recordingCounts(recordings.filter(isSwitchedOff)),
  ]);
}

/** Each point's name by its id, with its group added where the name is missing or shared. */
export function uniquePointNames({ points, groups }: Campaign): Map<string | null, string> {
  const groupsById = byId(groups);
  const pointsByName = groupBy(points, ({ name }) => name);
  const uniqueName = (point: Point): string => {
    const isUnique = point.name !== '' && pointsByName.get(point.name)?.length === 1;
    if (isUnique) return point.name;
    return `${pointLabel(point)}, ${groupLabel(groupsById.get(point.groupId))}`;
  };
  return new Map(points.map((point) => [point.id, uniqueName(point)]));
}

function coordinateColumns({ floors }: Campaign): TableColumn[] {
  const axes = ['x', 'y', 'z'].map((axis) => numberColumn(axis, 'm'));
  return floors.length > 1 ? [textColumn('Floor'), ...axes] : axes;
}

function coordinateCells(
  { floors }: Campaign,
  { floorId, xM, yM, zM }: Anchor | Point,
): TableCell[] {
  const axes = [xM, yM, zM];
  return floors.length > 1 ? [floorId && floorLabel(floors, floorId), ...axes] : axes;
}

/** The anchors that have a position. */
export function anchorTable(campaign: Campaign): TableSpec {
  return {
    title: 'Anchors',
    columns: [textColumn('Anchor'), ...coordinateColumns(campaign)],
    rows: campaign.anchors.filter(positionOf).map((anchor) => ({
      key: anchor.id,
      cells: [
        anchor.enabled ? anchor.name : `${anchor.name} (off)`,
        ...coordinateCells(campaign, anchor),
      ],
    })),
  };
}

/** Every anchor, with how many takes heard it, by which a useless one is found. */
export function anchorUseTable(campaign: Campaign, recordings: Recording[]): TableSpec {
  const takeCounts = new Map<string | null, number>();
  for (const { links } of recordings.filter(({ enabled }) => enabled)) {
    const heard = links.filter((link) => packetsBehind([link]) > 0);
    for (const anchorId of new Set(heard.map((link) => link.anchorId))) {
      takeCounts.set(anchorId, (takeCounts.get(anchorId) ?? 0) + 1);
    }
  }
  const hasPositions = campaign.anchors.some(positionOf);
  return {
    title: 'Anchors',
    columns: [
      textColumn('On'),
      textColumn('Anchor'),
      ...(hasPositions ? coordinateColumns(campaign) : []),
      { title: 'Takes that heard it' },
    ],
    rows: campaign.anchors.map((anchor) => ({
      key: anchor.id,
      isSwitchedOff: !anchor.enabled,
      cells: [
        yesOrNo(anchor.enabled),
        anchor.name,
        ...(hasPositions ? coordinateCells(campaign, anchor) : []),
        takeCounts.get(anchor.id) ?? 0,
      ],
    })),
  };
}

function roleAndCoordinateCells(campaign: Campaign, point: Point): TableCell[] {
  return [point.role === 'none' ? '' : point.role, ...coordinateCells(campaign, point)];
}

export function pointTable(campaign: Campaign, recordings: Recording[]): TableSpec {
  const groupsById = byId(campaign.groups);
  const takesByPoint = groupBy(
    recordings.filter(({ enabled }) => enabled),
    ({ pointId }) => pointId,
  );
  const isPositioning = campaign.kind === 'positioning';
  return {
    title: 'Points',
    columns: [
      textColumn('On'),
      textColumn('Point'),
      textColumn('Group'),
      ...(isPositioning ? [textColumn('Role'), ...coordinateColumns(campaign)] : []),
      ...RECEPTION_COLUMNS,
      textColumn('Note'),
    ],
    rows: pointsWithHeights(campaign).map((point) => ({
      key: point.id,
      isSwitchedOff: !point.enabled,
      cells: [
        yesOrNo(point.enabled),
        pointLabel(point),
        groupLabel(groupsById.get(point.groupId)),
        ...(isPositioning ? roleAndCoordinateCells(campaign, point) : []),
        ...receptionCells(takesByPoint.get(point.id) ?? []),
        point.note,
      ],
    })),
  };
}

export function recordingFaults({ finished, links }: Recording): string[] {
  return compact([
    finished ? null : 'Cut short',
    links.some(({ gaps }) => gaps.length > 0) ? 'Gap' : null,
  ]);
}

/** A recording's faults, followed by the user's note. */
export function recordingNote(recording: Recording): string {
  return [...recordingFaults(recording), recording.note].filter(Boolean).join('. ');
}

export function takeTable(
  campaign: Campaign,
  recordings: Recording[],
  formatDate: (timeMs: number | null) => string,
): TableSpec {
  const pointNames = uniquePointNames(campaign);
  const hasConditions = new Set(recordings.map(conditionOf)).size > 1;
  return {
    title: 'Takes',
    columns: [
      ...['On', 'Take', 'Point', 'Recorded', 'Source'].map((title) => textColumn(title)),
      ...(hasConditions ? [textColumn('Condition')] : []),
      ...RECEPTION_COLUMNS,
      textColumn('Note'),
    ],
    rows: recordings.map((take) => ({
      key: take.id,
      isSwitchedOff: !take.enabled,
      cells: [
        yesOrNo(take.enabled),
        recordingLabel(take),
        pointNames.get(take.pointId) ?? '',
        formatDate(take.startedAtMs),
        take.source,
        ...(hasConditions ? [conditionOf(take)] : []),
        ...receptionCells([take]),
        recordingNote(take),
      ],
    })),
  };
}
