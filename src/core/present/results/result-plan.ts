// One method's estimates on the plan, with the selected point's ranges and region.
import { DEFAULT_METHOD } from '../../analysis/locating/methods/method-table';
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import type { Campaign } from '../../campaign/campaign';
import { planRangeM } from '../../maths/geometry/position';
import { type PlanSpec, type PointMark, anchorIndex } from './plan';
import { shortestRanges } from './point-rows';
import type { ShownResult } from './shown-result';

export function resultPlan(
  campaign: Campaign,
  { anchors, methods, heldOut: { calibrationPositions: calibrationPlaces } }: PositioningResult,
  { result, rows, cautions }: ShownResult,
  selectedId: string | null = null,
): PlanSpec {
  const index = rows.findIndex(({ pointId }) => pointId === selectedId);
  const selected = rows[index];
  const mapFix = methods.find(({ id }) => id === DEFAULT_METHOD.id)!.estimates[index]?.fix;
  const region = mapFix?.ok ? mapFix.value.region : undefined;
  const ranges = (selected ? shortestRanges(anchors, selected) : []).map(({ anchor, rangeM }) => ({
    centre: anchor,
    radiusM: planRangeM(rangeM, anchor.zM, selected!.zM),
    colour: anchorIndex(campaign, anchor.id),
  }));
  const marks = rows.map(({ pointId, name, groupId, truth, fix }): PointMark => ({
    id: pointId,
    label: name,
    state: 'measured',
    groupId,
    distanceM: null,
    truth,
    estimate: fix.ok ? fix.value.position : null,
    mirror: fix.ok ? fix.value.mirror : undefined,
  }));
  return {
    title: 'Estimated positions',
    subject: result.name,
    cautions,
    campaign,
    marks,
    selectedId,
    others: calibrationPlaces,
    region,
    ranges,
    key: {
      anchor: 'Anchor',
      ...(calibrationPlaces.length > 0 && { calibration: 'Calibration' }),
      measured: 'True',
      estimate: 'Estimated',
      ...(marks.some(({ mirror }) => mirror) && { mirror: 'Mirror image' }),
      ...(ranges.length > 0 && { range: 'Range' }),
      ...(region && { region: 'Map’s 95 % region, darker if likelier' }),
    },
  };
}
