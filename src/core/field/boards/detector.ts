// Finds a board's protocol and baud rate.
//
// Every protocol has a candidate decoder, and all are given the same bytes. The first to read
// enough frames, or to get the reply to its query, is the winner. Meanwhile `search` changes the
// baud rate, going by the bytes that no decoder could read (undecoded-bytes.ts):
// 1. It listens. Noise means that the rate is wrong, so it tries the next. Text means that the rate
//    is right, so it stays.
// 2. Only if the board falls silent, it sends each protocol's query, which changes nothing on the
//    board. A board that keeps sending is never written to.
// 3. It listens again, this time with no limit on the silence.
import { compact } from '../../common/collections';
import type { CommandSession, Reply, Routine } from '../decoding/command-session';
import type { Decoder, Packet, Protocol } from '../decoding/protocol';
import { UndecodedBytes } from './undecoded-bytes';
import type { UsbModel } from './usb-models';

/** An Arduino restarts when its port opens, and is silent for up to two seconds. */
const SILENCE_TIMEOUT_MS = 2200;
/** Enough for a board whose USB id gives its protocol. */
const KNOWN_MODEL_SILENCE_TIMEOUT_MS = 400;
const REPLY_TIMEOUT_MS = 350;
/** How long to listen at a rate after the first bytes arrive, in each round over the rates. */
const DWELL_TIMES_MS = [350, 2500, 10_000];
/** No board that has to be queried runs at these. */
const UNQUERIED_RATES = [74880, 250000, 500000, 1e6, 2e6];

export interface TimedPacket {
  packet: Packet;
  timeMs: number;
}

export interface Candidate {
  protocol: Protocol;
  decoder: Decoder;
  /** What it has read so far, so that the packets which confirm it are not lost. */
  packets: TimedPacket[];
  hasAnsweredQuery: boolean;
}

/** The serial line to the board, as the detector needs it. */
export interface BoardLine {
  readonly session: CommandSession;
  readonly baudRate: number;
  /** Reopens the port at a rate, and returns whether the port accepted it. */
  reopen(baudRate: number): Routine<boolean>;
  onReply(protocol: Protocol, reply: Reply): void;
}

/** What is known so far: nothing yet, or that the board sends nothing, only text, or only noise. */
export type DetectionState = 'searching' | 'silent' | 'text' | 'noise';

export class Detector {
  state: DetectionState = 'searching';
  readonly #line: BoardLine;
  readonly #protocols: Protocol[];
  readonly #rates: number[];
  readonly #model: UsbModel | undefined;
  #candidates: Candidate[] = [];
  #undecoded = new UndecodedBytes();
  #isQuerying = false;
  /** The rate at which the board sends legible text, if it does. */
  #textRate: number | null = null;

  constructor(
    line: BoardLine,
    protocols: Protocol[],
    rates: number[],
    model: UsbModel | undefined,
  ) {
    this.#line = line;
    this.#protocols = protocols;
    this.#rates = rates;
    this.#model = model;
    this.#resetCandidates();
  }

