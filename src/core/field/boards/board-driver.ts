// Turns a board's bytes into packets: finds its format, tunes it, starts it, and decodes. It does
// not touch the port, but leaves commands for whoever owns it.
import type { Problem } from '../../common/outcome';
import { joinBytes } from '../decoding/bytes';
import { type Reply, type Routine, CommandSession } from '../decoding/command-session';
import {
  type Decoder,
  type DecoderCounts,
  type Protocol,
  OVERFLOW,
  emptyCounts,
} from '../decoding/protocol';
import { protocolsWith } from '../protocols/protocol-table';
import type { BoardSettings } from './board-settings';
import { type BoardLine, type TimedPacket, Detector } from './detector';
import { UndecodedBytes } from './undecoded-bytes';
import { usbModel } from './usb-models';

export type PortCommand = { write: Uint8Array } | { reopenAt: number };

export interface BoardSetup {
  settings: BoardSettings;
  /** Its USB vendor and product. */
  model: string;
  /** The rates to try. The port has been opened at the first. */
  rates: number[];
}

const KEPT_BYTES = 2048;
const SETTLE_MS = 200;
/** So many bytes over so long with no frame among them mean that the board has changed. */
const [CHANGED_BYTES, CHANGED_MS] = [100, 5000];

export class BoardDriver implements BoardLine {
  readonly session: CommandSession;
  baudRate: number;
  protocol: Protocol | null = null;
  /** The channel that the board says it is on. */
  channel: number | null = null;
  /** Why it could not be tuned or started. */
  problem: Problem | null = null;
  /** How often it has said that it dropped packets. */
  overflows = 0;
  stray = new UndecodedBytes();
  latestBytes: Uint8Array = new Uint8Array(0);
  readonly #setup: BoardSetup;
  #detector: Detector | null = null;
  #decoder: Decoder | null = null;
  #script: Routine<void> | null = null;
  #commands: PortCommand[] = [];
  #reopening = false;
  #wantedChannel: number | null = null;
  #bytes = 0;
  #lastBytesMs = 0;
  #lastFrameMs: number;

