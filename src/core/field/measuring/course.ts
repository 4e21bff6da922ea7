// Where Measure stands in a campaign. It follows from what is stored, so it survives a reload.
import type { Campaign, Point, Step } from '../../campaign/campaign';
import { itemsOnFloor } from '../../campaign/floor-edits';
import { positionOf } from '../../campaign/positions';
import type { Recording, StoredCampaign } from '../../campaign/recording';
import { interruptedTakesAt } from '../../campaign/resuming';
import {
  currentIndex,
  cursorAfter,
  indexOfStep,
  measuredSteps,
  stepOfTake,
  stepsOf,
} from '../../campaign/steps';
import type { WalkPlace } from '../../campaign/walks';

export interface Course {
  steps: Step[];
  /** Whether each step has been measured, by its index in `steps`. */
  measured: boolean[];
  /** The current step and its index; null past the last step. */
  step: Step | null;
  index: number | null;
  /** The parts of a take that was cut short at the current step. */
  interrupted: Recording[];
  /** The last part of the newest take that was measured here, and is in use or may be resumed. */
  lastTake: Recording | undefined;
}

export function isUsedOrResumable({ enabled, provisional }: Recording): boolean {
  return enabled || provisional === true;
}

export function courseOf({ campaign, recordings }: StoredCampaign): Course {
  const steps = stepsOf(campaign);
  const measured = measuredSteps(steps, recordings);
  const index = currentIndex(campaign.cursor, steps, measured);
  const step = index === null ? null : steps[index]!;
  const lastTake = recordings.findLast(
    (take) =>
      take.kind === 'take' &&
      take.source !== 'imported' &&
      isUsedOrResumable(take) &&
      indexOfStep(steps, stepOfTake(campaign, take)) >= 0,
  );
  const interrupted = step ? interruptedTakesAt(step, recordings) : [];
  return { steps, measured, step, index, interrupted, lastTake };
}

/** The first unmeasured step after this one. */
export function stepAfter(step: Step, stored: StoredCampaign): Step | 'end' {
  const { steps, measured } = courseOf(stored);
  return cursorAfter(indexOfStep(steps, step), steps, measured);
}

/**
 * The planned point of a floor that a walk goes to next: the one after the last that it has marked.
 * It starts at the current step, and there is none after the floor's last point.
 */
export function nextPointOfWalk(
  { points, floors }: Campaign,
  floorId: string,
  marked: WalkPlace[],
  step: Step | null,
): Point | null {
  const route = itemsOnFloor(floors, floorId, points).filter(
    (point) => point.enabled && positionOf(point),
  );
  const indexAt = (place: WalkPlace): number =>
    route.findIndex(
      ({ xM, yM }) => place.floorId === floorId && xM === place.xM && yM === place.yM,
    );
  const lastIndex = marked.map(indexAt).findLast((index) => index >= 0);
  if (lastIndex !== undefined) return route[lastIndex + 1] ?? null;
  return route.find(({ id }) => id === step?.pointId) ?? route[0] ?? null;
}
