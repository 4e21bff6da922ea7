// The plan, chart and table of moving tags, as plain data.
import type { Replay, ReplaySnapshot } from '../../analysis/scoring/replay';
import type { Snapshot, TagState } from '../../analysis/tracking/tracker';
import type { Campaign } from '../../campaign/campaign';
import { positionOf } from '../../campaign/positions';
import { compact, evenSample } from '../../common/collections';
import type { Position } from '../../maths/geometry/position';
import type { Captioned } from './captions';
import type { ChartSpec, Datum, Series } from './chart';
import type { PlanSpec } from './plan';
import { withSettings } from './settings-text';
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
  const lacksRegion = snapshot.tags.some(({ fix }) => fix.ok && !fix.value.region);
  return {
    title: 'Tags on the plan',
    subject: snapshot.method.name,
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
      ...(!lacksRegion && { region: '95 % region' }),
      trail: 'Trail',
      ...(truths.size > 0 && { measured: 'True' }),
      ...(truePaths.some((path) => path.length > 0) && { path: 'True path' }),
    },
  };
}

/** Names the track, the method and its settings. */
function replayCaption(
  title: string,
  { trackName, method, settings, isPinned }: Replay,
): Captioned {
  return {
    title,
    subject: `${withSettings(method.name, settings)}, on ${trackName}`,
    cautions: isPinned ? ['Pinned values'] : [],
  };
}

/** What follows a track's mean error, to say what it is the mean of. */
export function trackScoringText({ scoredEveryS, scoredCount, notLocatedCount }: Replay): string {
  const rate = scoredEveryS > 1 ? `at one fix every ${scoredEveryS} s` : 'at one fix a second';
  if (notLocatedCount === 0) return rate;
  const total = (scoredCount + notLocatedCount).toLocaleString('en');
  return `${rate}, leaving out ${notLocatedCount.toLocaleString('en')} of ${total} that the method could not give`;
}

/** Each tag's whole path, up to its last estimate. */
export function trackPlan(campaign: Campaign, replay: Replay): PlanSpec {
  const { snapshots } = replay;
  const plan = tagPlan(campaign, {
    snapshot: snapshots.at(-1)!,
    trails: trailsOf(snapshots),
    truths: new Map(),
    truePaths: truePathsOf(snapshots),
  });
  const key = { ...plan.key, tag: 'Last estimate', trail: 'Estimated path' };
  return { ...plan, ...replayCaption('Path', replay), key };
}

function elapsedS(snapshots: ReplaySnapshot[], timeMs: number): number {
  return (timeMs - snapshots[0]!.timeMs) / 1000;
}

/** Each tag's error, with a gap wherever it was lost or its true position is unknown. */
export function trackErrorChart(replay: Replay): ChartSpec {
  const { snapshots } = replay;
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
    ...replayCaption('Error over time', replay),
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

export function trackTable(replay: Replay): TableSpec {
  const { snapshots } = replay;
  const method = withSettings(replay.method.name, replay.settings);
  return {
    ...replayCaption('Estimates along the track', replay),
    columns: [
      numberColumn('Time', 's', 2),
      textColumn('Tag'),
      ...positionColumns('Estimated', 2),
      numberColumn('95 % region', 'm²', 1),
      ...positionColumns('True', 2),
      numberColumn('Error', 'm', 2),
      textColumn('Method', { emphasis: 'muted' }),
    ],
    rows: snapshots.flatMap(({ timeMs, tags }) =>
      tags.map((state) => {
        const { tag, truth, errorM } = state;
        const timeS = elapsedS(snapshots, timeMs);
        return {
          key: `${timeMs} ${tag}`,
          cells: [
            timeS,
            tagName(tag),
            ...estimateCells(state),
            truth?.xM,
            truth?.yM,
            errorM,
            method,
          ],
        };
      }),
    ),
  };
}
