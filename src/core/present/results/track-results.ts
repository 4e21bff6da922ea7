// The plan, chart and table of moving tags, as plain data.
import type { ReplaySnapshot } from '../../analysis/scoring/replay';
import type { Snapshot } from '../../analysis/tracking/tracker';
import type { Campaign } from '../../campaign/campaign';
import { positionOf } from '../../campaign/positions';
import { compact, evenSample } from '../../common/collections';
import type { Position } from '../../maths/geometry/position';
import type { ChartSpec, Datum, Series } from './chart';
import type { PlanSpec } from './plan';
import { type TableSpec, numberColumn, positionColumns, textColumn } from './table';
import { tagName, trailsOf } from './trails';

const MAX_FRAMES = 800;

export interface TagScene {
  snapshot: Snapshot;
  trails: Map<string, Position[][]>;
  /** The true positions that are known, by tag. */
  truths: Map<string, Position>;
  truePaths: Position[][];
}

export function truePathsOf(frames: ReplaySnapshot[]): Position[][] {
  return (frames.at(-1)?.tags ?? []).map((_, tag) =>
    compact(frames.map(({ tags }) => tags[tag]?.truth)),
  );
}

/** The tags at one moment. */
export function tagPlan(campaign: Campaign, scene: TagScene): PlanSpec {
  const { snapshot: frame, trails, truths, truePaths } = scene;
  const others = compact(campaign.points.filter(({ enabled }) => enabled).map(positionOf));
  return {
    title: 'Tags on the plan',
    campaign,
    marks: [],
    others,
    truePaths,
    tags: frame.tags.map(({ tag, fix }, index) => ({
      name: tagName(tag),
      colour: frame.tags.length > 1 ? index : null,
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
export function trackPlan(campaign: Campaign, subject: string, frames: ReplaySnapshot[]): PlanSpec {
  const plan = tagPlan(campaign, {
    snapshot: frames.at(-1)!,
    trails: trailsOf(frames),
    truths: new Map(),
    truePaths: truePathsOf(frames),
  });
  const key = { ...plan.key, tag: 'Last estimate', trail: 'Estimated path' };
  return { ...plan, title: 'Path', subject, key };
}

function elapsedS(frames: ReplaySnapshot[], timeMs: number): number {
  return (timeMs - frames[0]!.timeMs) / 1000;
}

/** Each tag's error, with a gap wherever it was lost or its true position is unknown. */
export function trackErrorChart(subject: string, frames: ReplaySnapshot[]): ChartSpec {
  const series = (frames.at(-1)?.tags ?? []).map(({ tag }, colour, all): Series => {
    const values = frames.map(({ timeMs, tags }): Datum => ({
      x: elapsedS(frames, timeMs),
      y: tags[colour]?.errorM ?? NaN,
    }));
    const label = all.length > 1 ? tagName(tag) : '';
    return { label, colour, style: 'line', data: evenSample(values, MAX_FRAMES), values };
  });
  return {
    title: 'Error over time',
    subject,
    x: { title: 'Time (s)', fromZero: true },
    y: { title: 'Error (m)', fromZero: true },
    series,
  };
}

export function trackTable(subject: string, frames: ReplaySnapshot[]): TableSpec {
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
    rows: frames.flatMap(({ timeMs, tags }) =>
      tags.map(({ tag, fix, lost, truth, errorM }) => {
        const estimate = fix.ok
          ? [fix.value.position.xM, fix.value.position.yM, fix.value.region?.areaM2]
          : [{ value: null, remark: lost ? 'Lost' : 'Not located', span: 3 }, null, null];
        const timeS = elapsedS(frames, timeMs);
        return {
          key: `${timeMs} ${tag}`,
          cells: [timeS, tagName(tag), ...estimate, truth?.xM, truth?.yM, errorM],
        };
      }),
    ),
  };
}
