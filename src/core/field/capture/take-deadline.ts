// Works out when a take ends if no further packet arrives. Each packet may move that deadline.
import { greatest } from 'd3-array';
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
  /** When the first of its links reached the packet count; infinite until then. */
  completedAtMs: number;
}

/** A take that has started. Times are on the boards' clock. */
export interface RunningTake {
  rule: TakeRule;
  startMs: number;
  lastHeardMs: number;
  recorders: LinkRecorder[];
  transmitters: Transmitter[];
}

/** How long to wait for the next packet of a sender whose period is unknown. */
const LONGEST_PERIOD_MS = 30_000;
/** Margins on the time that a transmitter should take to send its packets. */
const DURATION_MARGIN_FACTOR = 1.05;
const DURATION_MARGIN_PACKETS = 3;
const DURATION_MARGIN_MS = 1000;
/** A burst is over after this many mean intervals between packets, which a weak link lengthens. */
const BURST_END_INTERVALS = 30;
const MIN_BURST_END_SILENCE_MS = 1000;

/** The link that has heard the most packets, and so knows the period best. */
export function bestHeard(recorders: LinkRecorder[]): LinkRecorder {
  return greatest(recorders, ({ link }) => link.tally.arrived)!;
}

/** A take does not wait for a transmitter that has never been heard, unless none has been. */
export function awaitedTransmitters(transmitters: Transmitter[]): Transmitter[] {
  const heard = transmitters.filter(
    ({ recorders, wasHeardBeforeTake }) =>
      wasHeardBeforeTake || bestHeard(recorders).link.tally.arrived > 0,
  );
  return heard.length > 0 ? heard : transmitters;
}

/** When a transmitter must have sent all its packets, even if the last ones are lost. */
function overdueAtMs({ rule, startMs, lastHeardMs }: RunningTake, recorder: LinkRecorder): number {
  const { periodMs } = recorder;
  if (recorder.isPeriodUnknown) {
    return Math.max(startMs, lastHeardMs) + LONGEST_PERIOD_MS + rule.packetsPerPoint * periodMs;
  }
  const packets = rule.packetsPerPoint + DURATION_MARGIN_PACKETS;
  return startMs + DURATION_MARGIN_FACTOR * packets * periodMs + DURATION_MARGIN_MS;
}

function packetCountDeadlineMs(take: RunningTake): number {
  const deadlinesMs = awaitedTransmitters(take.transmitters).map(({ recorders, completedAtMs }) => {
    const recorder = bestHeard(recorders);
    // Once one link has the last packet, the others are given a little time to report it.
    const graceEndMs = completedAtMs + recorder.periodMs + MAX_LATENCY_MS;
    return Math.min(overdueAtMs(take, recorder), graceEndMs);
  });
  return Math.max(...deadlinesMs);
}

function burstEndMs({ startMs, lastHeardMs, recorders }: RunningTake): number {
  const { link, periodMs } = bestHeard(recorders);
  const meanIntervalMs = (lastHeardMs - startMs) / link.tally.arrived;
  const silenceMs = BURST_END_INTERVALS * Math.max(periodMs, meanIntervalMs);
  return lastHeardMs + Math.max(MIN_BURST_END_SILENCE_MS, silenceMs);
}

/** The end of a take that ends by time. */
export function timeLimitMs(rule: TakeRule, startMs: number): number {
  return startMs + rule.secondsPerPoint * 1000;
}

export function takeDeadlineMs(take: RunningTake): number {
  switch (take.rule.endBy) {
    case 'time':
      return timeLimitMs(take.rule, take.startMs);
    case 'packets':
      return packetCountDeadlineMs(take);
    case 'burst':
      return Math.min(packetCountDeadlineMs(take), burstEndMs(take));
  }
}
