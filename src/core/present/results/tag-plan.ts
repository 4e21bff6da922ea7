// The plan of moving tags at one moment, as plain data.
import type { Snapshot } from '../../analysis/tracking/tracker';
import type { Campaign } from '../../campaign/campaign';
import { positionOf } from '../../campaign/positions';
import { memoizeWeak } from '../../common/collections';
import { placeOfFix } from './place-cells';
import type { PlanPosition, PlanSpec, PlanTag } from './plan';
import { titleOnFloor } from './result-plan';
import { tagName } from './trails';

export interface TagScene {
  snapshot: Snapshot;
  trails: Map<string, PlanPosition[][]>;
  /** The true positions that are known, by tag. */
  truths: Map<string, PlanPosition>;
  truePaths: PlanPosition[][];
  /** Where the walks that calibrate have been. */
  walkedPlaces?: PlanPosition[];
  /** The same tags with hindsight. */
  smoothedTags?: PlanTag[];
}

/** Cached, since a plan is drawn many times a second and a survey may have thousands of points. */
const surveyedPlaces = memoizeWeak(({ points }: Campaign): PlanPosition[] =>
  points.flatMap((point) => {
    const position = point.enabled && positionOf(point);
    return position ? { xM: position.xM, yM: position.yM, floorId: point.floorId } : [];
  }),
);

/** The tags on one floor, at one moment. */
export function tagPlan(campaign: Campaign, scene: TagScene, floorId: string): PlanSpec {
  const { snapshot, trails, truths, truePaths, walkedPlaces = [], smoothedTags = [] } = scene;
  const backgroundPositions = surveyedPlaces(campaign).concat(walkedPlaces);
  const lacksRegion = snapshot.tags.some(({ fix }) => fix.ok && !fix.value.region);
  return {
    title: titleOnFloor('Tags on the plan', campaign, floorId),
    subject: snapshot.method.name,
    campaign,
    floorId,
    points: [],
    backgroundPositions,
    truePaths,
    tags: [
      ...smoothedTags,
      ...snapshot.tags.map(({ tag, fix }, index) => ({
        name: tagName(tag),
        colour: snapshot.tags.length > 1 ? index : null,
        position: fix.ok ? placeOfFix(fix.value) : null,
        region: fix.ok && fix.value.floorId === floorId ? fix.value.region : undefined,
        truth: truths.get(tag),
        trail: trails.get(tag) ?? [],
      })),
    ],
    key: {
      tag: 'Estimate',
      ...(!lacksRegion && { region: '95 % region' }),
      trail: 'Trail',
      ...(truths.size > 0 && { measured: 'True' }),
      ...(truePaths.some((path) => path.length > 0) && { path: 'True path' }),
    },
  };
}
