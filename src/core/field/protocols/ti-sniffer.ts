// TI's SmartRF Packet Sniffer 2: "@S", a type, a length, a payload, and "@E". Commands and replies
// have a checksum; captured frames have none but their own FCS.
import { channelMhz, isChannel } from '../../campaign/channels';
import { type Outcome, fail, succeed } from '../../common/outcome';
import { byteSum, hasMarker, toHex, toInt8 } from '../decoding/bytes';
import {
  type CommandSession,
  type Reply,
  type Routine,
  NO_ANSWER,
  channelRefused,
} from '../decoding/command-session';
import { type FrameReader, FramedDecoder } from '../decoding/framed-decoder';
import {
  DEFAULT_CHANNEL,
  FCS_BYTES,
  MAX_FRAME_BYTES,
  MIN_FRAME_BYTES,
  fcsOf,
  readMacFrame,
} from '../decoding/ieee802154';
import { type Protocol, type Tuning, OVERFLOW } from '../decoding/protocol';

const START_MARKER = [0x40, 0x53];
const END_MARKER = [0x40, 0x45];
const HEADER_BYTES = 5;
const COMMAND_TYPES = { ping: 0x40, start: 0x41, stop: 0x42, frequency: 0x45, phy: 0x47 };
const REPLY_TYPE = 0x80;
const CAPTURED_TYPE = 0xc0;
const ERROR_TYPE = 0xc1;
const STATUS_OK = 0;
const TIMESTAMP_BYTES = 6;
/**
 * A captured frame has a timestamp and the PHY length before it, and the level and status after.
 */
const METADATA_BYTES = TIMESTAMP_BYTES + 3;
const MAX_REPLY_BYTES = 16;

function encodeCommand(type: keyof typeof COMMAND_TYPES, ...payload: number[]): Uint8Array {
  const body = [COMMAND_TYPES[type], payload.length, 0, ...payload];
  return Uint8Array.of(...START_MARKER, ...body, byteSum(body), ...END_MARKER);
}

function isValidHeader(type: number, payloadBytes: number): boolean {
  if (type === CAPTURED_TYPE) {
    const macBytes = payloadBytes - METADATA_BYTES;
    return macBytes >= MIN_FRAME_BYTES && macBytes <= MAX_FRAME_BYTES;
  }
  if (type !== REPLY_TYPE && type !== ERROR_TYPE) return false;
  return payloadBytes >= 1 && payloadBytes <= MAX_REPLY_BYTES;
}

/** A reply does not name its command, but only the reply to a ping holds more than a status. */
function replyName(type: number, payloadBytes: number): string {
  if (type === ERROR_TYPE) return OVERFLOW;
  return payloadBytes > 1 ? 'ping' : 'status';
}

const readFrame: FrameReader = (bytes, offset) => {
  if (hasMarker(bytes, offset, START_MARKER) === false) return 'noise';
  const payloadStart = offset + HEADER_BYTES;
  if (payloadStart > bytes.length) return 'incomplete';
  const typeOffset = offset + START_MARKER.length;
  const type = bytes[typeOffset]!;
  const payloadBytes = bytes[typeOffset + 1]! | (bytes[typeOffset + 2]! << 8);
  if (!isValidHeader(type, payloadBytes)) return 'noise';
  const payloadEnd = payloadStart + payloadBytes;
  const hasChecksum = type === REPLY_TYPE;
  const endMarkerOffset = payloadEnd + Number(hasChecksum);
  const hasEndMarker = hasMarker(bytes, endMarkerOffset, END_MARKER);
  if (!hasEndMarker) return hasEndMarker === null ? 'incomplete' : 'noise';

  const length = endMarkerOffset + END_MARKER.length - offset;
  if (type !== CAPTURED_TYPE) {
    if (hasChecksum && byteSum(bytes, typeOffset, payloadEnd) !== bytes[payloadEnd]) {
      return 'bad-checksum';
    }
    const data = [...bytes.subarray(payloadStart, payloadEnd)];
    return { length, reply: { name: replyName(type, payloadBytes), data } };
  }
  const macBytes = payloadBytes - METADATA_BYTES;
  const phyLengthOffset = payloadStart + TIMESTAMP_BYTES;
  if (bytes[phyLengthOffset] !== macBytes) return 'noise';
  const macStart = phyLengthOffset + 1;
  const macEnd = macStart + macBytes;
  // The firmware marks every frame as good, so its status byte is of no use.
  if (fcsOf(bytes, macStart, macEnd) !== 0) return 'bad-checksum';
  const level = toInt8(bytes[macEnd]!);
  return { length, reading: readMacFrame(bytes, macStart, macEnd - FCS_BYTES, level) };
};

/** The PHY index of 2.4 GHz O-QPSK, which differs between boards and between firmware releases. */
function phyIndexFor(ping: Reply): Outcome<number> {
  const [firmwareId, minor, major] = ping.data.slice(4);
  // Release 1.9 is 109.
  const release = 100 * major! + minor!;
  switch (firmwareId) {
    case 0x20:
    case 0x21:
    case 0x22:
      return succeed(0);
    case 0x30:
      return succeed(release <= 108 ? 0x04 : 0x0d);
    case 0x50:
    case 0x51:
      if (release <= 108) return succeed(0x08);
      return succeed(release === 109 ? 0x11 : 0x12);
    case 0x00:
    case 0x40:
      return fail(
        'no-phy',
        'This TI board has no 2.4 GHz 802.15.4 mode. Use a CC26xx or a CC1352.',
      );
    default:
      return fail(
        'no-phy',
        `Baliza does not know the radio modes of TI firmware ${toHex(firmwareId ?? 0)}. Give the PHY index in the board’s settings.`,
      );
  }
}

function* start(session: CommandSession, tuning: Tuning): Routine<Outcome<number>> {
  const channel = tuning.channel ?? DEFAULT_CHANNEL;
  if (!isChannel(channel)) return channelRefused(channel);
  const ping = yield* session.request(encodeCommand('ping'), 'ping');
  if (!ping) return NO_ANSWER;
  const phy = tuning.phy === null ? phyIndexFor(ping) : succeed(tuning.phy);
  if (!phy.ok) return phy;
  // The status is ignored, because a board that was not running refuses to stop.
  const stopReply = yield* session.request(encodeCommand('stop'), 'status');
  if (!stopReply) return NO_ANSWER;

  const frequencyMhz = channelMhz(channel);
  const setFrequency = encodeCommand('frequency', frequencyMhz & 0xff, frequencyMhz >> 8, 0, 0);
  const steps = [
    { label: `PHY index ${phy.value}`, command: encodeCommand('phy', phy.value) },
    { label: `channel ${channel}`, command: setFrequency },
    { label: 'the command to start', command: encodeCommand('start') },
  ];
  for (const { label, command } of steps) {
    const reply = yield* session.request(command, 'status');
    if (!reply) return NO_ANSWER;
    const [status] = reply.data;
    if (status !== STATUS_OK) {
      const message = `It refused ${label} (status ${status}). Reset it, or give another PHY index in the board’s settings.`;
      return fail('command-refused', message);
    }
  }
  return succeed(channel);
}

export const TI_SNIFFER: Protocol = {
  id: 'ti-sniffer',
  name: 'TI Packet Sniffer 2',
  offsetDb: 0,
  framesToConfirm: 1,
  createDecoder: (onReply) => new FramedDecoder(readFrame, onReply),
  query: { bytes: encodeCommand('ping'), reply: 'ping' },
  start,
  stop: encodeCommand('stop'),
};
