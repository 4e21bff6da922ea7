// The lines that Baliza's own MicroPython boards print. docs/kit.md gives their format.
import { sum } from 'd3-array';
import { asciiBytes } from '../decoding/bytes';
import type { KitMessage, NodeRole, NodeSettings, ReportItem } from '../decoding/kit-messages';
import { type LineReader, LineDecoder } from '../decoding/line-decoder';
import type { DecodedReading, Protocol } from '../decoding/protocol';

/** Its banner, or its prompt. */
export const MICROPYTHON_GREETING = /^(?:MicroPython v\d|>>> )/m;
/** Boot text may stand before the `$`. */
const SEALED_LINE = /\$([^$*]+)\*(\d+)$/;
const NODE =
  /^node (tag|anchor|gateway|wifi|bluetooth) (\S+) (esp32|microbit) (\d+) (\d+(?:,\d+)*) (-?\d+) (\d+)$/;
const REPORT = /^report (\S+) (\d+) (\d+) (-?\d+)(?: (.+))?$/;
const SCAN = /^scan (\S+) (-?\d+)$/;
const LEVEL_ITEM = /^([^,]+),(\d+|anchor),(-?\d+),(\d*),(-?\d+)$/;
const BUTTON_ITEM = /^([^,]+),button,(\d+),(\d+),(-?\d+)$/;
const MOTION_ITEM = /^([^,]+),motion,((?:\d+(?::-?\d+){4}\/?)+),(-?\d+)$/;
const M_PER_S2_PER_MILLI_G = 0.00980665;
/** Whoever does not drain the messages has no use for them. */
const MAX_HELD_MESSAGES = 10_000;

/** The text of a line whose checksum is right: the sum of that text's bytes. */
function unseal(line: string): string | null {
  const [, text, checksum] = SEALED_LINE.exec(line) ?? [];
  return text && sum(asciiBytes(text)) === Number(checksum) ? text : null;
}

function readNode(text: string): NodeSettings | null {
  const match = NODE.exec(text);
  if (!match) return null;
  const [, role, name, board, network, channels, powerDbm, periodMs] = match;
  return {
    role: role as NodeRole,
    name: name!,
    board: board as NodeSettings['board'],
    network: Number(network),
    channels: channels!.split(',').map(Number),
    powerDbm: Number(powerDbm),
    periodMs: Number(periodMs),
  };
}

function levelItem([, sender, sequence, level, channel, age]: string[]): ReportItem {
  const heard = {
    sender: sender!,
    ageMs: Number(age),
    levelDbm: Number(level),
    ...(channel && { channel: Number(channel) }),
  };
  if (sequence === 'anchor') return { kind: 'anchor', ...heard };
  return { kind: 'packet', sequence: Number(sequence), ...heard };
}

function buttonItem([, sender, pressId, ageWhenSent, age]: string[]): ReportItem {
  const ageMs = Number(age) + Number(ageWhenSent);
  return { kind: 'button', sender: sender!, pressId: Number(pressId), ageMs };
}

function motionItems([, sender, samples, age]: string[]): ReportItem[] {
  return [...samples!.matchAll(/(\d+):(-?\d+):(-?\d+):(-?\d+):(-?\d+)/g)].map(
    ([, ageWhenSent, ax, ay, az, heading]) => ({
      kind: 'motion',
      sender: sender!,
      ageMs: Number(age) + Number(ageWhenSent),
      ax: Number(ax) * M_PER_S2_PER_MILLI_G,
      ay: Number(ay) * M_PER_S2_PER_MILLI_G,
      az: Number(az) * M_PER_S2_PER_MILLI_G,
      headingDeg: Number(heading),
    }),
  );
}

/** An item of a kind that is not known is passed over, so that later firmware can add kinds. */
function readItem(text: string): ReportItem[] {
  const level = LEVEL_ITEM.exec(text);
  if (level) return [levelItem(level)];
  const button = BUTTON_ITEM.exec(text);
  if (button) return [buttonItem(button)];
  const motion = MOTION_ITEM.exec(text);
  return motion ? motionItems(motion) : [];
}

/** Null for a line that is damaged, or is not the kit's. */
export function readKitLine(line: string): KitMessage | { scanned: DecodedReading } | null {
  const text = unseal(line);
  if (!text) return null;
  const [, address, level] = SCAN.exec(text) ?? [];
  if (address) {
    return { scanned: { sender: address, receiver: '', sequence: null, level: Number(level) } };
  }
  const [, anchor, number, spanMs, ageMs, items = ''] = REPORT.exec(text) ?? [];
  if (anchor) {
    const times = { spanMs: Number(spanMs), ageMs: Number(ageMs) };
    const report = { anchor, number: Number(number), ...times };
    return { report: { ...report, items: items.split(' ').flatMap(readItem) } };
  }
  const node = readNode(text);
  return node && { node };
}

/** A scanner's lines are packets. Reports are messages, since their times have yet to be found. */
function kitLineReader(): LineReader {
  const messages: KitMessage[] = [];
  return {
    read(line) {
      const content = readKitLine(line);
      if (!content) return null;
      if ('scanned' in content) return [content.scanned];
      if (messages.length < MAX_HELD_MESSAGES) messages.push(content);
      return [];
    },
    drainMessages: () => messages.splice(0),
  };
}

export const KIT: Protocol = {
  id: 'kit',
  name: 'Baliza’s ESP32 and micro:bit program',
  offsetDb: 0,
  framesToConfirm: 1,
  createDecoder: () => new LineDecoder(kitLineReader()),
  // MicroPython answers an empty line with its prompt, which shows that it could be programmed.
  query: { bytes: asciiBytes('\r'), reply: 'prompt', greeting: MICROPYTHON_GREETING },
};
