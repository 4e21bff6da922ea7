import { greatest, group, least } from 'd3-array';
import { isPlausibleLevel } from '../../campaign/tally';
import type { Problem } from '../../common/outcome';
import type { NodeSettings } from '../decoding/kit-messages';
import type { DecoderCounts, Endpoints, Packet } from '../decoding/protocol';
import { type BoardSetup, BoardDriver } from './board-driver';
import { type BoardSettings, levelOffsetDb } from './board-settings';
import type { TimedPacket } from './detector';
import type { SequencedPacket } from './sequence-counter';
import { type StreamStatistics, MIN_QUIET_MS, StreamMonitor, UNHEARD } from './stream-monitor';

export type Health =
  | 'listening'
  | 'receiving'
  /** It has sent packets, but none lately. */
  | 'quiet'
  | 'silent'
  /** It answers commands, but has heard no packet. */
  | 'replies'
  /** It hears only senders that the campaign does not use. */
  | 'foreign'
  /** It sends a tag's motion, and no packets. */
  | 'motion'
  /** It is a tag or an anchor of the kit, which needs no cable. */
  | 'wireless'
  | 'noise'
  /** It sends legible text with no readings in it. */
  | 'text'
  /** It sends packets, but none with a plausible level. */
  | 'implausible';

/** The statistics are those of the followed stream. */
export interface BoardStatus extends StreamStatistics {
  health: Health;
  /** The stream that stands for the board. */
  followed: Endpoints | null;
  protocolId: string | null;
  /** Which format of text line it prints. */
  variant: string | null;
  baudRate: number;
  offsetDb: number;
  channel: number | null;
  /** The channel that it was asked for, where it kept its own. */
  refusedChannel: number | null;
  hasPrintedText: boolean;
  hasShownMicroPython: boolean;
  /** What it was programmed with, if it is a board of the kit. */
  node: NodeSettings | null;
  /** Whether it was sent no query, lest it take one for a command. */
  areQueriesWithheld: boolean;
  problem: Problem | null;
  counts: DecoderCounts & { packets: number; implausible: number; repeats: number };
}

/**
 * A Bluetooth scan meets new addresses without end, so the stream heard least recently is dropped.
 */
const MAX_STREAMS = 256;
/**
 * The leader stays the leader until another has this many times its weight, so as not to flicker.
 */
const HYSTERESIS_FACTOR = 1.5;

export function leaderWithHysteresis<Item>(
  items: Item[],
  weightOf: (item: Item) => number,
  current: Item | null,
): Item | null {
  const biasedWeightOf = (item: Item): number =>
    weightOf(item) * (item === current ? HYSTERESIS_FACTOR : 1);
  return greatest(items, biasedWeightOf) ?? null;
}

/** Holds one board's driver, and running statistics for each pair of radios that it reports. */
export class BoardMonitor {
  readonly driver: BoardDriver;
  settings: BoardSettings;
  /** The stream whose statistics stand for the board. */
  followed: StreamMonitor | null = null;
  /** The stream that the user asked to follow. */
  chosen: Endpoints | null = null;
  lastMotionMs = -Infinity;
  node: NodeSettings | null = null;
  readonly #streams = new Map<string, StreamMonitor>();
  readonly #openedAtMs: number;
  readonly #counts = { packets: 0, implausible: 0, repeats: 0 };

  constructor(setup: BoardSetup, channel: number | null, nowMs: number) {
    this.driver = new BoardDriver(setup, channel ?? setup.settings.channel, nowMs);
    this.settings = setup.settings;
    this.#openedAtMs = nowMs;
  }

  get offsetDb(): number {
    return levelOffsetDb(this.settings, this.driver.protocol);
  }