  get winner(): Candidate | undefined {
    return this.#candidates.find(
      ({ protocol, decoder, hasAnsweredQuery }) =>
        hasAnsweredQuery || decoder.counts.frames >= protocol.framesToConfirm,
    );
  }

  receive(bytes: Uint8Array, timeMs: number): void {
    this.#undecoded.add(bytes);
    for (const { decoder, packets } of this.#candidates) {
      for (const packet of decoder.push(bytes)) packets.push({ packet, timeMs });
    }
  }

  noteLineError(): void {
    this.#undecoded.addLineError();
    for (const { decoder } of this.#candidates) decoder.reset();
  }

  /** Does not check for a winner: the driver abandons this routine once there is one. */
  *search(): Routine<void> {
    const timeoutMs = this.#model?.protocolId ? KNOWN_MODEL_SILENCE_TIMEOUT_MS : SILENCE_TIMEOUT_MS;
    const outcome = yield* this.#sweepRates(timeoutMs);
    if (outcome === 'noise') return;
    yield* this.#sendQueries();
    this.state = this.#textRate === null ? 'silent' : 'text';
    yield* this.#sweepRates(Infinity);
  }

  /** Listens at each rate in turn. If all give noise in every round, it goes back to the first. */
  *#sweepRates(silenceTimeoutMs: number): Routine<'silent' | 'noise'> {
    const firstRate = this.#textRate ?? this.#rates[0]!;
    const rates = new Set([firstRate, ...this.#rates]);
    for (const dwellMs of DWELL_TIMES_MS) {
      for (const rate of rates) {
        const isOpen = yield* this.#switchRate(rate);
        if (!isOpen) continue;
        const outcome = yield* this.#listen(rate, dwellMs, silenceTimeoutMs);
        if (outcome === 'silent') return outcome;
      }
      this.state = 'noise';
    }
    yield* this.#switchRate(firstRate);
    return 'noise';
  }

  /** Stays at the present rate for as long as it gives text or frames. */
  *#listen(rate: number, dwellMs: number, silenceTimeoutMs: number): Routine<'silent' | 'noise'> {
    const { session } = this.#line;
    const hasBytes = (): boolean => this.#undecoded.kind !== 'none';
    while (true) {
      const framesBefore = this.#totalFrames();
      this.#undecoded = new UndecodedBytes();
      const haveBytesCome = yield* session.waitUntil(hasBytes, silenceTimeoutMs);
      if (!haveBytesCome) return 'silent';
      if (this.state === 'silent') this.state = 'searching';
      yield* session.pause(dwellMs);
      const isText = this.#undecoded.kind === 'text';
      this.#textRate = isText ? rate : null;
      if (isText) this.state = 'text';
      else if (this.state === 'text') this.state = 'searching';
      if (!isText && this.#totalFrames() <= framesBefore) return 'noise';
    }
  }

  *#sendQueries(): Routine<void> {
    const { session } = this.#line;
    const queries = this.#queries();
    if (queries.length === 0) return;
    for (const rate of this.#queryRates()) {
      const isOpen = yield* this.#switchRate(rate);
      if (!isOpen) continue;
      this.#isQuerying = true;
      this.#undecoded = new UndecodedBytes();
      for (const query of queries) session.send(query);
      yield* session.pause(REPLY_TIMEOUT_MS);
      if (this.#undecoded.kind !== 'text') continue;
      // An echo or an error message shows that the rate is right, and the reply may still follow.
      this.#textRate = rate;
      yield* session.pause(REPLY_TIMEOUT_MS);
      break;
    }
    this.#isQuerying = false;
  }

  /** Where the USB id gives the protocol, only its query is sent. */
  #queries(): Uint8Array[] {
    if (this.#model?.wrongFirmware) return [];
    const modelProtocol = this.#protocols.find(({ id }) => id === this.#model?.protocolId);
    const protocols = modelProtocol ? [modelProtocol] : this.#protocols;
    return compact(protocols.map(({ query }) => query?.bytes));
  }

  /** The first rate is always included, since it is the likeliest or the user's choice. */
  #queryRates(): number[] {
    if (this.#textRate !== null) return [this.#textRate];
    return this.#rates.filter((rate, index) => index === 0 || !UNQUERIED_RATES.includes(rate));
  }

  #totalFrames(): number {
    return this.#candidates.reduce((total, { decoder }) => total + decoder.counts.frames, 0);
  }

  /** Returns whether the port is open at the rate. */
  *#switchRate(rate: number): Routine<boolean> {
    if (rate === this.#line.baudRate) return true;
    this.#resetCandidates();
    return yield* this.#line.reopen(rate);
  }

  #resetCandidates(): void {
    this.#candidates = this.#protocols.map((protocol) => {
      const decoder = protocol.createDecoder((reply) => {
        candidate.hasAnsweredQuery ||= this.#isQuerying && reply.name === protocol.query?.reply;
        this.#line.onReply(protocol, reply);
      });
      const candidate: Candidate = { protocol, decoder, packets: [], hasAnsweredQuery: false };
      return candidate;
    });
  }
}
