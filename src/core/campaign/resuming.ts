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
  return takes.slice(takes.findLastIndex(({ finished }) => finished) + 1);
}

/** How much of a take's planned length some takes have covered. */
export function completedShare(
  { endBy, secondsPerPoint, packetsPerPoint }: CaptureSettings,
  takes: Recording[],
): number {
  const packetsOf = ({ links }: Recording): number =>
    Math.max(0, ...links.map((link) => packetsSent(link) ?? link.tally.arrived));
  return endBy === 'time'
    ? sum(takes.map(({ durationMs }) => durationMs ?? 0)) / 1000 / secondsPerPoint
    : sum(takes.map(packetsOf)) / packetsPerPoint;
}

/** The settings for what is left; null where there is nothing to resume, as in a burst that is over. */
export function remainingSettings(
  capture: CaptureSettings,
  cut: Recording[],
): CaptureSettings | null {
  if (cut.length === 0 || capture.endBy === 'burst') return null;
  const left = 1 - completedShare(capture, cut);
  return {
    ...capture,
    packetsPerPoint: Math.max(1, Math.round(left * capture.packetsPerPoint)),
    secondsPerPoint: Math.max(1, Math.ceil(left * capture.secondsPerPoint)),
  };
}
