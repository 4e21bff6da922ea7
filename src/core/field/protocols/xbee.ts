// Digi's XBee API: 7E, a length, the data and a checksum. In mode 2 four byte values are escaped.
// The stream does not say which mode is on, so each frame is tried both ways, the likelier first.
import { type Outcome, succeed } from '../../common/outcome';
import { asciiBytes, byteSum, toHex } from '../decoding/bytes';
import {
  type CommandSession,
  type Routine,
  NO_ANSWER,
  channelRefused,
} from '../decoding/command-session';
import { type Frame, type FrameReader, FramedDecoder } from '../decoding/framed-decoder';
import { longAddress } from '../decoding/ieee802154';
import type { DecodedReading, Protocol, Tuning } from '../decoding/protocol';

const START = 0x7e;
const ESCAPE = 0x7d;
const ESCAPED = [START, ESCAPE, 0x11, 0x13];
const FLIP = 0x20;
const ESCAPING_MODE = 2;
const AT_COMMAND = 0x08;
const AT_REPLY = 0x88;
/** A received packet whose level has to be asked for. */
const WITHOUT_LEVEL = [0x90, 0x91, 0x92];
/** The size of the source address, by the type of a received packet that has a level. */
const SOURCE_BYTES: Record<number, number> = { 0x80: 8, 0x81: 2, 0x82: 8, 0x83: 2 };
/** What a module sends to its host lies between these types. */
const [FIRST_TYPE, LAST_TYPE] = [0x80, 0xaf];
const MAX_DATA_BYTES = 280;
const LEVEL_WANTED = 'level wanted';

function atCommand(name: string, value: number[] = [], escaping = false): Uint8Array {
  const data = [AT_COMMAND, 1, ...asciiBytes(name), ...value];
  const body = [0, data.length, ...data, 0xff - byteSum(data)].flatMap((byte) =>
    escaping && ESCAPED.includes(byte) ? [ESCAPE, byte ^ FLIP] : [byte],
  );
  return Uint8Array.of(START, ...body);
}

type Unframed = { data: number[]; length: number } | 'more' | 'noise' | 'bad-checksum';

function unframe(bytes: Uint8Array, start: number, escaping: boolean): Unframed {
  const body: number[] = [];
  let [at, size] = [start + 1, MAX_DATA_BYTES];
  while (body.length < size + 3) {
    let byte = bytes[at++];
    if (byte === undefined) return 'more';
    if (escaping && ESCAPED.includes(byte)) {
      if (byte !== ESCAPE) return 'noise';
      if (at >= bytes.length) return 'more';
      byte = bytes[at++]! ^ FLIP;
      if (!ESCAPED.includes(byte)) return 'noise';
    }
    if (body.push(byte) !== 3) continue;
    size = (body[0]! << 8) | body[1]!;
    if (size < 2 || size > MAX_DATA_BYTES || byte < FIRST_TYPE || byte > LAST_TYPE) return 'noise';
  }
  return byteSum(body, 2) === 0xff
    ? { data: body.slice(2, -1), length: at - start }
    : 'bad-checksum';
}

/** A level is sent as a magnitude, and as zero where there is none. */
function readingOf(sender: string | null, magnitude: number | undefined): DecodedReading | null {
  return sender && magnitude ? { sender, receiver: '', sequence: null, level: -magnitude } : null;
}

function createReader(): FrameReader {
  let escaping = true;
  /** Who sent the packets that wait for a level; null if several did, so that it is not clear whose it is. */
  let unlevelled: string | null | undefined;

  function interpret(data: number[]): Omit<Frame, 'length'> {
    const type = data[0]!;
    const sourceBytes = SOURCE_BYTES[type];
    if (sourceBytes) {
      const sender =
        sourceBytes === 8 ? longAddress(data.slice(1, 9)) : toHex((data[1]! << 8) | data[2]!, 4);
      return { reading: readingOf(sender, data[1 + sourceBytes]) };
    }
    if (WITHOUT_LEVEL.includes(type) && data.length > 9) {
      const sender = longAddress(data.slice(1, 9));
      unlevelled = unlevelled === undefined || unlevelled === sender ? sender : null;
      return { reply: { name: LEVEL_WANTED, data: [] } };
    }
    if (type !== AT_REPLY || data.length < 5) return {};
    // The data of a reply is its status and then its value.
    const reply = { name: String.fromCharCode(data[2]!, data[3]!), data: data.slice(4) };
    const value = reply.data[0] === 0 && reply.data.length > 1 ? reply.data.at(-1) : undefined;
    if (reply.name === 'AP' && value) escaping = value === ESCAPING_MODE;
    if (reply.name !== 'DB') return { reply };
    const reading = readingOf(unlevelled ?? null, value);
    unlevelled = undefined;
    return { reply, reading };
  }

  return (bytes, at, settled) => {
    if (bytes[at] !== START) return 'noise';
    let frame = unframe(bytes, at, escaping);
    if (frame === 'more' && !settled) return frame;
    if (typeof frame === 'string') {
      const other = unframe(bytes, at, !escaping);
      if (other === 'more' || (typeof other === 'string' && frame === 'more')) return 'more';
      if (typeof other === 'string') return frame === 'noise' ? other : frame;
      [frame, escaping] = [other, !escaping];
    }
    return { length: frame.length, ...interpret(frame.data) };
  };
}

/** The channel is not written to flash, so the module has its own again after a reset. */
function* start(talk: CommandSession, { channel }: Tuning): Routine<Outcome<number | null>> {
  const mode = yield* talk.request(atCommand('AP'), 'AP');
  if (!mode) return channel === null ? succeed(null) : NO_ANSWER;
  const now = (yield* talk.request(atCommand('CH'), 'CH'))?.data.slice(1).at(-1) ?? null;
  if (channel === null || channel === now) return succeed(now);
  const set = atCommand('CH', [channel], mode.data.at(-1) === ESCAPING_MODE);
  const reply = yield* talk.request(set, 'CH');
  if (!reply) return NO_ANSWER;
  return reply.data[0] === 0 ? succeed(channel) : channelRefused(channel);
}

export const XBEE: Protocol = {
  id: 'xbee',
  name: 'XBee API',
  offsetDb: 0,
  // One start byte and an eight-bit checksum are weak evidence.
  framesToConfirm: 2,
  createDecoder: (onReply) => new FramedDecoder(createReader(), onReply),
  query: { bytes: atCommand('AP'), reply: 'AP' },
  start,
  answer: ({ name }) => (name === LEVEL_WANTED ? atCommand('DB') : null),
};
