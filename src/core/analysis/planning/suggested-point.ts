// Adds the point that the survey advice suggests to a campaign.
import type { Campaign } from '../../campaign/campaign';
import { addGroup, addPoints } from '../../campaign/edits';
import { floorIdToStore, itemsOnFloor } from '../../campaign/floor-edits';
import type { Position } from '../../maths/geometry/position';

export function hasPointAt(
  { floors, points }: Campaign,
  position: Position,
  floorId: string,
): boolean {
  return itemsOnFloor(floors, floorId, points).some(
    ({ xM, yM }) => xM === position.xM && yM === position.yM,
  );
}

/** The point joins the last group. It is a calibration point if the campaign has any. */
export function addSuggestedPoint(
  campaign: Campaign,
  position: Position,
  floorId: string,
): Campaign {
  const grouped = campaign.groups.length > 0 ? campaign : addGroup(campaign, null);
  const hasCalibrationPoints = campaign.points.some(({ role }) => role === 'calibration');
  const role = hasCalibrationPoints ? 'calibration' : 'none';
  const point = { ...position, role, floorId: floorIdToStore(campaign.floors, floorId) } as const;
  return addPoints(grouped, grouped.groups.at(-1)!.id, [point]);
}
