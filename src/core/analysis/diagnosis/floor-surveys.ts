// A floor slab weakens a signal by more than any distance on the plan explains. So coordinates are
// judged one floor at a time, from the links that stay on that floor.
import { floorOf } from '../../campaign/floors';
import { heardCount, reindexed } from '../locating/fingerprint';
import type { PlacedAnchor } from '../locating/site';
import type { Survey } from '../locating/survey';
import type { SurveyPoint } from '../locating/survey-point';

/** One floor's placed anchors, and its placed points that they heard. Indexes are its own. */
export interface FloorSurvey {
  floorId: string;
  anchors: PlacedAnchor[];
  points: SurveyPoint[];
}

/** `newIndexes` has the anchors to keep, by their index in the whole survey. */
function withAnchors(point: SurveyPoint, newIndexes: Map<number, number>): SurveyPoint {
  const keptLinks = [...point.links].filter(([anchor]) => newIndexes.has(anchor));
  const links = new Map(
    keptLinks.map(([anchor, takeLinks]) => [newIndexes.get(anchor)!, takeLinks]),
  );
  const fingerprint = reindexed(point.fingerprint, newIndexes);
  return { ...point, links, fingerprint, scans: [fingerprint] };
}

export function floorSurveys({ placedAnchors, points, floors }: Survey): FloorSurvey[] {
  return floors.map((floor) => {
    const onFloor = [...placedAnchors.entries()].filter(
      ([, anchor]) => floorOf(floors, anchor) === floor,
    );
    const newIndexes = new Map(onFloor.map(([anchorIndex], newIndex) => [anchorIndex, newIndex]));
    return {
      floorId: floor.id,
      anchors: onFloor.map(([, anchor]) => anchor),
      points: points
        .filter(({ position, floorId }) => position && floorId === floor.id && onFloor.length > 0)
        .map((point) => withAnchors(point, newIndexes))
        .filter(({ fingerprint }) => heardCount(fingerprint) > 0),
    };
  });
}