  constructor(setup: BoardSetup, channel: number | null, nowMs: number) {
    const { protocolId, baudRate } = setup.settings;
    [this.#setup, this.#wantedChannel] = [setup, channel];
    this.session = new CommandSession(nowMs, (write) => this.#commands.push({ write }));
    this.baudRate = setup.rates[0]!;
    this.#lastFrameMs = nowMs;
    const [chosen] = this.#protocols();
    if (chosen!.id !== protocolId || baudRate === null) this.#detect();
    else
      this.#adopt(
        chosen!,
        chosen!.createDecoder((reply) => this.onReply(chosen!, reply)),
      );
  }

  get finding(): Detector['finding'] | null {
    return this.#detector?.finding ?? null;
  }

  get starting(): boolean {
    return this.protocol !== null && this.#script !== null;
  }

  get variant(): string | undefined {
    return this.#decoder?.variant;
  }

  get counts(): DecoderCounts {
    return this.#decoder?.counts ?? { ...emptyCounts(), skippedBytes: this.#bytes };
  }

  drainCommands(): PortCommand[] {
    return this.#commands.splice(0);
  }

  receive(bytes: Uint8Array, timeMs: number): TimedPacket[] {
    // They were read at the rate that is being left.
    if (this.#reopening) return [];
    this.latestBytes = joinBytes(this.latestBytes, bytes.subarray(-KEPT_BYTES)).slice(-KEPT_BYTES);
    this.#bytes += bytes.length;
    this.#lastBytesMs = timeMs;
    const { frames } = this.counts;
    this.#detector?.receive(bytes, timeMs);
    const packets = this.#decoder?.push(bytes).map((packet) => ({ packet, timeMs }));
    if (this.counts.frames > frames)
      [this.stray, this.#lastFrameMs] = [new UndecodedBytes(), timeMs];
    else if (!this.starting) this.stray.add(bytes);
    const winner = this.#detector?.winner;
    if (winner) this.#adopt(winner.protocol, winner.decoder);
    this.#resume(timeMs);
    return packets ?? winner?.packets ?? [];
  }

  /** The search for a board's format starts again only where no recording could suffer. */
  tick(nowMs: number, mayDetect: boolean): TimedPacket[] {
    this.#resume(nowMs);
    if (!this.#decoder) return [];
    if (mayDetect && this.#hasChanged(nowMs)) this.#detect();
    if (nowMs - this.#lastBytesMs < SETTLE_MS) return [];
    return this.#decoder?.flush().map((packet) => ({ packet, timeMs: this.#lastBytesMs })) ?? [];
  }

  lineError(): void {
    if (this.#reopening) return;
    this.stray.addLineError();
    this.#detector?.lineError();
    this.#decoder?.reset();
  }

  /** The port is open again, at the rate that was asked for or, if it refused, the one before. */
  reopened(baudRate: number, nowMs: number): void {
    [this.baudRate, this.#reopening] = [baudRate, false];
    this.latestBytes = new Uint8Array(0);
    this.#resume(nowMs);
  }

  /** Null leaves the board on the channel that it is on. */
  tune(channel: number | null): void {
    if (channel === this.#wantedChannel) return;
    this.#wantedChannel = channel;
    if (channel === null && !this.problem) return;
    if (this.protocol && !this.#script) this.#script = this.#start(this.protocol);
  }

  *reopen(baudRate: number): Routine<boolean> {
    this.#reopening = true;
    this.#commands.push({ reopenAt: baudRate });
    yield* this.session.waitUntil(() => !this.#reopening, Infinity);
    return this.baudRate === baudRate;
  }

  onReply(protocol: Protocol, reply: Reply): void {
    if (protocol !== this.protocol) return;
    if (reply.name === OVERFLOW) this.overflows += 1;
    const answer = protocol.answer?.(reply);
    if (answer) this.session.send(answer);
    else this.session.receive(reply);
  }

  #protocols(): Protocol[] {
    const { protocolId, pattern } = this.#setup.settings;
    const all = protocolsWith(pattern);
    const chosen = all.filter(({ id }) => id === protocolId);
    return chosen.length > 0 ? chosen : all;
  }

  #detect(): void {
    const { rates, model } = this.#setup;
    const fromHere = [...new Set([this.baudRate, ...rates])];
    this.protocol = this.#decoder = this.channel = this.problem = null;
    this.#detector = new Detector(this, this.#protocols(), fromHere, usbModel(model));
    this.#script = this.#detector.search();
  }

  #adopt(protocol: Protocol, decoder: Decoder): void {
    [this.protocol, this.#decoder, this.#detector] = [protocol, decoder, null];
    [this.stray, this.#lastFrameMs] = [new UndecodedBytes(), this.session.nowMs];
    this.#script = protocol.start ? this.#start(protocol) : null;
  }

  *#start(protocol: Protocol): Routine<void> {
    if (!protocol.start) return;
    let channel;
    do {
      channel = this.#wantedChannel;
      const started = yield* protocol.start(this.session, {
        channel,
        phy: this.#setup.settings.phy,
      });
      this.problem = started.ok ? null : started.problem;
      if (started.ok) this.channel = started.value;
    } while (channel !== this.#wantedChannel);
  }

  #hasChanged(nowMs: number): boolean {
    const { protocolId, baudRate } = this.#setup.settings;
    const { count, kind } = this.stray;
    if (count < CHANGED_BYTES || nowMs - this.#lastFrameMs < CHANGED_MS) return false;
    if (kind === 'text') return protocolId === null && this.protocol?.id !== 'text';
    return protocolId === null || baudRate === null;
  }

  #resume(nowMs: number): void {
    this.session.nowMs = Math.max(this.session.nowMs, nowMs);
    if (this.#script?.next().done) this.#script = null;
  }
}
