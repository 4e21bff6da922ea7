// The plan, chart and table of moving tags, as plain data.
import type { ReplaySnapshot } from '../../analysis/scoring/replay';
import type { Snapshot, TagState } from '../../analysis/tracking/tracker';
import type { Campaign } from '../../campaign/campaign';
import { positionOf } from '../../campaign/positions';
import { compact, evenSample } from '../../common/collections';
import type { Position } from '../../maths/geometry/position';
import type { ChartSpec, Datum, Series } from './chart';
import type { PlanSpec } from './plan';
import { type TableCell, type TableSpec, numberColumn, positionColumns, textColumn } from './table';
import { tagName, trailsOf } from './trails';

/** A longer track is sampled for its chart. */
const MAX_CHART_VALUES = 800;

export interface TagScene {
  snapshot: Snapshot;
  trails: Map<string, Position[][]>;
  /** The true positions that are known, by tag. */
  truths: Map<string, Position>;
  truePaths: Position[][];
}

/** Each tag's true path. A tag keeps its index, and the last snapshot has every tag. */
export function truePathsOf(snapshots: ReplaySnapshot[]): Position[][] {
  return (snapshots.at(-1)?.tags ?? []).map((_, tagIndex) =>
    compact(snapshots.map(({ tags }) => tags[tagIndex]?.truth)),
  );
}

/** The tags at one moment. */
export function tagPlan(campaign: Campaign, scene: TagScene): PlanSpec {
  const { snapshot, trails, truths, truePaths } = scene;
  const backgroundPositions = compact(
    campaign.points.filter(({ enabled }) => enabled).map(positionOf),
  );
  return {
    title: 'Tags on the plan',
    campaign,
    points: [],
    backgroundPositions,
    truePaths,
    tags: snapshot.tags.map(({ tag, fix }, index) => ({
      name: tagName(tag),
      colour: snapshot.tags.length > 1 ? index : null,
      position: fix.ok ? fix.value.position : null,
      region: fix.ok ? fix.value.region : undefined,
      truth: truths.get(tag),
      trail: trails.get(tag) ?? [],
    })),
    key: {
      tag: 'Estimate',
      region: '95 % region',
      trail: 'Trail',
      ...(truths.size > 0 && { measured: 'True' }),
      ...(truePaths.some((path) => path.length > 0) && { path: 'True path' }),
    },
  };
}

/** Each tag's whole path, up to its last estimate. */
export function trackPlan(
  campaign: Campaign,
  subject: string,
  snapshots: ReplaySnapshot[],
): PlanSpec {
  const plan = tagPlan(campaign, {
    snapshot: snapshots.at(-1)!,
    trails: trailsOf(snapshots),
    truths: new Map(),
    truePaths: truePathsOf(snapshots),
  });
  const key = { ...plan.key, tag: 'Last estimate', trail: 'Estimated path' };
  return { ...plan, title: 'Path', subject, key };
}

function elapsedS(snapshots: ReplaySnapshot[], timeMs: number): number {
  return (timeMs - snapshots[0]!.timeMs) / 1000;
}

/** Each tag's error, with a gap wherever it was lost or its true position is unknown. */
export function trackErrorChart(subject: string, snapshots: ReplaySnapshot[]): ChartSpec {
  const allTags = snapshots.at(-1)?.tags ?? [];
  const series = allTags.map(({ tag }, tagIndex): Series => {
    const values = snapshots.map(({ timeMs, tags }): Datum => ({
      x: elapsedS(snapshots, timeMs),
      y: tags[tagIndex]?.errorM ?? NaN,
    }));
    const label = allTags.length > 1 ? tagName(tag) : '';
    const data = evenSample(values, MAX_CHART_VALUES);
    return { label, colour: tagIndex, style: 'line', data, values };
  });
  return {
    title: 'Error over time',
    subject,
    x: { title: 'Time (s)', fromZero: true },
    y: { title: 'Error (m)', fromZero: true },
    series,
  };
}

function estimateCells({ fix, lost }: TagState): TableCell[] {
  if (!fix.ok) return [{ value: null, remark: lost ? 'Lost' : 'Not located', span: 3 }, null, null];
  const { position, region } = fix.value;
  return [position.xM, position.yM, region?.areaM2];
}

export function trackTable(subject: string, snapshots: ReplaySnapshot[]): TableSpec {
  return {
    title: 'Estimates along the track',
    subject,
    columns: [
      numberColumn('Time', 's', 2),
      textColumn('Tag'),
      ...positionColumns('Estimated', 2),
      numberColumn('95 % region', 'm²', 1),
      ...positionColumns('True', 2),
      numberColumn('Error', 'm', 2),
    ],
    rows: snapshots.flatMap(({ timeMs, tags }) =>
      tags.map((state) => {
        const { tag, truth, errorM } = state;
        const timeS = elapsedS(snapshots, timeMs);
        return {
          key: `${timeMs} ${tag}`,
          cells: [timeS, tagName(tag), ...estimateCells(state), truth?.xM, truth?.yM, errorM],
        };
      }),
    ),
  };
}
