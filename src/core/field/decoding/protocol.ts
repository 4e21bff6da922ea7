// What every wire format provides: a `Protocol` describes it, and its `Decoder` turns bytes into
// packets. Most decoders are a `FramedDecoder` (binary formats) or a `LineDecoder` (text).
import type { MotionSample } from '../../campaign/motion';
import type { Outcome } from '../../common/outcome';
import type { CommandSession, Reply, Routine } from './command-session';
import type { KitMessage } from './kit-messages';

/** The two radios of a packet, as its format names them. */
export interface Endpoints {
  /** Empty where the format names no sender. */
  sender: string;
  /** Empty where the board itself heard the packet. A gateway names the radio that did. */
  receiver: string;
}

export interface Packet extends Endpoints {
  /** As sent, so it may wrap. Null where the format has none. */
  sequence: number | null;
  /** As sent: the level in dBm plus the board's offset. */
  level: number;
  /** Whether undecodable bytes, such as a board's boot text, came just before it. */
  afterNoise: boolean;
  /** Only where the radios hop between channels. */
  channel?: number;
}

/** A sample from a tag's accelerometer and compass. */
export interface MotionReport extends Omit<MotionSample, 'timeMs'> {
  /** Empty where the line names no tag. */
  sender: string;
}

/** The name of the reply in which a board says that it dropped packets. */
export const OVERFLOW = 'overflow';
/** The name of the reply in which a board reports a reset, or another event that may retune it. */
export const RESTARTED = 'restarted';

export interface DecoderCounts {
  /** Every valid frame or line, whether or not it gave a packet. */
  frames: number;
  /** Acknowledgements, and other frames from the air that have no sender or no level. */
  unused: number;
  skippedBytes: number;
  badChecksums: number;
}

export interface Decoder {
  /** Returns the packets that these bytes complete. Chunks may be split anywhere. */
  push(bytes: Uint8Array): Packet[];
  /** Called when the line is idle. Returns packets that were held back to see what would follow. */
  flush(): Packet[];
  /** Hands over the motion samples since the last call, in a format that has any. */
  drainMotion?(): MotionReport[];
  /** Hands over what a board of Baliza's kit has said since the last call. */
  drainMessages?(): KitMessage[];
  /** Forgets any part of a frame, because bytes were lost. */
  reset(): void;
  readonly counts: DecoderCounts;
  /** How many bytes it has buffered. */
  readonly heldBytes: number;
  /** Which of a format's forms is being read, where it has several. */
  readonly variant?: string;
}

/** What a board is asked to listen to. Null leaves the choice to the board or its format. */
export interface Tuning {
  channel: number | null;
  /** The index of the radio mode on a TI board. */
  phy: number | null;
}

/** A command that changes nothing on a board of its protocol. Other firmware may act on it. */
export interface Query {
  bytes: Uint8Array;
  /** The name of its reply. */
  reply: string;
  /** A banner or a prompt which shows that the query is safe to send. */
  greeting?: RegExp;
}

export interface Protocol {
  id: string;
  name: string;
  /** What to subtract from a level as sent to get dBm, unless the user gives another offset. */
  offsetDb: number;
  /** How many frames it takes before noise can be ruled out. */
  framesToConfirm: number;
  createDecoder(onReply?: (reply: Reply) => void): Decoder;
  query?: Query;
  /**
   * Tunes the board and starts it. The value is the channel that it is on, if that is known. It
   * differs from the one asked for where the board can only keep its own.
   */
  start?(session: CommandSession, tuning: Tuning): Routine<Outcome<number | null>>;
  /** The command that stops the board. */
  stop?: Uint8Array;
  /** The command to send in response to an event, if there is one. */
  commandFor?(event: Reply): Uint8Array | null;
}

export function emptyCounts(): DecoderCounts {
  return { frames: 0, unused: 0, skippedBytes: 0, badChecksums: 0 };
}

/** What one frame or line says, apart from its position in the stream. */
export type DecodedReading = Omit<Packet, 'afterNoise'>;
