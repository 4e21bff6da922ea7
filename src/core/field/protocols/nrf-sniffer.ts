// Nordic's nRF Sniffer for 802.15.4: a text shell that prints one line for each frame.
import { isChannel } from '../../campaign/channels';
import { type Outcome, succeed } from '../../common/outcome';
import { asciiBytes } from '../decoding/bytes';
import { type CommandSession, type Routine, channelRefused } from '../decoding/command-session';
import { DEFAULT_CHANNEL, FCS_BYTES, readMacFrame } from '../decoding/ieee802154';
import { type LineReader, LineDecoder } from '../decoding/line-decoder';
import type { Protocol, Tuning } from '../decoding/protocol';

const FRAME_LINE =
  /received:\s+((?:[\da-f]{2}){5,127})\s+power:\s+(-?\d+)\s+lqi:\s+\d+\s+time:\s+-?\d+$/i;
const CHANNEL_LINE = /(?:^|\$ )(1[1-9]|2[0-6])$/;
const ZEPHYR_PROMPT = /uart:~\$/;
/** Time for the shell to act on a command that it does not confirm. */
const COMMAND_DELAY_MS = 50;

/** The leading line end terminates any command that the shell has half read. */
const GET_CHANNEL = asciiBytes('\r\nchannel\r\n');
const STOP = asciiBytes('\r\nsleep\r\n');

export const NRF_LINES: LineReader = {
  read(line) {
    const [, frameHex, power] = FRAME_LINE.exec(line) ?? [];
    if (!frameHex) {
      const channel = CHANNEL_LINE.exec(line)?.[1];
      return channel ? { name: 'channel', data: [Number(channel)] } : null;
    }
    // The last two bytes stand where the FCS was, but hold the radio's link quality.
    const bytes = new Uint8Array(frameHex.length / 2 - FCS_BYTES);
    for (let index = 0; index < bytes.length; index++) {
      bytes[index] = parseInt(frameHex.slice(2 * index, 2 * index + 2), 16);
    }
    const reading = readMacFrame(bytes, 0, bytes.length, Number(power));
    return reading ? [reading] : [];
  },
};

function* start(session: CommandSession, tuning: Tuning): Routine<Outcome<number>> {
  // The shell accepts any number, so the channel is checked here.
  if (tuning.channel !== null && !isChannel(tuning.channel)) return channelRefused(tuning.channel);
  let { channel } = tuning;
  if (channel === null) {
    const reply = yield* session.request(GET_CHANNEL, 'channel');
    channel = reply?.data[0] ?? DEFAULT_CHANNEL;
  }
  session.send(STOP);
  for (const command of ['shell echo off', `channel ${channel}`, 'receive']) {
    yield* session.pause(COMMAND_DELAY_MS);
    session.send(asciiBytes(`${command}\r\n`));
  }
  return succeed(channel);
}

export const NRF_SNIFFER: Protocol = {
  id: 'nrf-sniffer',
  name: 'nRF Sniffer for 802.15.4',
  offsetDb: 0,
  framesToConfirm: 1,
  createDecoder: (onReply) => new LineDecoder(NRF_LINES, onReply),
  query: { bytes: GET_CHANNEL, reply: 'channel', greeting: ZEPHYR_PROMPT },
  start,
  stop: STOP,
};