  get streams(): StreamMonitor[] {
    return [...this.#streams.values()];
  }

  /**
   * Adds packets that the driver has read to their streams, and returns all but retransmissions.
   */
  addPackets(packets: TimedPacket[]): TimedPacket[] {
    const accepted: TimedPacket[] = [];
    const { offsetDb } = this;
    const laterCounts = countLaterInChunk(packets);
    for (const [index, { packet: decoded, timeMs }] of packets.entries()) {
      const laterInChunk = laterCounts.get(index);
      const annotated: Packet & SequencedPacket = laterInChunk
        ? { ...decoded, laterInChunk }
        : decoded;
      const packet = this.#streamOf(decoded).add(annotated, timeMs);
      if (!packet) {
        this.#counts.repeats += 1;
        continue;
      }
      this.#counts.packets += 1;
      if (!isPlausibleLevel(packet.level - offsetDb)) this.#counts.implausible += 1;
      accepted.push({ packet, timeMs });
    }
    return accepted;
  }

  /** Follows the stream that the user chose, or else the most active of the candidates. */
  status(nowMs: number, candidates: StreamMonitor[]): BoardStatus {
    const { driver, chosen, offsetDb } = this;
    // While the protocol is being detected again, streams from the earlier one are out of date.
    if (!driver.protocol) this.#streams.clear();
    const chosenStream = chosen && this.#streams.get(keyOf(chosen));
    // A gateway relays every anchor's links, but only its own can stand for it.
    const own = candidates.filter(
      (stream) => stream.endpoints.receiver === this.node?.name && stream.isHeardAt(nowMs),
    );
    this.followed =
      chosenStream ??
      leaderWithHysteresis(
        own.length > 0 ? own : candidates,
        (stream) => stream.activityAt(nowMs),
        this.followed,
      );
    const statistics = this.followed?.statistics(nowMs, offsetDb) ?? UNHEARD;
    const healthIfHeard = statistics.levelDbm === null ? 'implausible' : 'receiving';
    return {
      ...statistics,
      health: this.followed?.isHeardAt(nowMs) ? healthIfHeard : this.#whyNotHeard(nowMs),
      followed: this.followed?.endpoints ?? null,
      protocolId: driver.protocol?.id ?? null,
      variant: driver.variant ?? null,
      baudRate: driver.baudRate,
      offsetDb,
      channel: driver.channel,
      refusedChannel: driver.refusedChannel,
      hasPrintedText: driver.hasPrintedText,
      hasShownMicroPython: driver.hasShownMicroPython,
      node: this.node,
      areQueriesWithheld: driver.areQueriesWithheld,
      problem: driver.problem,
      counts: { ...driver.counts, ...this.#counts },
    };
  }

  #streamOf(endpoints: Endpoints): StreamMonitor {
    const key = keyOf(endpoints);
    const existing = this.#streams.get(key);
    if (existing) return existing;
    if (this.#streams.size >= MAX_STREAMS) {
      const stalest = least(this.streams, ({ lastHeardMs }) => lastHeardMs)!;
      this.#streams.delete(keyOf(stalest.endpoints));
    }
    const stream = new StreamMonitor(endpoints);
    this.#streams.set(key, stream);
    return stream;
  }

  #whyNotHeard(nowMs: number): Health {
    const { detectionState, isStarting, undecoded, channel, counts } = this.driver;
    if (detectionState) return detectionState === 'searching' ? 'listening' : detectionState;
    if (this.node?.role === 'tag' || this.node?.role === 'anchor') return 'wireless';
    if (this.streams.some((stream) => stream.isHeardAt(nowMs))) {
      return this.followed && this.followed.packetCount > 0 ? 'quiet' : 'foreign';
    }
    if (this.#counts.packets === 0 && nowMs - this.lastMotionMs < MIN_QUIET_MS) return 'motion';
    if (isStarting || nowMs - this.#openedAtMs < MIN_QUIET_MS) return 'listening';
    if (undecoded.kind === 'noise') return 'noise';
    const hasResponded = channel !== null || counts.frames > 0;
    // Text is normal from a working board: a shell echoes its commands, and a sketch prints
    // messages.
    if (undecoded.kind === 'text' && !hasResponded) return 'text';
    if (this.#counts.packets > 0) return 'quiet';
    return hasResponded ? 'replies' : 'silent';
  }
}

function keyOf({ sender, receiver }: Endpoints): string {
  return receiver === '' ? sender : `${sender}\n${receiver}`;
}

/** By the index of each stream's first packet in the latest chunk, how many more it has there. */
function countLaterInChunk(packets: TimedPacket[]): Map<number, number> {
  const chunkTimeMs = packets.at(-1)?.timeMs;
  const chunkIndexes = [...packets.keys()].filter(
    (index) => packets[index]!.timeMs === chunkTimeMs,
  );
  const indexesByStream = group(chunkIndexes, (index) => keyOf(packets[index]!.packet));
  const laterCounts = new Map<number, number>();
  for (const indexes of indexesByStream.values()) {
    if (indexes.length > 1) laterCounts.set(indexes[0]!, indexes.length - 1);
  }
  return laterCounts;
}
