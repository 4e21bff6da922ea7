import { isPlausibleLevel } from '../../campaign/tally';
import { mean } from '../../maths/statistics';
import type { Endpoints, Packet } from '../decoding/protocol';
import { SequenceCounter } from './sequence-counter';

export interface RecentPacket {
  /** Counts the stream's packets from 1. */
  number: number;
  timeMs: number;
  /** The sequence number as sent, and unwrapped. Without one, both are null. */
  sequence: number | null;
  unwrapped: number | null;
  level: number;
}

export interface StreamStatistics {
  /** The average of the last second; null if it has not been heard lately. */
  levelDbm: number | null;
  packetsPerS: number | null;
  /** Null where it cannot be known. */
  loss: number | null;
  /** The transmitter's period, once it has been measured. */
  periodMs: number | null;
}

export const UNHEARD: StreamStatistics = {
  levelDbm: null,
  packetsPerS: null,
  loss: null,
  periodMs: null,
};

/** The period of the thesis's transmitter. */
const ASSUMED_PERIOD_MS = 100;
const MAX_RECENT_PACKETS = 100;
const AVERAGING_WINDOW_MS = 1000;
/** A stream is quiet after this long without a packet, or this many periods if that is longer. */
export const MIN_QUIET_MS = 3000;
const MIN_QUIET_PERIODS = 3;
/** A radio that gets no acknowledgement retransmits its frame within this time. */
const RETRANSMISSION_WINDOW_MS = 2000;
/** How many of the latest packets a retransmission is looked for among. */
const RETRANSMISSION_WINDOW_PACKETS = 4;
const ACTIVITY_TIME_CONSTANT_MS = 5000;

/**
 * The running statistics of a stream: the packets that one board reports for one pair of radios.
 */
export class StreamMonitor {
  readonly endpoints: Endpoints;
  packetCount = 0;
  readonly #counter = new SequenceCounter(ASSUMED_PERIOD_MS);
  /** Trimmed only when it is twice as long as needed, to save copying it for every packet. */
  #history: RecentPacket[] = [];
  #activity = 0;
  #firstPacket: Pick<RecentPacket, 'sequence' | 'timeMs'> | null = null;
  #hasSequenceChanged = false;

  constructor({ sender, receiver }: Endpoints) {
    this.endpoints = { sender, receiver };
  }

  get recentPackets(): RecentPacket[] {
    return this.#history.slice(-MAX_RECENT_PACKETS);
  }

  get lastHeardMs(): number {
    return this.#history.at(-1)?.timeMs ?? -Infinity;
  }

  /** The best estimate so far, which for a slow sender comes long before the period is measured. */
  get estimatedPeriodMs(): number | null {
    return this.#counter.estimatedPeriodMs;
  }

  /** Returns the packet as it should be counted, or null for a retransmission. */
  add(received: Packet, timeMs: number): Packet | null {
    const isStuck = this.#isSequenceStuck(received, timeMs);
    const packet = isStuck ? { ...received, sequence: null } : received;
    const { sequence, level } = packet;
    if (this.#isRetransmission(packet, timeMs)) return null;
    const count = this.#counter.unwrap(packet, timeMs);
    const unwrapped = sequence === null ? null : count;
    this.#activity = this.activityAt(timeMs) + 1;
    this.packetCount += 1;
    this.#history.push({ number: this.packetCount, timeMs, sequence, unwrapped, level });
    if (this.#history.length > 2 * MAX_RECENT_PACKETS) this.#history = this.recentPackets;
    return packet;
  }

  /** A count of its packets that decays exponentially, so that recent ones count most. */
  activityAt(nowMs: number): number {
    const silenceMs = Math.max(0, nowMs - this.lastHeardMs);
    return this.#activity * Math.exp(-silenceMs / ACTIVITY_TIME_CONSTANT_MS);
  }

  isHeardAt(nowMs: number): boolean {
    return nowMs - this.lastHeardMs < this.#quietMs();
  }

  statistics(nowMs: number, offsetDb: number): StreamStatistics {
    const periodMs = this.#counter.isPeriodMeasured ? this.#counter.periodMs : null;
    if (!this.isHeardAt(nowMs)) return { ...UNHEARD, periodMs };
    const windowStartMs = this.lastHeardMs - AVERAGING_WINDOW_MS;
    const inWindow = this.#history.filter(({ timeMs }) => timeMs > windowStartMs);
    const loss = this.#recentLoss();
    const receivedShare = 1 - (loss ?? 0);
    return {
      levelDbm: mean(inWindow.map(({ level }) => level - offsetDb).filter(isPlausibleLevel)),
      packetsPerS: periodMs === null ? null : (receivedShare * 1000) / periodMs,
      loss,
      periodMs,
    };
  }

  /**
   * Simple firmware sends one sequence number for ever, which must not pass for retransmissions.
   */
  #isSequenceStuck({ sequence }: Packet, timeMs: number): boolean {
    this.#firstPacket ??= { sequence, timeMs };
    this.#hasSequenceChanged ||= sequence !== this.#firstPacket.sequence;
    if (this.#hasSequenceChanged) return false;
    return timeMs - this.#firstPacket.timeMs > RETRANSMISSION_WINDOW_MS;
  }

  #isRetransmission({ sequence, afterNoise }: Packet, timeMs: number): boolean {
    // After boot text, a zero is a counter that has restarted.
    if (sequence === null || (afterNoise && sequence === 0)) return false;
    for (let packetsAgo = 1; packetsAgo <= RETRANSMISSION_WINDOW_PACKETS; packetsAgo++) {
      const earlier = this.#history.at(-packetsAgo);
      if (earlier?.sequence === sequence) {
        return timeMs - earlier.timeMs <= RETRANSMISSION_WINDOW_MS;
      }
    }
    return false;
  }

  #quietMs(): number {
    return Math.max(MIN_QUIET_MS, MIN_QUIET_PERIODS * (this.estimatedPeriodMs ?? 0));
  }

  /** Counted since the stream was last quiet, because the time between two bursts is not loss. */
  #recentLoss(): number | null {
    const packets = this.recentPackets;
    const quietMs = this.#quietMs();
    const burstStartIndex = packets.findLastIndex(
      ({ timeMs }, index) => index === 0 || timeMs - packets[index - 1]!.timeMs > quietMs,
    );
    const sequences = packets.slice(burstStartIndex).map(({ unwrapped }) => unwrapped);
    if (!sequences.every((sequence) => sequence !== null)) return null;
    const packetsSent = sequences.at(-1)! - sequences[0]! + 1;
    return 1 - new Set(sequences).size / packetsSent;
  }
}
