// The time in which a link had no board, or its anchor's reports were lost. No packet could arrive
// in it, so none was lost in it.
import { sum } from '../maths/statistics';
import type { Gap, Link, LinkFacts } from './recording';

export function disconnectionsOf({ gaps }: LinkFacts): Gap[] {
  return gaps.filter(({ cause }) => cause !== 'read-error');
}

export function unpluggedMs(link: LinkFacts): number {
  return sum(disconnectionsOf(link).map(({ startMs, endMs }) => endMs - startMs));
}

/**
 * Estimates the packets sent while the board was listening, from a count that went on through the
 * gaps. It assumes that the sender kept an even pace. Null where the format has no sequence number.
 */
export function packetsSentOutsideGaps(link: Link, durationMs: number): number | null {
  const { arrived, firstSequence, lastSequence } = link.tally;
  const listenedMs = durationMs - unpluggedMs(link);
  if (listenedMs <= 0) return arrived;
  if (firstSequence === null || lastSequence === null) {
    if (link.packetsSent === null) return null;
    return Math.max(arrived, Math.floor((link.packetsSent * listenedMs) / durationMs));
  }

  const gaps = disconnectionsOf(link);
  const fromMs = gaps.find(({ startMs }) => startMs <= 0)?.endMs ?? 0;
  const untilMs = gaps.find(({ endMs }) => endMs >= durationMs)?.startMs ?? durationMs;
  // A take that began or ended in a gap only assumed its count, so the sequence numbers are used.
  const isCountObserved = fromMs === 0 && untilMs === durationMs;
  const sequenceSpan = lastSequence - firstSequence + 1;
  const sent = isCountObserved ? (link.packetsSent ?? sequenceSpan) : sequenceSpan;
  const listenedShare = listenedMs / Math.max(listenedMs, untilMs - fromMs);
  return Math.max(arrived, Math.floor(sent * listenedShare));
}
