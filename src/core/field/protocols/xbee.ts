// Digi's XBee API: 7E, a length, the data and a checksum. In mode 2 four byte values are escaped.
// The stream does not say which mode is on, so each frame is tried both ways, the likelier first.
import { type Outcome, succeed } from '../../common/outcome';
import { asciiBytes, byteSum, toHex } from '../decoding/bytes';
import {
  type CommandSession,
  type Reply,
  type Routine,
  NO_ANSWER,
} from '../decoding/command-session';
import {
  type Frame,
  type FrameReader,
  type NoFrame,
  FramedDecoder,
} from '../decoding/framed-decoder';
import { formatLongAddress } from '../decoding/ieee802154';
import { type DecodedReading, type Protocol, type Tuning, RESTARTED } from '../decoding/protocol';

const START_BYTE = 0x7e;
const ESCAPE_BYTE = 0x7d;
const ESCAPED_BYTES = [START_BYTE, ESCAPE_BYTE, 0x11, 0x13];
const ESCAPE_XOR = 0x20;
const ESCAPING_MODE = 2;
const LENGTH_BYTES = 2;
const CHECKSUM_BYTES = 1;
const MIN_DATA_BYTES = 2;
const MAX_DATA_BYTES = 280;

const AT_COMMAND_TYPE = 0x08;
const AT_REPLY_TYPE = 0x88;
/** Sent after a reset, and on joining or leaving a network. */
const MODEM_STATUS_TYPE = 0x8a;
/** The types of received packet whose level has to be asked for, with the DB command. */
const TYPES_WITHOUT_LEVEL = [0x90, 0x91, 0x92];
/** The size of the source address, by the type of a received packet that has a level. */
const SOURCE_BYTES_BY_TYPE: Record<number, number> = { 0x80: 8, 0x81: 2, 0x82: 8, 0x83: 2 };
/** The range of the frame types that a module sends to its host. */
const MIN_INCOMING_TYPE = 0x80;
const MAX_INCOMING_TYPE = 0xaf;

const FRAME_ID = 1;
const STATUS_OK = 0;
const LEVEL_WANTED = 'level wanted';

function atCommand(name: string, value: number[] = [], isEscaping = false): Uint8Array {
  const data = [AT_COMMAND_TYPE, FRAME_ID, ...asciiBytes(name), ...value];
  const body = [0, data.length, ...data, 0xff - byteSum(data)].flatMap((byte) =>
    isEscaping && ESCAPED_BYTES.includes(byte) ? [ESCAPE_BYTE, byte ^ ESCAPE_XOR] : [byte],
  );
  return Uint8Array.of(START_BYTE, ...body);
}

interface ApiFrame {
  /** Unescaped, from the frame type to the byte before the checksum. */
  data: number[];
  /** On the wire. */
  length: number;
}

function readApiFrame(bytes: Uint8Array, start: number, isEscaping: boolean): ApiFrame | NoFrame {
  const body: number[] = [];
  let offset = start + 1;
  let dataBytes = MAX_DATA_BYTES;
  while (body.length < LENGTH_BYTES + dataBytes + CHECKSUM_BYTES) {
    if (offset >= bytes.length) return 'incomplete';
    let byte = bytes[offset]!;
    offset += 1;
    if (isEscaping && ESCAPED_BYTES.includes(byte)) {
      if (byte !== ESCAPE_BYTE) return 'noise';
      if (offset >= bytes.length) return 'incomplete';
      byte = bytes[offset]! ^ ESCAPE_XOR;
      offset += 1;
      if (!ESCAPED_BYTES.includes(byte)) return 'noise';
    }
    body.push(byte);
    const isTypeByte = body.length === LENGTH_BYTES + 1;
    if (isTypeByte) {
      dataBytes = (body[0]! << 8) | body[1]!;
      if (dataBytes < MIN_DATA_BYTES || dataBytes > MAX_DATA_BYTES) return 'noise';
      if (byte < MIN_INCOMING_TYPE || byte > MAX_INCOMING_TYPE) return 'noise';
    }
  }
  if (byteSum(body, LENGTH_BYTES) !== 0xff) return 'bad-checksum';
  return { data: body.slice(LENGTH_BYTES, -CHECKSUM_BYTES), length: offset - start };
}

function longSourceOf(data: number[]): string {
  return formatLongAddress(data.slice(1, 9));
}

function shortSourceOf(data: number[]): string {
  return toHex((data[1]! << 8) | data[2]!, 4);
}

