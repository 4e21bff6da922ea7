// How far each part of a floor lies from surveyed ground. That is where a radio map is unsure.
import { min, pairs } from 'd3-array';
import { type Floor, floorOf } from '../../campaign/floors';
import { positionOf } from '../../campaign/positions';
import type { StoredCampaign, Waypoint } from '../../campaign/recording';
import { type Grid, cellCentres, gridOver } from '../../maths/geometry/grid';
import { boundingBox, longerSideM, sidesM } from '../../maths/geometry/plane';
import { cornersOfBox, distanceOutsideM } from '../../maths/geometry/polygon';
import type { Position } from '../../maths/geometry/position';
import { type Side, distanceToSideM } from '../../maths/geometry/sides';
import { mean } from '../../maths/statistics';
import { plannedArea } from './cramer-rao';

const CELL_COUNT = 1500;
/** Ground is far from the survey beyond this distance or, on a large floor, this share of its length. */
const FAR_M = 3;
const FAR_SHARE = 0.02;

export interface Coverage {
  grid: Grid;
  /** From each cell to the nearest measured point or walk. It is 0 outside the area. */
  distancesM: number[];
  farM: number;
  /** The share of the area that is further than that. */
  farShare: number;
}

/** The legs of a floor's calibration walks, and its measured points as legs of no length. */
function surveyedLegs(
  { campaign, recordings }: StoredCampaign,
  floorId: string,
  walking: Waypoint[],
): Side[] {
  const isOnFloor = (place: { floorId: string | null }): boolean =>
    floorOf(campaign.floors, place)?.id === floorId;
  const inUse = recordings.filter(({ enabled, role }) => enabled && role !== 'test');
  const measuredIds = new Set(inUse.map(({ pointId }) => pointId));
  const points = campaign.points.filter(
    (point) =>
      point.enabled && point.role !== 'test' && measuredIds.has(point.id) && isOnFloor(point),
  );
  const walks = [...inUse.map(({ waypoints = [] }) => waypoints), walking];
  return [
    ...points
      .map(positionOf)
      .flatMap((position) => (position ? { from: position, to: position } : [])),
    ...walks
      .flatMap((waypoints) => pairs(waypoints))
      .filter((ends) => ends.every(isOnFloor))
      .map(([from, to]) => ({ from, to })),
  ];
}

/** The floor's planned area or, where it has none, the box around its walks. */
export function surveyArea(
  { campaign, recordings }: StoredCampaign,
  floor: Floor,
): Position[] | null {
  const waypoints = recordings.flatMap((recording) => recording.waypoints ?? []);
  const box = boundingBox(
    waypoints.filter((waypoint) => floorOf(campaign.floors, waypoint) === floor),
  );
  return (
    plannedArea(campaign, floor) ?? (Math.min(...sidesM(box)) > FAR_M ? cornersOfBox(box) : null)
  );
}

/** `walking` has the waypoints of a walk that is under way. It is null until something is surveyed. */
export function coverageOf(
  stored: StoredCampaign,
  floorId: string,
  area: Position[],
  walking: Waypoint[] = [],
): Coverage | null {
  const legs = surveyedLegs(stored, floorId, walking);
  if (legs.length === 0) return null;
  const box = boundingBox(area);
  const grid = gridOver(box, CELL_COUNT);
  const distancesM = cellCentres(grid).map((cell) =>
    distanceOutsideM(area, cell) > 0 ? null : min(legs, (leg) => distanceToSideM(leg, cell))!,
  );
  const farM = Math.max(FAR_M, Math.round(FAR_SHARE * longerSideM(box)));
  const areFar = distancesM.flatMap((distanceM) =>
    distanceM === null ? [] : Number(distanceM > farM),
  );
  return {
    grid,
    distancesM: distancesM.map((distanceM) => distanceM ?? 0),
    farM,
    farShare: mean(areFar) ?? 0,
  };
}
