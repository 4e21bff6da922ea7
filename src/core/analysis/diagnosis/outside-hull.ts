import { polygonHull } from 'd3-polygon';
import type { Problem } from '../../common/outcome';
import { formatList, formatQuantity } from '../../common/text';
import { boundingBox, commonLine, longerSideM } from '../../maths/geometry/plane';
import { distanceOutsideM } from '../../maths/geometry/polygon';
import type { Survey } from '../locating/survey';

/** Anchors seldom reach the walls, so a point counts as outside beyond this share of their span. */
const SLACK_SHARE = 0.35;

export function outsideHull({ anchors, points }: Survey): Problem[] {
  if (anchors.length < 3 || commonLine(anchors)) return [];
  const hull = polygonHull(anchors.map(({ xM, yM }) => [xM, yM]))!.map(([xM, yM]) => ({ xM, yM }));
  const slackM = SLACK_SHARE * longerSideM(boundingBox(anchors));
  const outside = points
    .map(({ point, position: place }) => ({
      name: point.name,
      gapM: place ? distanceOutsideM(hull, place) : 0,
    }))
    .filter((each) => each.gapM > slackM)
    .sort((a, b) => b.gapM - a.gapM);
  if (outside.length === 0) return [];
  const message = `${formatList(outside.map(({ name }) => name))} ${outside.length > 1 ? 'lie up to' : 'lies'} ${formatQuantity(outside[0]!.gapM, 1, 'm')} outside the area that the anchors enclose, where no centroid can reach and other methods are weak. Check the coordinates, or add an anchor on that side.`;
  return [{ kind: 'outside-hull', message }];
}