/** A level is sent as a magnitude, and as zero where there is none. */
function readingOf(sender: string | null, magnitude: number | undefined): DecodedReading | null {
  return sender && magnitude ? { sender, receiver: '', sequence: null, level: -magnitude } : null;
}

function createFrameReader(): FrameReader {
  let isEscaping = true;
  /**
   * The sender of the packets that await a DB reply. It is undefined if none do, and null if they
   * have several senders, so that it is not clear whose level the reply gives.
   */
  let pendingSender: string | null | undefined;

  function interpretAtReply(data: number[]): Omit<Frame, 'length'> {
    // The data of a reply is its status and then its value.
    const reply = { name: String.fromCharCode(data[2]!, data[3]!), data: data.slice(4) };
    const hasValue = reply.data[0] === STATUS_OK && reply.data.length > 1;
    const value = hasValue ? reply.data.at(-1) : undefined;
    if (reply.name === 'AP' && value) isEscaping = value === ESCAPING_MODE;
    if (reply.name !== 'DB') return { reply };
    const reading = readingOf(pendingSender ?? null, value);
    pendingSender = undefined;
    return { reply, reading };
  }

  function interpret(data: number[]): Omit<Frame, 'length'> {
    const type = data[0]!;
    const sourceBytes = SOURCE_BYTES_BY_TYPE[type];
    if (sourceBytes) {
      const sender = sourceBytes === 8 ? longSourceOf(data) : shortSourceOf(data);
      return { reading: readingOf(sender, data[1 + sourceBytes]) };
    }
    if (TYPES_WITHOUT_LEVEL.includes(type) && data.length > 9) {
      const sender = longSourceOf(data);
      const isOnlySender = pendingSender === undefined || pendingSender === sender;
      pendingSender = isOnlySender ? sender : null;
      return { reply: { name: LEVEL_WANTED, data: [] } };
    }
    if (type === MODEM_STATUS_TYPE) return { reply: { name: RESTARTED, data: [] } };
    return type === AT_REPLY_TYPE && data.length >= 5 ? interpretAtReply(data) : {};
  }

  return (bytes, offset, isIdle) => {
    if (bytes[offset] !== START_BYTE) return 'noise';
    let frame = readApiFrame(bytes, offset, isEscaping);
    if (frame === 'incomplete' && !isIdle) return frame;
    if (typeof frame === 'string') {
      const inOtherMode = readApiFrame(bytes, offset, !isEscaping);
      if (typeof inOtherMode === 'string') {
        if (frame === 'incomplete' || inOtherMode === 'incomplete') return 'incomplete';
        return frame === 'noise' ? inOtherMode : frame;
      }
      frame = inOtherMode;
      isEscaping = !isEscaping;
    }
    return { length: frame.length, ...interpret(frame.data) };
  };
}

/** A Zigbee module that has joined no network gives zero, and a 900 MHz one gives an error. */
function channelIn(reply: Reply | null): number | null {
  const [status, ...value] = reply?.data ?? [];
  return status === STATUS_OK ? value.at(-1) || null : null;
}

/**
 * The channel is not written to flash. A module that refuses it keeps its own: a Zigbee network
 * chooses its channel itself, and an XBee-PRO has only 12 to 23.
 */
function* start(session: CommandSession, { channel }: Tuning): Routine<Outcome<number | null>> {
  const modeReply = yield* session.request(atCommand('AP'), 'AP');
  if (!modeReply) return channel === null ? succeed(null) : NO_ANSWER;
  const channelReply = yield* session.request(atCommand('CH'), 'CH');
  const currentChannel = channelIn(channelReply);
  if (channel === null || channel === currentChannel) return succeed(currentChannel);
  const isEscaping = modeReply.data.at(-1) === ESCAPING_MODE;
  const reply = yield* session.request(atCommand('CH', [channel], isEscaping), 'CH');
  if (!reply) return NO_ANSWER;
  return succeed(reply.data[0] === STATUS_OK ? channel : currentChannel);
}

export const XBEE: Protocol = {
  id: 'xbee',
  name: 'XBee API',
  offsetDb: 0,
  // One start byte and an eight-bit checksum are weak evidence.
  framesToConfirm: 2,
  createDecoder: (onReply) => new FramedDecoder(createFrameReader(), onReply),
  query: { bytes: atCommand('AP'), reply: 'AP' },
  start,
  commandFor: ({ name }) => (name === LEVEL_WANTED ? atCommand('DB') : null),
};
