import { group as groupBy, least } from 'd3-array';
import { isPlausibleLevel } from '../../campaign/tally';
import type { Problem } from '../../common/outcome';
import type { DecoderCounts, Endpoints } from '../decoding/protocol';
import { type BoardSetup, BoardDriver } from './board-driver';
import { type BoardSettings, levelOffsetDb } from './board-settings';
import type { TimedPacket } from './detector';
import { type StreamStatistics, QUIET_MS, StreamMonitor, UNHEARD } from './stream-monitor';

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
  | 'noise'
  | 'text'
  | 'implausible';

/** The figures are those of the stream that the board is followed by. */
export interface BoardStatus extends StreamStatistics {
  health: Health;
  followed: Endpoints | null;
  protocolId: string | null;
  /** Which shape of line it prints. */
  variant: string | null;
  baudRate: number;
  offsetDb: number;
  channel: number | null;
  problem: Problem | null;
  counts: DecoderCounts & { packets: number; implausible: number; repeats: number };
}

/** A Bluetooth scan meets new addresses without end. */
const MAX_STREAMS = 256;
/** The leader keeps its place until another is this much more frequent, so that it does not flicker. */
const LEAD_FACTOR = 1.5;

export function leaderWithHysteresis<Item>(
  items: Item[],
  weightOf: (item: Item) => number,
  current: Item | null,
): Item | null {
  return least(items, (item) => -weightOf(item) * (item === current ? LEAD_FACTOR : 1)) ?? null;
}

/** Decodes one board's bytes and keeps its running figures, for each pair of radios that it hears. */
export class BoardMonitor {
  readonly driver: BoardDriver;
  settings: BoardSettings;
  followed: StreamMonitor | null = null;
  /** The sender that the user asked to see. */
  chosen: Endpoints | null = null;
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

  /** Counts packets that the driver has read, and passes on those that are no repeats. */
  count(packets: TimedPacket[]): TimedPacket[] {
    const counted: TimedPacket[] = [];
    const { offsetDb } = this;
    const followers = followersIn(packets);
    for (const [at, { packet: heard, timeMs }] of packets.entries()) {
      const first = followers.has(at) ? { ...heard, followers: followers.get(at) } : heard;
      const packet = this.#streamOf(heard).add(first, timeMs);
      this.#counts[packet ? 'packets' : 'repeats'] += 1;
      if (!packet) continue;
      if (!isPlausibleLevel(packet.level - offsetDb)) this.#counts.implausible += 1;
      counted.push({ packet, timeMs });
    }
    return counted;
  }

  /** Follows the most frequent of the streams that are wanted. */
  status(nowMs: number, wanted: StreamMonitor[]): BoardStatus {
    const { driver, chosen, offsetDb } = this;
    // What it heard in a format that it no longer sends says nothing about it now.
    if (!driver.protocol) this.#streams.clear();
    const own = chosen && this.#streams.get(keyOf(chosen));
    this.followed =
      own ?? leaderWithHysteresis(wanted, (stream) => stream.weightAt(nowMs), this.followed);
    const figures = this.followed?.figures(nowMs, offsetDb) ?? UNHEARD;
    const heardHealth = figures.levelDbm === null ? 'implausible' : 'receiving';
    return {
      ...figures,
      health: this.followed?.isHeardAt(nowMs) ? heardHealth : this.#whyNotHeard(nowMs),
      followed: this.followed?.ends ?? null,
      protocolId: driver.protocol?.id ?? null,
      variant: driver.variant ?? null,
      baudRate: driver.baudRate,
      offsetDb,
      channel: driver.channel,
      problem: driver.problem,
      counts: { ...driver.counts, ...this.#counts },
    };
  }

  #streamOf(ends: Endpoints): StreamMonitor {
    const key = keyOf(ends);
    let stream = this.#streams.get(key);
    if (stream) return stream;
    if (this.#streams.size >= MAX_STREAMS) {
      this.#streams.delete(keyOf(least(this.streams, ({ lastHeardMs }) => lastHeardMs)!.ends));
    }
    this.#streams.set(key, (stream = new StreamMonitor(ends)));
    return stream;
  }

  #whyNotHeard(nowMs: number): Health {
    const { finding, starting, stray, channel, counts } = this.driver;
    if (finding) return finding === 'searching' ? 'listening' : finding;
    if (this.streams.some((stream) => stream.isHeardAt(nowMs))) {
      return this.followed && this.followed.packets > 0 ? 'quiet' : 'foreign';
    }
    if (starting || nowMs - this.#openedAtMs < QUIET_MS) return 'listening';
    const answers = channel !== null || counts.frames > 0;
    // A shell echoes its commands, and a sketch chatters between its packets.
    if (stray.kind === 'noise' || (stray.kind === 'text' && !answers)) return stray.kind;
    if (this.#counts.packets > 0) return 'quiet';
    return answers ? 'replies' : 'silent';
  }
}

function keyOf({ sender, receiver }: Endpoints): string {
  return receiver === '' ? sender : `${sender}\n${receiver}`;
}

/** By the index of each sender's first packet in a chunk, how many more it has there. */
function followersIn(packets: TimedPacket[]): Map<number, number> {
  const lastMs = packets.at(-1)?.timeMs;
  const inChunk = [...packets.keys()].filter((at) => packets[at]!.timeMs === lastMs);
  const bySender = [...groupBy(inChunk, (at) => keyOf(packets[at]!.packet)).values()];
  return new Map(bySender.filter((own) => own.length > 1).map((own) => [own[0]!, own.length - 1]));
}
