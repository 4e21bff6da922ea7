// The plan, chart and table of a replayed track, as plain data.
import type { Replay, ReplaySnapshot, ReplayedTag } from '../../analysis/scoring/replay';
import type { TagState } from '../../analysis/tracking/tracker';
import type { Campaign } from '../../campaign/campaign';
import { compact, evenSample } from '../../common/collections';
import { formatInteger } from '../../common/text';
import type { Captioned } from './captions';
import type { ChartSpec, Datum, Series } from './chart';
import { type PlaceColumns, placeColumns, placeOfFix } from './place-cells';
import type { PlanPosition, PlanSpec, PlanTag } from './plan';
import { titleOnFloor } from './result-plan';
import { withSettings } from './settings-text';
import { type TableCell, type TableSpec, numberColumn, positionColumns, textColumn } from './table';
import { tagPlan } from './tag-plan';
import { tagName, trailsOf } from './trails';

/** A longer track is sampled for its chart. */
const MAX_CHART_VALUES = 800;

/** Each tag's true path. A tag keeps its index, and the last snapshot has every tag. */
export function truePathsOf(snapshots: ReplaySnapshot[]): PlanPosition[][] {
  return (snapshots.at(-1)?.tags ?? []).map((_, tagIndex) =>
    compact(snapshots.map(({ tags }) => tags[tagIndex]?.truth)),
  );
}

const HINDSIGHT_LABEL = 'Smoothed, with hindsight';
/** A lone tag has the accent colour, so its smoothed track takes the palette's second. */
const HINDSIGHT_COLOUR = 1;

/** Each tag's whole smoothed path, with its position at one snapshot. */
export function smoothedTagsOf(snapshots: ReplaySnapshot[]): (shown: ReplaySnapshot) => PlanTag[] {
  const trails = trailsOf(
    snapshots.map((snapshot) => ({
      ...snapshot,
      tags: snapshot.tags.map((state) => ({ ...state, fix: (state.smoothed ?? state).fix })),
    })),
  );
  return ({ tags }) =>
    tags.map(({ tag, smoothed }, index) => ({
      name: tags.length > 1 ? `${tagName(tag)}, with hindsight` : 'With hindsight',
      colour: tags.length > 1 ? index : HINDSIGHT_COLOUR,
      position: smoothed?.fix.ok ? placeOfFix(smoothed.fix.value) : null,
      trail: trails.get(tag) ?? [],
      isSecondary: true,
    }));
}

export function hasHindsight({ snapshots }: Replay): boolean {
  return snapshots.some(({ tags }) => tags.some(({ smoothed }) => smoothed));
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
  const total = formatInteger(scoredCount + notLocatedCount);
  return `${rate}, leaving out ${formatInteger(notLocatedCount)} of ${total} that the method could not give`;
}

/** The floors that a tag was put on, from the lowest. There is always at least one. */
export function visitedFloorIds({ floors }: Campaign, { snapshots }: Replay): string[] {
  const visited = new Set(
    snapshots.flatMap(({ tags }) => tags).map(({ fix }) => fix.ok && fix.value.floorId),
  );
  const ids = floors.map(({ id }) => id);
  return ids.some((id) => visited.has(id)) ? ids.filter((id) => visited.has(id)) : ids.slice(0, 1);
}

/** Each tag's whole path on one floor, up to its last estimate. */
export function trackPlan(
  campaign: Campaign,
  replay: Replay,
  floorId: string,
  showsHindsight = false,
): PlanSpec {
  const { snapshots } = replay;
  const scene = {
    snapshot: snapshots.at(-1)!,
    trails: trailsOf(snapshots),
    truths: new Map(),
    truePaths: truePathsOf(snapshots),
    walkedPlaces: replay.walkedPlaces,
    smoothedTags: showsHindsight ? smoothedTagsOf(snapshots)(snapshots.at(-1)!) : [],
  };
  const plan = tagPlan(campaign, scene, floorId);
  const key = { ...plan.key, tag: 'Last estimate', trail: 'Estimated path' };
  return { ...plan, ...replayCaption(titleOnFloor('Path', campaign, floorId), replay), key };
}

function elapsedS(snapshots: ReplaySnapshot[], timeMs: number): number {
  return (timeMs - snapshots[0]!.timeMs) / 1000;
}

/** Each tag's error, with a gap wherever it was lost or its true position is unknown. */
export function trackErrorChart(replay: Replay, showsHindsight = false): ChartSpec {
  const { snapshots } = replay;
  const allTags = snapshots.at(-1)?.tags ?? [];
  const seriesOf = (
    look: Omit<Series, 'data'>,
    errorOf: (tags: ReplayedTag[]) => number | null | undefined,
  ): Series => {
    const values = snapshots.map(({ timeMs, tags }): Datum => ({
      x: elapsedS(snapshots, timeMs),
      y: errorOf(tags) ?? NaN,
    }));
    return { ...look, data: evenSample(values, MAX_CHART_VALUES), values };
  };
  const isLone = allTags.length === 1;
  const series = allTags.flatMap(({ tag }, index) => {
    const loneLabel = showsHindsight ? 'Live' : '';
    const live = seriesOf(
      { label: isLone ? loneLabel : tagName(tag), colour: index, style: 'line' },
      (tags) => tags[index]?.errorM,
    );
    if (!showsHindsight) return [live];
    const label = isLone ? HINDSIGHT_LABEL : `${tagName(tag)}, with hindsight`;
    const colour = isLone ? HINDSIGHT_COLOUR : index;
    return [
      live,
      seriesOf({ label, colour, style: 'dashed' }, (tags) => tags[index]?.smoothed?.errorM),
    ];
  });
  return {
    ...replayCaption('Error over time', replay),
    x: { title: 'Time (s)', fromZero: true },
    y: { title: 'Error (m)', fromZero: true },
    series,
  };
}

function estimateCells({ fix, lost }: TagState, { columns, cellsOf }: PlaceColumns): TableCell[] {
  if (fix.ok) return [...cellsOf(placeOfFix(fix.value)), fix.value.region?.areaM2];
  const remark = lost ? 'Lost' : 'Not located';
  return [{ value: null, remark, span: columns.length + 1 }, ...cellsOf(null)];
}

function hindsightCells({ smoothed }: ReplayedTag): TableCell[] {
  const position = smoothed?.fix.ok ? smoothed.fix.value.position : null;
  return [position?.xM, position?.yM, smoothed?.errorM];
}

export function trackTable(campaign: Campaign, replay: Replay, showsHindsight = false): TableSpec {
  const estimate = placeColumns(campaign, 'Estimated', 2);
  const { snapshots } = replay;
  const method = withSettings(replay.method.name, replay.settings);
  return {
    ...replayCaption('Estimates along the track', replay),
    columns: [
      numberColumn('Time', 's', 2),
      textColumn('Tag'),
      ...estimate.columns,
      numberColumn('95 % region', 'm²', 1),
      ...positionColumns('True', 2),
      numberColumn('Error', 'm', 2),
      textColumn('Method', { emphasis: 'muted' }),
      ...(showsHindsight
        ? [...positionColumns('Hindsight', 2), numberColumn('Hindsight error', 'm', 2)]
        : []),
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
            ...estimateCells(state, estimate),
            truth?.xM,
            truth?.yM,
            errorM,
            method,
            ...(showsHindsight ? hindsightCells(state) : []),
          ],
        };
      }),
    ),
  };
}
