// Cuts a plan down to what is on the floor on show.
import type { Anchor, Campaign } from '../../campaign/campaign';
import type { Floor } from '../../campaign/floors';
import { positionOf } from '../../campaign/positions';
import { memoizeWeak } from '../../common/collections';
import type { Position } from '../../maths/geometry/position';
import { type PlanPoint, type PlanPosition, type PlanSpec, shownFloor } from '../results/plan';

export interface PlanAnchor {
  anchor: Anchor;
  position: Position;
  /** An index into the palette. */
  colour: number;
}

/** A plan with nothing left in it that is on another floor. */
export interface FloorView extends PlanSpec {
  floor: Floor;
  /** Those that have a position. */
  anchors: PlanAnchor[];
}

type FloorTest = (thing: { floorId?: string | null }) => boolean;

/** What is on no known floor shows on all of them, so that nothing can be lost from sight. */
export function floorTest(floors: Floor[], shownId: string): FloorTest {
  const otherIds = new Set<unknown>(floors.map(({ id }) => id).filter((id) => id !== shownId));
  return ({ floorId }) => !otherIds.has(floorId);
}

/** The stretches of a path that are on the floor. */
function stretchesOn(path: PlanPosition[], isOnFloor: FloorTest): PlanPosition[][] {
  const stretches: PlanPosition[][] = [[]];
  for (const position of path) {
    if (isOnFloor(position)) stretches.at(-1)!.push(position);
    else stretches.push([]);
  }
  return stretches.filter((stretch) => stretch.length > 0);
}

function anchorsOn({ anchors }: Campaign, isOnFloor: FloorTest): PlanAnchor[] {
  return anchors.flatMap((anchor, colour) => {
    const position = positionOf(anchor);
    return position && isOnFloor(anchor) ? [{ anchor, position, colour }] : [];
  });
}

/** A point shows on its true floor, or on its estimate's where the true one is not known. */
function isPointOn({ truth, estimate }: PlanPoint, isOnFloor: FloorTest): boolean {
  return isOnFloor((truth?.floorId ? truth : estimate) ?? {});
}

export const floorView = memoizeWeak((spec: PlanSpec): FloorView => {
  const floor = shownFloor(spec);
  const isOnFloor = floorTest(spec.campaign.floors, floor.id);
  const cut = (paths: PlanPosition[][]): PlanPosition[][] =>
    paths.flatMap((path) => stretchesOn(path, isOnFloor));
  return {
    ...spec,
    floor,
    anchors: anchorsOn(spec.campaign, isOnFloor),
    points: spec.points.filter((point) => isPointOn(point, isOnFloor)),
    backgroundPositions: spec.backgroundPositions?.filter(isOnFloor),
    anchorEstimates: spec.anchorEstimates?.filter(({ position }) => isOnFloor(position)),
    ranges: spec.ranges?.filter(({ centre }) => isOnFloor(centre)),
    truePaths: spec.truePaths && cut(spec.truePaths),
    tags: spec.tags?.map((tag) => ({
      ...tag,
      trail: cut(tag.trail),
      ...(!isOnFloor(tag.position ?? {}) && { position: null, region: undefined }),
      ...(!isOnFloor(tag.truth ?? {}) && { truth: undefined }),
    })),
  };
});
