// The tables of what a campaign holds, as plain data.
import { group as groupBy } from 'd3-array';
import { type Campaign, groupLabel, pointLabel } from '../../campaign/campaign';
import { pointsWithHeights } from '../../campaign/positions';
import { type Recording, recordingLabel } from '../../campaign/recording';
import { lossRate, readingCount } from '../../campaign/tally';
import { byId, compact } from '../../common/collections';
import { formatCount } from '../../common/text';
import {
  type TableCell,
  type TableColumn,
  type TableSpec,
  numberColumn,
  textColumn,
} from './table';

const PLACE = ['x', 'y', 'z'].map((axis) => numberColumn(axis, 'm'));
const HEARD: TableColumn[] = [{ title: 'Readings' }, numberColumn('Loss', '%', 1)];

function heardCells(recordings: Recording[]): TableCell[] {
  const loss = lossRate(recordings.flatMap(({ links }) => links));
  return [readingCount(recordings), loss === null ? null : 100 * loss];
}

function yesOrNo(on: boolean): string {
  return on ? 'Yes' : 'No';
}

/** Takes and tracks, counted apart. */
export function recordingCounts(recordings: Recording[]): string[] {
  return [...groupBy(recordings, ({ kind }) => kind)]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([kind, ofKind]) => formatCount(ofKind.length, kind));
}

export function switchedOffCounts({ anchors, points }: Campaign, all: Recording[]): string[] {
  const off = <T extends { enabled: boolean }>(items: T[]): T[] =>
    items.filter(({ enabled }) => !enabled);
  return [
    ...Object.entries({ anchor: off(anchors), point: off(points) })
      .filter(([, items]) => items.length > 0)
      .map(([noun, items]) => formatCount(items.length, noun)),
    ...recordingCounts(off(all)),
  ];
}

/** Names a point so that it can be told from its namesake in another group. */
export function uniquePointNames({ points, groups }: Campaign): Map<string | null, string> {
  const groupsById = byId(groups);
  const namesakes = groupBy(points, ({ name }) => name);
  return new Map(
    points.map((point) => [
      point.id,
      point.name && namesakes.get(point.name)!.length === 1
        ? point.name
        : `${pointLabel(point)}, ${groupLabel(groupsById.get(point.groupId))}`,
    ]),
  );
}

export function anchorTable({ anchors }: Campaign): TableSpec {
  return {
    title: 'Anchors',
    columns: [textColumn('Anchor'), ...PLACE],
    rows: anchors.map(({ id, name, enabled, xM, yM, zM }) => ({
      key: id,
      cells: [enabled ? name : `${name} (off)`, xM, yM, zM],
    })),
  };
}

export function pointTable(campaign: Campaign, recordings: Recording[]): TableSpec {
  const groups = byId(campaign.groups);
  const takesAt = groupBy(
    recordings.filter(({ enabled }) => enabled),
    ({ pointId }) => pointId,
  );
  const placed = campaign.kind === 'positioning';
  return {
    title: 'Points',
    columns: [
      textColumn('On'),
      textColumn('Point'),
      textColumn('Group'),
      ...(placed ? [textColumn('Role'), ...PLACE] : []),
      ...HEARD,
      textColumn('Note'),
    ],
    rows: pointsWithHeights(campaign).map((point) => ({
      key: point.id,
      off: !point.enabled,
      cells: [
        yesOrNo(point.enabled),
        pointLabel(point),
        groupLabel(groups.get(point.groupId)),
        ...(placed ? [point.role === 'none' ? '' : point.role, point.xM, point.yM, point.zM] : []),
        ...heardCells(takesAt.get(point.id) ?? []),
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

export function takeTable(
  campaign: Campaign,
  recordings: Recording[],
  dateOf: (timeMs: number | null) => string,
): TableSpec {
  const places = uniquePointNames(campaign);
  return {
    title: 'Takes',
    columns: [
      ...['On', 'Take', 'Point', 'Recorded', 'Source'].map((title) => textColumn(title)),
      ...HEARD,
      textColumn('Note'),
    ],
    rows: recordings.map((take) => ({
      key: take.id,
      off: !take.enabled,
      cells: [
        yesOrNo(take.enabled),
        recordingLabel(take),
        places.get(take.pointId) ?? '',
        dateOf(take.startedAtMs),
        take.source,
        ...heardCells([take]),
        [...recordingFaults(take), take.note].filter(Boolean).join('. '),
      ],
    })),
  };
}
