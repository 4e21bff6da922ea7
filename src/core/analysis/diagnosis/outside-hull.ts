import { polygonHull } from 'd3-polygon';
import type { Problem } from '../../common/outcome';
import { formatList, formatQuantity } from '../../common/text';
import { boundingBox, commonLine, longerSideM } from '../../maths/geometry/plane';
import { distanceOutsideM } from '../../maths/geometry/polygon';
import type { FloorSurvey } from './floor-surveys';

/** Anchors seldom reach the walls, so a point counts as outside beyond this share of their span. */
const TOLERANCE_SHARE = 0.35;

/** Names the points that lie well outside the convex hull of the anchors. */
export function outsideHullFaults({ anchors, points }: FloorSurvey): Problem[] {
  if (anchors.length < 3 || commonLine(anchors)) return [];
  const vertices = polygonHull(anchors.map(({ xM, yM }) => [xM, yM]))!;
  const hull = vertices.map(([xM, yM]) => ({ xM, yM }));
  const toleranceM = TOLERANCE_SHARE * longerSideM(boundingBox(anchors));
  const outside = points
    .map(({ point, position }) => ({
      name: point.name,
      outsideM: distanceOutsideM(hull, position!),
    }))
    .filter(({ outsideM }) => outsideM > toleranceM)
    .sort((a, b) => b.outsideM - a.outsideM);
  const [furthest] = outside;
  if (!furthest) return [];
  const verb = outside.length > 1 ? 'lie up to' : 'lies';
  const message = `${formatList(outside.map(({ name }) => name))} ${verb} ${formatQuantity(furthest.outsideM, 1, 'm')} outside the area that the anchors enclose, where no centroid can reach and other methods are weak. Check the coordinates, or add an anchor on that side.`;
  return [{ kind: 'outside-hull', message }];
}
