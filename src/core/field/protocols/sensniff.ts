// sensniff, from Contiki and Contiki-NG: a marker, a length, and a MAC frame whose FCS has been
// replaced by the level in dBm and a status byte. docs/boards.md has the three layouts.
import { type Outcome, succeed } from '../../common/outcome';
import { hasMarker, toInt8 } from '../decoding/bytes';
import {
  type CommandSession,
  type Routine,
  NO_ANSWER,
  channelRefused,
} from '../decoding/command-session';
import { type FrameReader, FramedDecoder } from '../decoding/framed-decoder';
import { FCS_BYTES, MAX_FRAME_BYTES, MIN_FRAME_BYTES, readMacFrame } from '../decoding/ieee802154';
import type { Protocol, Tuning } from '../decoding/protocol';

const MAGIC = [0xc1, 0x1f, 0xfe, 0x72];
const LEGACY_MAGIC = [0x53, 0x6e, 0x69, 0x66];
const CAPTURED = 0x00;
const GET_CHANNEL = 0x81;
const CRC_GOOD = 0x80;
const REPLIES: Record<number, [name: string, length: number]> = {
  0x01: ['channel', 1],
  0x02: ['lowest channel', 1],
  0x03: ['highest channel', 1],
  0x7f: ['refused', 0],
};

interface Layout {
  marker: number[];
  hasCommand: boolean;
  lengthBytes: 1 | 2;
}

/**
 * There is no checksum, so a frame that lost bytes would take its level from the next one. It is
 * known by the next marker starting inside it.
 */
function isCut(bytes: Uint8Array, from: number, to: number, marker: number[]): boolean | null {
  for (let at = from; at < Math.min(to, bytes.length); at++) {
    const found = bytes[at] === marker[0] && hasMarker(bytes, at, marker);
    if (found !== false) return found;
  }
  return false;
}

function readerOf({ marker, hasCommand, lengthBytes }: Layout): FrameReader {
  return (bytes, at, settled) => {
    const marked = hasMarker(bytes, at, marker);
    if (!marked) return marked === null ? 'more' : 'noise';
    const from = at + marker.length + Number(hasCommand) + lengthBytes;
    if (from > bytes.length) return 'more';
    const command = hasCommand ? bytes[at + marker.length]! : CAPTURED;
    const length = bytes[from - 1]! + (lengthBytes === 2 ? bytes[from - 2]! << 8 : 0);
    const reply = REPLIES[command];
    const isCaptured =
      command === CAPTURED && length >= MIN_FRAME_BYTES && length <= MAX_FRAME_BYTES;
    if (!isCaptured && reply?.[1] !== length) return 'noise';

    const to = from + length;
    const cut = isCut(bytes, at + marker.length, to, marker);
    if (cut) return 'noise';
    if (to > bytes.length || (cut === null && !settled)) return 'more';
    if (reply) {
      return { length: to - at, reply: { name: reply[0], data: [...bytes.subarray(from, to)] } };
    }
    if (!(bytes[to - 1]! & CRC_GOOD)) return 'bad-checksum';
    const end = to - FCS_BYTES;
    return { length: to - at, reading: readMacFrame(bytes, from, end, toInt8(bytes[end]!)) };
  };
}

function protocolOf(id: string, name: string, layout: Layout): Protocol {
  const read = readerOf(layout);
  return {
    id,
    name,
    offsetDb: 0,
    framesToConfirm: 1,
    createDecoder: (onReply) => new FramedDecoder(read, onReply),
  };
}

function withCommands(id: string, version: 1 | 2, setChannel: number[]): Protocol {
  const marker = [...MAGIC, version];
  const query = Uint8Array.of(...marker, GET_CHANNEL);
  return {
    ...protocolOf(id, `sensniff, version ${version}`, {
      marker,
      hasCommand: true,
      lengthBytes: version,
    }),
    query: { bytes: query, reply: 'channel' },
    *start(talk: CommandSession, { channel }: Tuning): Routine<Outcome<number | null>> {
      const now = (yield* talk.request(query, 'channel'))?.data[0] ?? null;
      if (channel === null || channel === now) return succeed(now);
      const command = Uint8Array.of(...marker, ...setChannel, channel);
      const reply = yield* talk.request(command, 'channel', 'refused');
      if (!reply) return NO_ANSWER;
      return reply.data[0] === channel ? succeed(channel) : channelRefused(channel);
    },
  };
}

export const SENSNIFF = withCommands('sensniff', 2, [0x84, 0, 1]);
export const SENSNIFF_1 = withCommands('sensniff-1', 1, [0x82, 1]);

export const SENSNIFF_LEGACY: Protocol = {
  ...protocolOf('sensniff-legacy', 'sensniff, before 2016', {
    marker: LEGACY_MAGIC,
    hasCommand: false,
    lengthBytes: 1,
  }),
  // Its marker is four letters, which text can hold too.
  framesToConfirm: 2,
};
