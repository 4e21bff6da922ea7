// Turns a board's bytes into packets: finds its protocol, tunes it, starts it, and decodes. It does
// not touch the port, but queues commands for whoever owns it.
import type { Problem } from '../../common/outcome';
import { appendKeepingLast } from '../decoding/bytes';
import { type Reply, type Routine, CommandSession } from '../decoding/command-session';
import type { KitMessage } from '../decoding/kit-messages';
import {
  type Decoder,
  type DecoderCounts,
  type MotionReport,
  type Protocol,
  OVERFLOW,
  RESTARTED,
  emptyCounts,
} from '../decoding/protocol';
import { MICROPYTHON_GREETING } from '../protocols/kit';
import { protocolsWith } from '../protocols/protocol-table';
import type { BoardSettings } from './board-settings';
import { type BoardLine, type DetectionState, type TimedPacket, Detector } from './detector';
import { UndecodedBytes } from './undecoded-bytes';
import { usbModel } from './usb-models';

export type PortCommand = { write: Uint8Array } | { reopenAt: number };

export interface BoardSetup {
  settings: BoardSettings;
  /** Its USB vendor and product ids. */
  model: string;
  /** The rates to try. The port has been opened at the first. */
  rates: number[];
  /** Whether it printed text before its port was last reopened. A banner may come only once. */
  hasPrintedText?: boolean;
}

/** How many of the latest bytes are kept for the user to look at. */
const MAX_LATEST_BYTES = 2048;
/** After this long with no bytes, the decoder is flushed. */
const IDLE_MS = 200;
/** This many bytes over this long, with no frame among them, mean that the firmware has changed. */
const MIN_UNDECODED_BYTES_TO_REDETECT = 100;
const MIN_UNDECODED_MS_TO_REDETECT = 5000;

export class BoardDriver implements BoardLine {
  readonly session: CommandSession;
  baudRate: number;
  /** Null while it is being detected. */
  protocol: Protocol | null = null;
  /** The channel that the board says it is on. */
  channel: number | null = null;
  /** The channel that it was asked for, where it kept its own. */
  refusedChannel: number | null = null;
  hasPrintedText: boolean;
  /** Whether it has shown MicroPython's banner or prompt. */
  hasShownMicroPython = false;
  /** Why it could not be tuned or started. */
  problem: Problem | null = null;
  /** How often it has said that it dropped packets. */
  overflows = 0;
  undecoded = new UndecodedBytes();
  latestBytes: Uint8Array = new Uint8Array(0);
  readonly #setup: BoardSetup;
  #detector: Detector | null = null;
  #decoder: Decoder | null = null;
  /** The detector's search or the protocol's start-up, while one is running. */
  #routine: Routine<void> | null = null;
  readonly #commands: PortCommand[] = [];
  #isReopening = false;
  #wantedChannel: number | null;
  #receivedBytes = 0;
  #lastBytesMs = 0;
  #lastFrameMs: number;

