// A take that was cut short is resumed by a second take for the rest. The analysis pools the two.
import { sum } from '../maths/statistics';
import type { CaptureSettings, Step } from './campaign';
import type { Recording } from './recording';
import { packetsSent } from './tally';

/** The takes that were cut short at a step since it was last measured to the end. */
export function interruptedTakesAt(
  { pointId, anchorId }: Step,
  recordings: Recording[],
): Recording[] {
  const takes = recordings.filter(
    (take) =>
      take.enabled &&
      take.pointId === pointId &&
      (anchorId === null || take.links.some((link) => link.anchorId === anchorId)),
  );
  const lastFinishedIndex = takes.findLastIndex(({ finished }) => finished);
  return takes.slice(lastFinishedIndex + 1);
}

/** How much of a take's planned length some takes have covered. */
export function completedShare(
  { endBy, secondsPerPoint, packetsPerPoint }: CaptureSettings,
  takes: Recording[],
): number {
  const packetsOf = ({ links }: Recording): number =>
    Math.max(0, ...links.map((link) => packetsSent(link) ?? link.tally.arrived));
  if (endBy !== 'time') return sum(takes.map(packetsOf)) / packetsPerPoint;
  const recordedS = sum(takes.map(({ durationMs }) => durationMs ?? 0)) / 1000;
  return recordedS / secondsPerPoint;
}

/** The settings for what is left; null where there is nothing to resume, as in a burst that is over. */
export function remainingSettings(
  capture: CaptureSettings,
  interrupted: Recording[],
): CaptureSettings | null {
  if (interrupted.length === 0 || capture.endBy === 'burst') return null;
  const remainingShare = 1 - completedShare(capture, interrupted);
  return {
    ...capture,
    packetsPerPoint: Math.max(1, Math.round(remainingShare * capture.packetsPerPoint)),
    secondsPerPoint: Math.max(1, Math.ceil(remainingShare * capture.secondsPerPoint)),
  };
}
