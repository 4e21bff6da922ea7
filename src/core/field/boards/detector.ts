// Finds a board's format and baud rate. Every format listens to the same bytes until one is sure.
// A board that talks is never written to: noise means that the rate is wrong, and text that it is
// right. Only a silent board is sent queries, which change nothing on it.
import type { CommandSession, Reply, Routine } from '../decoding/command-session';
import type { Decoder, Packet, Protocol } from '../decoding/protocol';
import { UndecodedBytes } from './undecoded-bytes';
import type { UsbModel } from './usb-models';

/** An Arduino restarts when its port opens, and is silent for up to two seconds. */
const LISTEN_MS = 2200;
/** Enough for a board whose USB id names its format. */
const BRIEF_LISTEN_MS = 400;
const REPLY_MS = 350;
/** How long to go on listening at a rate after its first noise, in each round over the rates. */
const PATIENCE_MS = [350, 2500, 10_000];
/** No board that has to be asked runs at these. */
const UNASKED_RATES = [74880, 250000, 500000, 1e6, 2e6];

export interface TimedPacket {
  packet: Packet;
  timeMs: number;
}

export interface Candidate {
  protocol: Protocol;
  decoder: Decoder;
  /** What it has read so far, so that the packets which prove it right are not lost. */
  packets: TimedPacket[];
  answered: boolean;
}

export interface BoardLine {
  readonly session: CommandSession;
  readonly baudRate: number;
  /** Opens the port again at a rate, and says whether it took it. */
  reopen(baudRate: number): Routine<boolean>;
  onReply(protocol: Protocol, reply: Reply): void;
}

export class Detector {
  /** What is known so far: nothing yet, or that the board is silent, or all text, or all noise. */
  finding: 'searching' | 'silent' | 'text' | 'noise' = 'searching';
  readonly #line: BoardLine;
  readonly #protocols: Protocol[];
  readonly #rates: number[];
  readonly #model: UsbModel | undefined;
  #candidates: Candidate[] = [];
  #stray = new UndecodedBytes();
  #asking = false;
  #textRate: number | null = null;

  constructor(
    line: BoardLine,
    protocols: Protocol[],
    rates: number[],
    model: UsbModel | undefined,
  ) {
    [this.#line, this.#protocols, this.#rates, this.#model] = [line, protocols, rates, model];
    this.#startAfresh();
  }

  get winner(): Candidate | undefined {
    return this.#candidates.find(
      ({ protocol, decoder, answered }) =>
        answered || decoder.counts.frames >= protocol.framesToConfirm,
    );
  }

  receive(bytes: Uint8Array, timeMs: number): void {
    this.#stray.add(bytes);
    for (const { decoder, packets } of this.#candidates) {
      for (const packet of decoder.push(bytes)) packets.push({ packet, timeMs });
    }
  }

  lineError(): void {
    this.#stray.addLineError();
    for (const { decoder } of this.#candidates) decoder.reset();
  }

  /** Moves from rate to rate. Its owner drops it once there is a winner. */
  *search(): Routine<void> {
    const fellSilent = yield* this.#sweep(this.#model?.protocolId ? BRIEF_LISTEN_MS : LISTEN_MS);
    if (!fellSilent) return;
    yield* this.#ask();
    this.finding = this.#textRate === null ? 'silent' : 'text';
    yield* this.#sweep(Infinity);
  }

  /** Listens at each rate for as long as it is not noise. Returns true if the board falls silent. */
  *#sweep(silenceMs: number): Routine<boolean> {
    const { session: talk } = this.#line;
    const rates = this.#ratesFrom(this.#textRate);
    for (const patienceMs of PATIENCE_MS) {
      for (const rate of rates) {
        for (let listening = yield* this.#use(rate); listening;) {
          const frames = this.#frames();
          this.#stray = new UndecodedBytes();
          if (!(yield* talk.waitUntil(() => this.#stray.kind !== 'none', silenceMs))) return true;
          if (this.finding === 'silent') this.finding = 'searching';
          yield* talk.pause(patienceMs);
          const isText = this.#stray.kind === 'text';
          listening = isText || this.#frames() > frames;
          this.#textRate = isText ? rate : null;
          if (isText) this.finding = 'text';
          else if (this.finding === 'text') this.finding = 'searching';
        }
      }
      this.finding = 'noise';
    }
    yield* this.#use(rates[0]!);
    return false;
  }

  *#ask(): Routine<void> {
    const { session: talk } = this.#line;
    const { protocolId, wrongFirmware } = this.#model ?? {};
    const named = this.#protocols.filter(({ id }) => id === protocolId);
    const queries = (named.length > 0 ? named : this.#protocols).flatMap(
      ({ query }) => query ?? [],
    );
    if (wrongFirmware || queries.length === 0) return;
    const usual = this.#rates.filter((rate, nth) => nth === 0 || !UNASKED_RATES.includes(rate));
    for (const rate of this.#textRate === null ? usual : [this.#textRate]) {
      if (!(yield* this.#use(rate))) continue;
      [this.#asking, this.#stray] = [true, new UndecodedBytes()];
      for (const { bytes } of queries) talk.send(bytes);
      yield* talk.pause(REPLY_MS);
      if (this.#stray.kind !== 'text') continue;
      // An echo or a complaint gives the rate away, and the answer may still follow it.
      this.#textRate = rate;
      yield* talk.pause(REPLY_MS);
      break;
    }
    this.#asking = false;
  }

  #ratesFrom(first: number | null): number[] {
    return [...new Set([first ?? this.#rates[0]!, ...this.#rates])];
  }

  #frames(): number {
    return this.#candidates.reduce((total, { decoder }) => total + decoder.counts.frames, 0);
  }

  *#use(rate: number): Routine<boolean> {
    if (rate === this.#line.baudRate) return true;
    this.#startAfresh();
    return yield* this.#line.reopen(rate);
  }

  #startAfresh(): void {
    this.#candidates = this.#protocols.map((protocol) => {
      const decoder = protocol.createDecoder((reply) => {
        candidate.answered ||= this.#asking && reply.name === protocol.query?.reply;
        this.#line.onReply(protocol, reply);
      });
      const candidate: Candidate = { protocol, decoder, packets: [], answered: false };
      return candidate;
    });
  }
}
