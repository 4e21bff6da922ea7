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
const CAPTURED_FRAME = 0x00;
const GET_CHANNEL = 0x81;
/** By version: the command byte, and the length of its one-byte payload. */
const SET_CHANNEL = { 1: [0x82, 1], 2: [0x84, 0, 1] };
/** A flag of the status byte. */
const CRC_GOOD = 0x80;
/** By command byte. */
const REPLIES: Record<number, { name: string; payloadBytes: number }> = {
  0x01: { name: 'channel', payloadBytes: 1 },
  0x02: { name: 'lowest channel', payloadBytes: 1 },
  0x03: { name: 'highest channel', payloadBytes: 1 },
  0x7f: { name: 'refused', payloadBytes: 0 },
};

interface HeaderLayout {
  marker: number[];
  hasCommand: boolean;
  lengthBytes: 1 | 2;
}

/**
 * There is no checksum, so a frame that lost bytes would take its level from the next one. It is
 * recognised by the next marker starting inside it. Null where the bytes end in part of a marker.
 */
function isTruncated(
  bytes: Uint8Array,
  start: number,
  end: number,
  marker: number[],
): boolean | null {
  for (let offset = start; offset < Math.min(end, bytes.length); offset++) {
    const isMarker = bytes[offset] === marker[0] && hasMarker(bytes, offset, marker);
    if (isMarker !== false) return isMarker;
  }
  return false;
}

function createFrameReader({ marker, hasCommand, lengthBytes }: HeaderLayout): FrameReader {
  return (bytes, offset, isIdle) => {
    const isMarker = hasMarker(bytes, offset, marker);
    if (!isMarker) return isMarker === null ? 'incomplete' : 'noise';
    const markerEnd = offset + marker.length;
    const payloadStart = markerEnd + Number(hasCommand) + lengthBytes;
    if (payloadStart > bytes.length) return 'incomplete';
    const command = hasCommand ? bytes[markerEnd]! : CAPTURED_FRAME;
    const lengthHighByte = lengthBytes === 2 ? bytes[payloadStart - 2]! : 0;
    const payloadBytes = (lengthHighByte << 8) + bytes[payloadStart - 1]!;
    const reply = REPLIES[command];
    const fitsMacFrame = payloadBytes >= MIN_FRAME_BYTES && payloadBytes <= MAX_FRAME_BYTES;
    const isCaptured = command === CAPTURED_FRAME && fitsMacFrame;
    if (!isCaptured && reply?.payloadBytes !== payloadBytes) return 'noise';

    const end = payloadStart + payloadBytes;
    const truncated = isTruncated(bytes, markerEnd, end, marker);
    if (truncated) return 'noise';
    if (end > bytes.length || (truncated === null && !isIdle)) return 'incomplete';
    const length = end - offset;
    if (reply) {
      return { length, reply: { name: reply.name, data: [...bytes.subarray(payloadStart, end)] } };
    }
    const status = bytes[end - 1]!;
    if (!(status & CRC_GOOD)) return 'bad-checksum';
    const macEnd = end - FCS_BYTES;
    return { length, reading: readMacFrame(bytes, payloadStart, macEnd, toInt8(bytes[macEnd]!)) };
  };
}

function listenOnlyProtocol(id: string, name: string, layout: HeaderLayout): Protocol {
  const readFrame = createFrameReader(layout);
  return {
    id,
    name,
    offsetDb: 0,
    framesToConfirm: 1,
    createDecoder: (onReply) => new FramedDecoder(readFrame, onReply),
  };
}

function tunableProtocol(id: string, version: 1 | 2): Protocol {
  const marker = [...MAGIC, version];
  const getChannel = Uint8Array.of(...marker, GET_CHANNEL);
  return {
    ...listenOnlyProtocol(id, `sensniff, version ${version}`, {
      marker,
      hasCommand: true,
      lengthBytes: version,
    }),
    query: { bytes: getChannel, reply: 'channel', greeting: /\bContiki\b/ },
    *start(session: CommandSession, { channel }: Tuning): Routine<Outcome<number | null>> {
      const channelReply = yield* session.request(getChannel, 'channel');
      const currentChannel = channelReply?.data[0] ?? null;
      if (channel === null || channel === currentChannel) return succeed(currentChannel);
      const setChannel = Uint8Array.of(...marker, ...SET_CHANNEL[version], channel);
      const reply = yield* session.request(setChannel, 'channel', 'refused');
      if (!reply) return NO_ANSWER;
      return reply.data[0] === channel ? succeed(channel) : channelRefused(channel);
    },
  };
}

export const SENSNIFF = tunableProtocol('sensniff', 2);
export const SENSNIFF_1 = tunableProtocol('sensniff-1', 1);

export const SENSNIFF_LEGACY: Protocol = {
  ...listenOnlyProtocol('sensniff-legacy', 'sensniff, before 2016', {
    marker: LEGACY_MAGIC,
    hasCommand: false,
    lengthBytes: 1,
  }),
  // Its marker is the four letters "Snif", which text can hold too.
  framesToConfirm: 2,
};
