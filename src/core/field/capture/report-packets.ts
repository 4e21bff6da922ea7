import type { TimedPacket } from '../boards/detector';
import type { Report } from '../decoding/kit-messages';

/** The tags' packets in a report, each with the time at which it was heard. */
export function packetsOf({ anchor, items }: Report, endMs: number): TimedPacket[] {
  return items
    .filter((item) => item.kind === 'packet')
    .map(({ sender, sequence, levelDbm, channel, ageMs }) => ({
      packet: { sender, receiver: anchor, sequence, level: levelDbm, channel, afterNoise: false },
      timeMs: endMs - ageMs,
    }));
}
