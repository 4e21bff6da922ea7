// Finds a board's protocol and baud rate.
//
// Every protocol has a candidate decoder, and all are given the same bytes. The first to read
// enough frames, or to get the reply to its query, is the winner. Meanwhile `search` changes the
// baud rate, going by the bytes that no decoder could read (undecoded-bytes.ts):
// 1. It listens. Noise means that the rate is wrong, so it tries the next. Text means that the rate
//    is right, so it stays.
// 2. Only if the board falls silent, it sends the queries that are safe for it (safe-queries.ts).
//    A board that keeps sending is never written to.
// 3. It listens again, this time with no limit on the silence.
import type { CommandSession, Reply, Routine } from '../decoding/command-session';
import type { Decoder, Packet, Protocol } from '../decoding/protocol';
import { safeQueries } from './safe-queries';
import { UndecodedBytes } from './undecoded-bytes';
import type { UsbModel } from './usb-models';

/** An Arduino restarts when its port opens, and is silent for up to two seconds. */
const SILENCE_TIMEOUT_MS = 2200;
/** Enough for a board whose USB id gives its protocol. */
const KNOWN_MODEL_SILENCE_TIMEOUT_MS = 400;
const REPLY_TIMEOUT_MS = 350;
/** How long to listen at a rate after the first bytes arrive, in each round over the rates. */
const DWELL_TIMES_MS = [350, 2500, 10_000];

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
  /** What the board has sent lately at this rate. */
  readonly latestBytes: Uint8Array;
  /** Whether it has printed text unasked, now or in an earlier search. */
  hasPrintedText: boolean;
  /** Reopens the port at a rate, and returns whether the port accepted it. */
  reopen(baudRate: number): Routine<boolean>;
  onReply(protocol: Protocol, reply: Reply): void;
}

/** What is known so far: nothing yet, or that the board sends nothing, only text, or only noise. */
export type DetectionState = 'searching' | 'silent' | 'text' | 'noise';

export class Detector {
  state: DetectionState = 'searching';
  /** Whether the board fell silent, but no query was safe to send. */
  areQueriesWithheld = false;
  readonly #line: BoardLine;
  readonly #protocols: Protocol[];
  readonly #rates: number[];
  readonly #model: UsbModel | undefined;
  #candidates: Candidate[] = [];
  #undecoded = new UndecodedBytes();
  #isQuerying = false;
  #hasSentQueries = false;
  #hasHeardNoise = false;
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
      const isText = this.#undecoded.kind === 'text' || this.#protocolsGreeted().length > 0;
      this.#textRate = isText ? rate : null;
      if (isText) this.state = 'text';
      else if (this.state === 'text') this.state = 'searching';
      // A shell's echo of a query does not make it a sketch.
      if (isText && !this.#hasSentQueries) this.#line.hasPrintedText = true;
      if (isText || this.#totalFrames() > framesBefore) continue;
      this.#hasHeardNoise = true;
      return 'noise';
    }
  }

  *#sendQueries(): Routine<void> {
    const { session } = this.#line;
    const queries = this.#queries();
    this.areQueriesWithheld = queries.length === 0;
    this.#hasSentQueries = queries.length > 0;
    // After noise the rates are visited even with nothing to send: a fast board may only seem
    // silent, because a far slower rate cannot see its bits.
    if (this.areQueriesWithheld && !this.#hasHeardNoise) return;
    const rates = this.#textRate === null ? this.#rates : [this.#textRate];
    for (const rate of rates) {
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

  #queries(): Uint8Array[] {
    const withFrames = this.#candidates.filter(({ decoder }) => decoder.counts.frames > 0);
    return safeQueries(this.#protocols, {
      model: this.#model,
      mayRunSketch: this.#line.hasPrintedText || this.#hasHeardNoise,
      recognised: [...this.#protocolsGreeted(), ...withFrames.map(({ protocol }) => protocol)],
    });
  }

  #protocolsGreeted(): Protocol[] {
    const text = new TextDecoder().decode(this.#line.latestBytes);
    return this.#protocols.filter(({ query }) => query?.greeting?.test(text));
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
