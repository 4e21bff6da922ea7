// TI's SmartRF Packet Sniffer 2: "@S", a type, a length, a payload, and "@E". Commands and replies
// have a checksum; captured frames have none but their own FCS.
import { channelMhz, isChannel } from '../../campaign/channels';
import { type Outcome, fail, succeed } from '../../common/outcome';
import { byteSum, hasMarker, toHex, toInt8 } from '../decoding/bytes';
import {
  type CommandSession,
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

const START = [0x40, 0x53];
const END = [0x40, 0x45];
const HEADER_BYTES = 5;
const TYPES = { ping: 0x40, start: 0x41, stop: 0x42, frequency: 0x45, phy: 0x47 };
const [REPLY, CAPTURED, ERROR] = [0x80, 0xc0, 0xc1];
const TIME_BYTES = 6;
/** Around a captured frame: the time and the PHY length before it, the level and status after. */
const WRAPPING_BYTES = TIME_BYTES + 3;
const MAX_REPLY_BYTES = 16;

function command(type: keyof typeof TYPES, ...payload: number[]): Uint8Array {
  const body = [TYPES[type], payload.length, 0, ...payload];
  return Uint8Array.of(...START, ...body, byteSum(body), ...END);
}

const readFrame: FrameReader = (bytes, at) => {
  const marked = hasMarker(bytes, at, START);
  if (marked === false) return 'noise';
  const from = at + HEADER_BYTES;
  if (from > bytes.length) return 'more';
  const type = bytes[at + 2]!;
  const size = bytes[at + 3]! | (bytes[at + 4]! << 8);
  const macBytes = size - WRAPPING_BYTES;
  const fits =
    type === CAPTURED
      ? macBytes >= MIN_FRAME_BYTES && macBytes <= MAX_FRAME_BYTES
      : (type === REPLY || type === ERROR) && size >= 1 && size <= MAX_REPLY_BYTES;
  if (!fits) return 'noise';
  const to = from + size;
  const endAt = to + Number(type === REPLY);
  const ended = hasMarker(bytes, endAt, END);
  if (!ended) return ended === null ? 'more' : 'noise';

  const length = endAt + END.length - at;
  if (type !== CAPTURED) {
    if (type === REPLY && byteSum(bytes, at + 2, to) !== bytes[to]) return 'bad-checksum';
    // A reply does not name its command, but only a ping's holds more than a status.
    const name = type === ERROR ? OVERFLOW : size > 1 ? 'ping' : 'status';
    return { length, reply: { name, data: [...bytes.subarray(from, to)] } };
  }
  const macAt = from + TIME_BYTES + 1;
  if (bytes[macAt - 1] !== macBytes) return 'noise';
  // The firmware marks every frame as good, so its status byte is of no use.
  if (fcsOf(bytes, macAt, macAt + macBytes) !== 0) return 'bad-checksum';
  const level = toInt8(bytes[to - 2]!);
  return { length, reading: readMacFrame(bytes, macAt, macAt + macBytes - FCS_BYTES, level) };
};

/** The index of 2.4 GHz O-QPSK, which differs from board to board and from release to release. */
function phyOf([, , , , firmwareId, minor, major]: number[]): Outcome<number> {
  const release = 100 * major! + minor!;
  if (firmwareId! >= 0x20 && firmwareId! <= 0x22) return succeed(0);
  if (firmwareId === 0x30) return succeed(release <= 108 ? 0x04 : 0x0d);
  if (firmwareId === 0x50 || firmwareId === 0x51) {
    return succeed(release <= 108 ? 0x08 : release === 109 ? 0x11 : 0x12);
  }
  return fail(
    'no-phy',
    firmwareId === 0x00 || firmwareId === 0x40
      ? 'This TI board has no 2.4 GHz 802.15.4 mode. Use a CC26xx or a CC1352.'
      : `Baliza does not know the radio modes of TI firmware ${toHex(firmwareId ?? 0)}. Give the PHY index in the board’s settings.`,
  );
}

function* start(talk: CommandSession, tuning: Tuning): Routine<Outcome<number>> {
  const channel = tuning.channel ?? DEFAULT_CHANNEL;
  if (!isChannel(channel)) return channelRefused(channel);
  const ping = yield* talk.request(command('ping'), 'ping');
  if (!ping) return NO_ANSWER;
  const phy = tuning.phy === null ? phyOf(ping.data) : succeed(tuning.phy);
  if (!phy.ok) return phy;
  // A board that was not running refuses to stop, which is as good.
  if (!(yield* talk.request(command('stop'), 'status'))) return NO_ANSWER;
  const megahertz = channelMhz(channel);
  for (const [what, bytes] of [
    [`PHY index ${phy.value}`, command('phy', phy.value)],
    [`channel ${channel}`, command('frequency', megahertz & 0xff, megahertz >> 8, 0, 0)],
    ['the command to start', command('start')],
  ] as const) {
    const reply = yield* talk.request(bytes, 'status');
    if (!reply) return NO_ANSWER;
    if (reply.data[0] === 0) continue;
    const message = `It refused ${what} (status ${reply.data[0]}). Reset it, or give another PHY index in the board’s settings.`;
    return fail('command-refused', message);
  }
  return succeed(channel);
}

export const TI_SNIFFER: Protocol = {
  id: 'ti-sniffer',
  name: 'TI Packet Sniffer 2',
  offsetDb: 0,
  framesToConfirm: 1,
  createDecoder: (onReply) => new FramedDecoder(readFrame, onReply),
  query: { bytes: command('ping'), reply: 'ping' },
  start,
  stop: command('stop'),
};
