// The outline of the usable area, or of a room: a simple polygon.
import { type Outcome, fail, succeed } from '../common/outcome';
import { crossingSides, polygonAreaM2 } from '../maths/geometry/polygon';
import type { Position } from '../maths/geometry/position';

const MAX_CORNERS = 200;
const MIN_AREA_M2 = 0.01;

export function checkOutline(
  corners: Position[],
  noun: 'outline' | 'room' = 'outline',
): Outcome<Position[]> {
  if (corners.length < 3 || corners.length > MAX_CORNERS) {
    return fail(
      'outline-corners',
      `The ${noun} takes 3 to ${MAX_CORNERS} corners, and this has ${corners.length}.`,
    );
  }
  const crossing = crossingSides(corners);
  if (crossing) {
    const [first, second] = crossing;
    return fail(
      'outline-crosses',
      `The ${noun} crosses itself, at the sides after corners ${first + 1} and ${second + 1}. Go round the area in one direction.`,
    );
  }
  if (polygonAreaM2(corners) < MIN_AREA_M2) {
    return fail('outline-flat', `The ${noun} encloses no area. Move a corner off the line.`);
  }
  return succeed(corners);
}
