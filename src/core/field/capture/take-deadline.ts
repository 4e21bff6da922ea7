// Works out when a take ends if no further packet arrives. Each packet may move that deadline.
// Times count from the start of the take.
import { greatest, max, min } from 'd3-array';
import type { CaptureSettings } from '../../campaign/campaign';
import { type LinkRecorder, MAX_LATENCY_MS } from './link-recorder';

export type TakeRule = Pick<
  CaptureSettings,
  'endBy' | 'packetsPerPoint' | 'secondsPerPoint' | 'periodMs'
>;

/** The links that hear one transmitter, and so count the same packets. */
export interface Transmitter {
  recorders: LinkRecorder[];
  wasHeardBeforeTake: boolean;
}

export interface RunningTake {
  endBy: TakeRule['endBy'];
  lastHeardMs: number;
  transmitters: Transmitter[];
}

/** How long to wait for the next packet, where a silence cannot be counted as packets lost. */
const LONGEST_SILENCE_MS = 30_000;
/** Margins on the time that a transmitter should take to send its packets. */
const DURATION_MARGIN_FACTOR = 1.05;
const DURATION_MARGIN_PACKETS = 3;
const DURATION_MARGIN_MS = 1000;
const PAUSE_MARGIN_FACTOR = 2;
/** A burst is over after this many mean intervals between packets, which a weak link lengthens. */
const BURST_END_INTERVALS = 30;
const MIN_BURST_END_SILENCE_MS = 1000;

/** The link that has heard the most packets, and so knows the period best. */
function bestHeard(recorders: LinkRecorder[]): LinkRecorder {
  return greatest(recorders, ({ link }) => link.tally.arrived)!;
}

/**
 * The links that a take waits for, by transmitter. It does not wait for a transmitter that has
 * never been heard, unless none has been, nor for an anchor that has had no board from the start.
 */
export function awaitedLinks(transmitters: Transmitter[]): LinkRecorder[][] {
  const heard = transmitters.filter(
    ({ recorders, wasHeardBeforeTake }) =>
      wasHeardBeforeTake || bestHeard(recorders).link.tally.arrived > 0,
  );
  const all = (heard.length > 0 ? heard : transmitters).map(({ recorders }) => recorders);
  const listening = all
    .map((recorders) => recorders.filter(({ hasListened }) => hasListened))
    .filter((recorders) => recorders.length > 0);
  return listening.length > 0 ? listening : all;
}

/** When the transmitter must have sent all of a link's packets, even if the last ones are lost. */
function overdueAtMs(recorder: LinkRecorder, best: LinkRecorder, lastHeardMs: number): number {
  const packets = recorder.planned.packets - recorder.packetsSent + DURATION_MARGIN_PACKETS;
  const sendingMs = DURATION_MARGIN_FACTOR * packets * best.periodMs;
  if (best.isPeriodUnknown) {
    return Math.max(recorder.silentSinceMs, lastHeardMs) + sendingMs + LONGEST_SILENCE_MS;
  }
  const marginMs = best.hasSequenceNumbers ? DURATION_MARGIN_MS : LONGEST_SILENCE_MS;
  return recorder.silentSinceMs + sendingMs + marginMs + PAUSE_MARGIN_FACTOR * best.longestPauseMs;
}

function packetCountDeadlineMs(recorders: LinkRecorder[], lastHeardMs: number): number {
  const best = bestHeard(recorders);
  const complete = recorders.filter(({ countReachedAtMs }) => countReachedAtMs < Infinity);
  const deadlineOf = (recorder: LinkRecorder): number => {
    if (recorder.countReachedAtMs < Infinity) return recorder.countReachedAtMs;
    if (recorder.isUnplugged) return Infinity;
    const overdueMs = overdueAtMs(recorder, best, lastHeardMs);
    if (recorder.wasInterrupted) return overdueMs;
    // Once a link that needed as many packets has the last, this one gets a little time to report it.
    const ahead = complete.filter(({ planned }) => planned.packets >= recorder.planned.packets);
    const lastSentMs = min(ahead, ({ countReachedAtMs }) => countReachedAtMs) ?? Infinity;
    return Math.min(overdueMs, lastSentMs + best.periodMs + MAX_LATENCY_MS);
  };
  return max(recorders, deadlineOf)!;
}

function burstEndMs({ lastHeardMs, transmitters }: RunningTake): number {
  const { link, periodMs } = bestHeard(transmitters.flatMap(({ recorders }) => recorders));
  const meanIntervalMs = lastHeardMs / link.tally.arrived;
  const silenceMs = BURST_END_INTERVALS * Math.max(periodMs, meanIntervalMs);
  return lastHeardMs + Math.max(MIN_BURST_END_SILENCE_MS, silenceMs);
}

/** Infinite while the take waits for a board to come back. A burst cannot wait. */
export function takeDeadlineMs(take: RunningTake): number {
  const awaited = awaitedLinks(take.transmitters);
  if (take.endBy === 'time') {
    return max(awaited.flat(), (link) => (link.isUnplugged ? Infinity : link.timeLimitMs))!;
  }
  const deadlineMs = max(awaited, (links) => packetCountDeadlineMs(links, take.lastHeardMs))!;
  return take.endBy === 'burst' ? Math.min(deadlineMs, burstEndMs(take)) : deadlineMs;
}
