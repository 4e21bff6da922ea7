// One method's estimates on the plan, with the selected point's ranges and region.
import type { PlacedAnchor } from '../../analysis/locating/site';
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import type { Campaign } from '../../campaign/campaign';
import { planRangeM } from '../../maths/geometry/position';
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
    estimate: fix.ok ? fix.value.position : null,
    mirror: fix.ok ? fix.value.mirror : undefined,
  };
}

export function resultPlan(
  campaign: Campaign,
  positioning: PositioningResult,
  { subject, rows, cautions }: ShownResult,
  selectedId: string | null = null,
): PlanSpec {
  const { calibrationPositions } = positioning.heldOut;
  const selectedIndex = rows.findIndex(({ pointId }) => pointId === selectedId);
  const selectedRow = rows[selectedIndex];
  // The region is the default method's, whichever method is on show.
  const defaultFix = defaultResult(positioning).estimates[selectedIndex]?.fix;
  const region = defaultFix?.ok ? defaultFix.value.region : undefined;
  const ranges = selectedRow ? rangeCircles(campaign, positioning.placedAnchors, selectedRow) : [];
  const points = rows.map(planPoint);
  return {
    title: 'Estimated positions',
    subject,
    cautions,
    campaign,
    points,
    selectedId,
    backgroundPositions: calibrationPositions,
    region,
    ranges,
    key: {
      anchor: 'Anchor',
      ...(calibrationPositions.length > 0 && { calibration: 'Calibration' }),
      measured: 'True',
      estimate: 'Estimated',
      ...(points.some(({ mirror }) => mirror) && { mirror: 'Mirror image' }),
      ...(ranges.length > 0 && { range: 'Range' }),
      ...(region && { region: 'Map’s 95 % region, darker if likelier' }),
    },
  };
}
