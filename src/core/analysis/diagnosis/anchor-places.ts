// Where the levels put the anchors that have no position.
import { floorOf } from '../../campaign/floors';
import type { ReportProgress } from '../../common/progress';
import { weakestLevelDbm } from '../locating/fingerprint';
import { type Survey, calibrationPointsOf, trainingPointsOf } from '../locating/survey';
import { type AnchorPosterior, anchorPosterior } from '../locating/zones/anchor-posterior';
import { loudestFloorId } from './anchor-floors';
import { heardPointsByAnchor } from './heard-points';

/** Fewer levels fit a whole line of places. */
const MIN_POINTS_HEARD = 3;

export interface AnchorPlace extends AnchorPosterior {
  anchorId: string;
  floorId: string;
}

/**
 * One for each unplaced anchor that enough points heard. Test points are left out, since an anchor
 * that was placed from them would carry their true positions into the scores.
 */
export function estimateAnchorPlaces(
  survey: Survey,
  reportProgress?: ReportProgress,
): AnchorPlace[] {
  const { anchors, placedAnchors, floors } = survey;
  const points = calibrationPointsOf(trainingPointsOf(survey.points));
  const heardByAnchor = heardPointsByAnchor(anchors.length, points);
  const sensitivityDbm = weakestLevelDbm(points);
  const places: AnchorPlace[] = [];
  for (let index = placedAnchors.length; index < anchors.length; index++) {
    reportProgress?.(index / anchors.length);
    const anchor = anchors[index]!;
    const floorId = floorOf(floors, anchor)?.id ?? loudestFloorId(heardByAnchor[index]!);
    const heard = heardByAnchor[index]!.filter(({ point }) => point.floorId === floorId);
    if (floorId === undefined || heard.length < MIN_POINTS_HEARD) continue;
    const onFloor = points.filter((point) => point.floorId === floorId);
    const posterior = anchorPosterior(index, onFloor, sensitivityDbm);
    places.push({ anchorId: anchor.id, floorId, ...posterior });
  }
  return places;
}
