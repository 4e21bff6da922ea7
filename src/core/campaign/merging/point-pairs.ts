// What the takes at a point say about which side is right, where the histories leave that open.
import { coordinatesAgree } from '../../maths/geometry/position';
import type { Point } from '../campaign';
import { type Pair, type Side, isBlank } from './field-merger';
import { type Field, POINT_FIELDS } from './fields';
import { fieldKey } from './versions';

/** Who has measured at a point. */
export interface PointUse {
  hasSharedTakes: boolean;
  /** Whether that side has takes there that the other has not seen. */
  hasOwnTakes: Record<Side, boolean>;
}

const PLACE_KEYS = ['xM,yM', 'distanceM', 'zM', 'floorId', 'groupId'];

const opposite = (side: Side): Side => (side === 'mine' ? 'theirs' : 'mine');

export function pointConflictRules(
  points: Record<Side, Point>,
  { hasSharedTakes, hasOwnTakes }: PointUse,
): Pick<Pair<Point>, 'presume' | 'doubt'> {
  const isOnlyMeasurer = (side: Side): boolean =>
    hasOwnTakes[side] && !hasOwnTakes[opposite(side)] && !hasSharedTakes;
  const measurer = (['mine', 'theirs'] as const).find(isOnlyMeasurer);
  return {
    // Whoever alone measured a point is the one who switched it off, or gave it a role.
    presume(field) {
      if (!measurer) return null;
      const key = fieldKey(field);
      const isSwitchedOff = key === 'enabled' && !points[measurer].enabled;
      const isGivenRole = key === 'role' && points[opposite(measurer)].role === 'none';
      return isSwitchedOff || isGivenRole ? measurer : null;
    },
    // A new place may correct a slip, or may be a new plan that the other side never followed.
    doubt(field, changedSide) {
      const unchangedSide = opposite(changedSide);
      const wasPlaced = !field.isOptional || !isBlank(field, points[unchangedSide]);
      const isPlace = PLACE_KEYS.includes(fieldKey(field));
      if (!isPlace || !wasPlaced || !hasOwnTakes[unchangedSide]) return null;
      return changedSide === 'mine'
        ? 'It was changed here, but the file has takes at the earlier one.'
        : 'The file changed it, but there are takes here at the earlier one.';
    },
  };
}

/**
 * The fields that a table's rows state. Rows that were imported before only fill in what is
 * missing, since the point may have been corrected since. Both points have their heights filled in.
 */
export function statedPointFields(mine: Point, theirs: Point, areOldRows: boolean): Field<Point>[] {
  const agree = (coordinates: Partial<Point>): boolean =>
    coordinatesAgree(mine, { xM: null, yM: null, zM: null, ...coordinates });
  const differs: Record<string, boolean> = {
    'xM,yM': mine.xM === null || (!areOldRows && !agree({ xM: theirs.xM, yM: theirs.yM })),
    zM: !areOldRows && !agree({ zM: theirs.zM }),
    floorId: mine.floorId === null,
    distanceM: mine.distanceM === null || !areOldRows,
    role: theirs.role !== 'none' && !areOldRows,
  };
  return POINT_FIELDS.filter((field) => differs[fieldKey(field)] && !isBlank(field, theirs));
}
