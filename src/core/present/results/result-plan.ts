// One method's estimates on the plan of one floor, with the selected point's ranges and region.
import type { PlacedAnchor } from '../../analysis/locating/site';
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import type { Campaign } from '../../campaign/campaign';
import { floorLabel } from '../../campaign/floor-labels';
import type { Floor } from '../../campaign/floors';
import { planRangeM } from '../../maths/geometry/position';
import { placeOfFix } from './place-cells';
import { type PlanPoint, type PlanSpec, type RangeCircle, anchorIndex } from './plan';
import { type PointRow, shortestRanges } from './point-rows';
import { type ShownResult, defaultResult } from './shown-result';

function rangeCircles(campaign: Campaign, anchors: PlacedAnchor[], row: PointRow): RangeCircle[] {
  return shortestRanges(anchors, row).map(({ anchor, rangeM }) => ({
    centre: anchor,
    radiusM: planRangeM(rangeM, anchor.zM, row.zM),
    colour: anchorIndex(campaign, anchor.id),
  }));
}

function planPoint({ pointId, name, groupId, truth, fix }: PointRow): PlanPoint {
  return {
    id: pointId,
    label: name,
    state: 'measured',
    groupId,
    distanceM: null,
    truth,
    estimate: fix.ok ? placeOfFix(fix.value) : null,
    mirror: fix.ok ? fix.value.mirror : undefined,
  };
}

/** The floor that a point is drawn on: its true one, or else that of its estimate. */
export function floorIdOfRow({ truth, fix }: PointRow): string | null {
  return truth?.floorId ?? (fix.ok ? fix.value.floorId : null);
}

/** The floors that have a point to draw, from the lowest. There is always at least one. */
export function floorsWithPoints({ floors }: Campaign, rows: PointRow[]): Floor[] {
  const floorIds = new Set(rows.map(floorIdOfRow));
  const occupied = floors.filter(({ id }) => floorIds.has(id));
  return occupied.length > 0 ? occupied : floors.slice(0, 1);
}

/** Names the floor after a title, where there are several. */
export function titleOnFloor(title: string, { floors }: Campaign, floorId: string): string {
  return floors.length > 1 ? `${title}, ${floorLabel(floors, floorId)}` : title;
}

export function resultPlan(
  campaign: Campaign,
  positioning: PositioningResult,
  { subject, rows, cautions }: ShownResult,
  floorId: string,
  selectedId: string | null = null,
): PlanSpec {
  const { placedAnchors, heldOut } = positioning;
  const selectedIndex = rows.findIndex(({ pointId }) => pointId === selectedId);
  const selectedRow = rows[selectedIndex];
  // The region is the default method's, whichever method is on show.
  const defaultFix = defaultResult(positioning).estimates[selectedIndex]?.fix;
  const region =
    defaultFix?.ok && defaultFix.value.floorId === floorId ? defaultFix.value.region : undefined;
  const ranges = selectedRow ? rangeCircles(campaign, placedAnchors, selectedRow) : [];
  const points = rows.map(planPoint);
  const hasWrongFloor = rows.some(
    (row) => row.fix.ok && row.floorHit === false && floorIdOfRow(row) === floorId,
  );
  return {
    title: titleOnFloor('Estimated positions', campaign, floorId),
    subject,
    cautions,
    campaign,
    floorId,
    points,
    selectedId,
    backgroundPositions: heldOut.calibrationPositions,
    region,
    ranges,
    key: {
      ...(placedAnchors.length > 0 && { anchor: 'Anchor' }),
      ...(heldOut.calibrationPositions.length > 0 && { calibration: 'Calibration' }),
      measured: 'True',
      estimate: 'Estimated',
      ...(hasWrongFloor && { 'wrong-floor': 'Put on another floor' }),
      ...(points.some(({ mirror }) => mirror) && { mirror: 'Mirror image' }),
      ...(ranges.length > 0 && { range: 'Range' }),
      ...(region && { region: 'Map’s 95 % region, darker if likelier' }),
    },
  };
}
