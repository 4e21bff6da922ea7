// Where the levels put the anchors that have no position.
import { min } from 'd3-array';
import { floorOf } from '../../campaign/floors';
import type { Position } from '../../maths/geometry/position';
import { levelOf } from '../locating/fingerprint';
import { type Survey, calibrationPointsOf, trainingPointsOf } from '../locating/survey';
import { loudestFloor } from './anchor-floors';
import { anchorPosterior } from '../locating/zones/anchor-posterior';
import { heardPointsByAnchor } from './heard-points';

/** Fewer levels fit a whole line of places. */
const MIN_POINTS_HEARD = 3;

export interface AnchorPlace {
  anchorId: string;
  floorId: string;
  position: Position;
  /** The anchor is within this distance of the position with a probability of 95 %. */
  radiusM: number;
}

/**
 * One for each unplaced anchor that enough points heard. Test points are left out, since an anchor
 * that was placed from them would carry their true positions into the scores.
 */
export function estimateAnchorPlaces(
  survey: Survey,
  reportProgress?: (share: number) => void,
): AnchorPlace[] {
  const { anchors, placedAnchors, floors } = survey;
  const points = calibrationPointsOf(trainingPointsOf(survey.points));
  const heardByAnchor = heardPointsByAnchor(anchors.length, points);
  const sensitivityDbm = min(points, ({ fingerprint }) => min(fingerprint.levelsDbm))!;
  const places: AnchorPlace[] = [];
  for (let index = placedAnchors.length; index < anchors.length; index++) {
    reportProgress?.(index / anchors.length);
    const anchor = anchors[index]!;
    const floorId = floorOf(floors, anchor)?.id ?? loudestFloor(heardByAnchor[index]!)?.floorId;
    const heard = heardByAnchor[index]!.filter(({ point }) => point.floorId === floorId);
    if (floorId === undefined || heard.length < MIN_POINTS_HEARD) continue;
    const silent = points.filter(
      (point) => point.floorId === floorId && levelOf(point.fingerprint, index) === null,
    );
    const posterior = anchorPosterior({
      heard: heard.map(({ point, levelDbm }) => ({ position: point.position, levelDbm })),
      silent: silent.map(({ position }) => position),
      sensitivityDbm,
    });
    places.push({ anchorId: anchor.id, floorId, ...posterior });
  }
  return places;
}
