import { polygonContains, polygonHull } from 'd3-polygon';
import type { Position } from '../../campaign/geometry';
import { boundsOf, commonLine, spanM } from '../../locating/plane';
import type { Survey } from '../../locating/survey';
import type { Problem } from '../../outcome';
import { clamp, extent } from '../../statistics';
import { listed, quantity } from '../../text';

/** Anchors seldom reach the walls, so a point counts as outside beyond this share of their span. */
const SLACK_SHARE = 0.35;

type Corner = [number, number];

function gapM(hull: Corner[], [x, y]: Corner): number {
  if (polygonContains(hull, [x, y])) return 0;
  const gapsM = hull.map(([fromX, fromY], index) => {
    const [toX, toY] = hull[(index + 1) % hull.length]!;
    const [alongX, alongY] = [toX - fromX, toY - fromY];
    const share = clamp(
      ((x - fromX) * alongX + (y - fromY) * alongY) / (alongX ** 2 + alongY ** 2),
      0,
      1,
    );
    return Math.hypot(x - fromX - share * alongX, y - fromY - share * alongY);
  });
  return extent(gapsM)[0];
}

export function outsideHull({ anchors, points }: Survey): Problem[] {
  if (anchors.length < 3 || commonLine(anchors)) return [];
  const cornerOf = ({ xM, yM }: Position): Corner => [xM - anchors[0]!.xM, yM - anchors[0]!.yM];
  const hull = polygonHull(anchors.map(cornerOf))!;
  const slackM = SLACK_SHARE * spanM(boundsOf(anchors));
  const outside = points
    .map(({ point, place }) => ({
      name: point.name,
      gapM: place ? gapM(hull, cornerOf(place)) : 0,
    }))
    .filter((each) => each.gapM > slackM)
    .sort((a, b) => b.gapM - a.gapM);
  if (outside.length === 0) return [];
  const message = `${listed(outside.map(({ name }) => name))} ${outside.length > 1 ? 'lie up to' : 'lies'} ${quantity(outside[0]!.gapM, 1, 'm')} outside the area that the anchors enclose, where no centroid can reach and other methods are weak. Check the coordinates, or add an anchor on that side.`;
  return [{ kind: 'outside-hull', message }];
}