  constructor(setup: BoardSetup, channel: number | null, nowMs: number) {
    this.#setup = setup;
    this.#wantedChannel = channel;
    this.hasPrintedText = setup.hasPrintedText ?? false;
    this.session = new CommandSession(nowMs, (write) => this.#commands.push({ write }));
    this.baudRate = setup.rates[0]!;
    this.#lastFrameMs = nowMs;
    const { protocolId, baudRate } = setup.settings;
    const protocol = this.#possibleProtocols().find(({ id }) => id === protocolId);
    if (protocol && baudRate !== null) {
      const decoder = protocol.createDecoder((reply) => this.onReply(protocol, reply));
      this.#adopt(protocol, decoder);
    } else {
      this.#startDetection();
    }
  }

  /** Null once the protocol is known. */
  get detectionState(): DetectionState | null {
    return this.#detector?.state ?? null;
  }

  get areQueriesWithheld(): boolean {
    return this.#detector?.areQueriesWithheld ?? false;
  }

  get isStarting(): boolean {
    return this.protocol !== null && this.#routine !== null;
  }

  get variant(): string | undefined {
    return this.#decoder?.variant;
  }

  get counts(): DecoderCounts {
    return this.#decoder?.counts ?? { ...emptyCounts(), skippedBytes: this.#receivedBytes };
  }

  drainCommands(): PortCommand[] {
    return this.#commands.splice(0);
  }

  drainMotion(): MotionReport[] {
    return this.#decoder?.drainMotion?.() ?? [];
  }

  drainMessages(): KitMessage[] {
    return this.#decoder?.drainMessages?.() ?? [];
  }

  receive(bytes: Uint8Array, timeMs: number): TimedPacket[] {
    // These bytes were read at the old baud rate.
    if (this.#isReopening) return [];
    this.latestBytes = appendKeepingLast(this.latestBytes, bytes, MAX_LATEST_BYTES);
    this.#receivedBytes += bytes.length;
    this.#lastBytesMs = timeMs;
    const framesBefore = this.counts.frames;
    this.#detector?.receive(bytes, timeMs);
    const packets = this.#decoder?.push(bytes).map((packet) => ({ packet, timeMs }));
    if (this.counts.frames > framesBefore) this.#noteFrame(timeMs);
    else if (!this.isStarting) this.undecoded.add(bytes);
    if (this.#detector && !this.hasShownMicroPython) {
      this.hasShownMicroPython = MICROPYTHON_GREETING.test(
        String.fromCharCode(...this.latestBytes),
      );
    }
    const winner = this.#detector?.winner;
    if (winner) this.#adopt(winner.protocol, winner.decoder);
    this.#resumeRoutine(timeMs);
    return packets ?? winner?.packets ?? [];
  }

  /**
   * `mayRedetect` is false during a recording, which detecting the protocol again would disturb.
   */
  tick(nowMs: number, mayRedetect: boolean): TimedPacket[] {
    this.#resumeRoutine(nowMs);
    if (!this.#decoder) return [];
    if (mayRedetect && this.#shouldRedetect(nowMs)) {
      this.#startDetection();
      return [];
    }
    if (nowMs - this.#lastBytesMs < IDLE_MS) return [];
    return this.#decoder.flush().map((packet) => ({ packet, timeMs: this.#lastBytesMs }));
  }

  noteLineError(): void {
    if (this.#isReopening) return;
    this.undecoded.addLineError();
    this.#detector?.noteLineError();
    this.#decoder?.reset();
  }

  /** The port is open again, at the rate that was asked for or, if it refused, the one before. */
  reopened(baudRate: number, nowMs: number): void {
    this.baudRate = baudRate;
    this.#isReopening = false;
    this.latestBytes = new Uint8Array(0);
    this.#resumeRoutine(nowMs);
  }

  /** Null leaves the board on the channel that it is on. */
  tune(channel: number | null): void {
    if (channel === this.#wantedChannel) return;
    this.#wantedChannel = channel;
    this.refusedChannel = null;
    if (channel !== null || this.problem) this.#startAgain();
  }

  *reopen(baudRate: number): Routine<boolean> {
    this.#isReopening = true;
    this.#commands.push({ reopenAt: baudRate });
    yield* this.session.waitUntil(() => !this.#isReopening, Infinity);
    return this.baudRate === baudRate;
  }

  onReply(protocol: Protocol, reply: Reply): void {
    if (protocol !== this.protocol) return;
    if (reply.name === OVERFLOW) this.overflows += 1;
    if (reply.name === RESTARTED) this.#startAgain();
    const command = protocol.commandFor?.(reply);
    if (command) this.session.send(command);
    else this.session.receive(reply);
  }

  /** The protocol that the user has chosen, or else all of them. */
  #possibleProtocols(): Protocol[] {
    const { protocolId, pattern } = this.#setup.settings;
    const protocols = protocolsWith(pattern);
    const chosen = protocols.find(({ id }) => id === protocolId);
    return chosen ? [chosen] : protocols;
  }

  #startDetection(): void {
    const { rates, model } = this.#setup;
    const ratesToTry = [...new Set([this.baudRate, ...rates])];
    this.protocol = null;
    this.#decoder = null;
    this.channel = null;
    this.refusedChannel = null;
    this.problem = null;
    this.#detector = new Detector(this, this.#possibleProtocols(), ratesToTry, usbModel(model));
    this.#routine = this.#detector.search();
    // It must be listening before the first bytes come, which may be a board's only banner.
    this.#resumeRoutine(this.session.nowMs);
  }

  #adopt(protocol: Protocol, decoder: Decoder): void {
    this.protocol = protocol;
    this.#decoder = decoder;
    this.#detector = null;
    this.hasPrintedText = protocol.id === 'text';
    this.#noteFrame(this.session.nowMs);
    this.#routine = protocol.start ? this.#startBoard(protocol) : null;
  }

  #noteFrame(timeMs: number): void {
    this.undecoded = new UndecodedBytes();
    this.#lastFrameMs = timeMs;
  }

  #startAgain(): void {
    if (this.protocol && !this.#routine) this.#routine = this.#startBoard(this.protocol);
  }

  /** Repeats if another channel was asked for in the meantime. */
  *#startBoard(protocol: Protocol): Routine<void> {
    if (!protocol.start) return;
    const { phy } = this.#setup.settings;
    let channel;
    do {
      channel = this.#wantedChannel;
      const outcome = yield* protocol.start(this.session, { channel, phy });
      this.problem = outcome.ok ? null : outcome.problem;
      if (outcome.ok) this.channel = outcome.value;
      this.refusedChannel = outcome.ok && outcome.value !== channel ? channel : null;
    } while (channel !== this.#wantedChannel);
  }

  /** Whether the board has stopped sending frames, and a setting left automatic may explain it. */
  #shouldRedetect(nowMs: number): boolean {
    const { protocolId, baudRate } = this.#setup.settings;
    const { count, kind } = this.undecoded;
    if (count < MIN_UNDECODED_BYTES_TO_REDETECT) return false;
    if (nowMs - this.#lastFrameMs < MIN_UNDECODED_MS_TO_REDETECT) return false;
    // Text shows that the baud rate is right, so only the protocol can be wrong.
    if (kind === 'text') return protocolId === null && this.protocol?.id !== 'text';
    return protocolId === null || baudRate === null;
  }

  #resumeRoutine(nowMs: number): void {
    this.session.nowMs = Math.max(this.session.nowMs, nowMs);
    if (this.#routine?.next().done) this.#routine = null;
  }
}
