// Where a floor-plan image lies on the plan. Moving or scaling it never moves anything else.
import { type Outcome, fail, succeed } from '../common/outcome';
import { type Position, planDistanceM } from '../maths/geometry/position';
import { type FloorImage } from './floors';
import { MAX_LENGTH_M } from './schema-parts';

/** The two points that set the scale must be this far apart on the image. */
const MIN_SEPARATION_PX = 5;

export function imageCorners({
  xM,
  yM,
  widthM,
  widthPx,
  heightPx,
}: FloorImage): [bottomLeft: Position, topRight: Position] {
  return [
    { xM, yM },
    { xM: xM + widthM, yM: yM + (widthM * heightPx) / widthPx },
  ];
}

/** Scales the image so that two of its points are a distance apart. The first stays where it is. */
export function scaleImage(
  image: FloorImage,
  first: Position,
  second: Position,
  distanceM: number,
): Outcome<FloorImage> {
  const separationM = planDistanceM(first, second);
  const separationPx = (separationM / image.widthM) * image.widthPx;
  if (separationPx < MIN_SEPARATION_PX) {
    return fail(
      'points-too-close',
      'The two points are too close on the image. Pick two that are far apart.',
    );
  }
  const factor = distanceM / separationM;
  const scaled = {
    ...image,
    xM: first.xM + factor * (image.xM - first.xM),
    yM: first.yM + factor * (image.yM - first.yM),
    widthM: factor * image.widthM,
  };
  const fits = imageCorners(scaled).every(
    ({ xM, yM }) => Math.max(Math.abs(xM), Math.abs(yM)) <= MAX_LENGTH_M / 2,
  );
  return fits
    ? succeed(scaled)
    : fail('image-too-wide', 'That distance makes the image wider than any site. Check it.');
}
