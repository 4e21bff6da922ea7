// Nordic's nRF Sniffer for 802.15.4: a text shell that prints one line for each frame.
import { isChannel } from '../../campaign/channels';
import { type Outcome, succeed } from '../../common/outcome';
import { asciiBytes } from '../decoding/bytes';
import { type CommandSession, type Routine, channelRefused } from '../decoding/command-session';
import { DEFAULT_CHANNEL, FCS_BYTES, readMacFrame } from '../decoding/ieee802154';
import { type LineReader, LineDecoder } from '../decoding/line-decoder';
import type { Protocol, Tuning } from '../decoding/protocol';

const FRAME =
  /received:\s+((?:[\da-f]{2}){5,127})\s+power:\s+(-?\d+)\s+lqi:\s+\d+\s+time:\s+-?\d+$/i;
const CHANNEL = /(?:^|\$ )(1[1-9]|2[0-6])$/;
/** Time for the shell to act on a command that it does not confirm. */
const COMMAND_MS = 50;

/** The empty line first ends whatever the shell has half read. */
const ASK_CHANNEL = asciiBytes('\r\nchannel\r\n');
const STOP = asciiBytes('\r\nsleep\r\n');

export const NRF_LINES: LineReader = {
  read(line) {
    const [, digits, power] = FRAME.exec(line) ?? [];
    if (!digits) {
      const channel = CHANNEL.exec(line)?.[1];
      return channel ? { name: 'channel', data: [Number(channel)] } : null;
    }
    // The last two bytes stand where the FCS was, but hold the radio's link quality.
    const bytes = new Uint8Array(digits.length / 2 - FCS_BYTES);
    for (const at of bytes.keys()) bytes[at] = parseInt(digits.slice(2 * at, 2 * at + 2), 16);
    const reading = readMacFrame(bytes, 0, bytes.length, Number(power));
    return reading ? [reading] : [];
  },
};

function* start(talk: CommandSession, tuning: Tuning): Routine<Outcome<number>> {
  // The shell takes any number without complaint.
  if (tuning.channel !== null && !isChannel(tuning.channel)) return channelRefused(tuning.channel);
  const channel =
    tuning.channel ?? (yield* talk.request(ASK_CHANNEL, 'channel'))?.data[0] ?? DEFAULT_CHANNEL;
  talk.send(STOP);
  for (const command of ['shell echo off', `channel ${channel}`, 'receive']) {
    yield* talk.pause(COMMAND_MS);
    talk.send(asciiBytes(`${command}\r\n`));
  }
  return succeed(channel);
}

export const NRF_SNIFFER: Protocol = {
  id: 'nrf-sniffer',
  name: 'nRF Sniffer for 802.15.4',
  offsetDb: 0,
  framesToConfirm: 1,
  createDecoder: (onReply) => new LineDecoder(NRF_LINES, onReply),
  query: { bytes: ASK_CHANNEL, reply: 'channel' },
  start,
  stop: STOP,
};
