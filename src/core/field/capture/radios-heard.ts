// The radios that the boards' packets name, for the user to pick tags and anchors from.
import { group, max } from 'd3-array';
import { type Routing, radioNames } from './routing';
import type { StreamStatus } from './stream-status';

export interface HeardRadio {
  name: string;
  /** What it can be in this rig. */
  side: 'anchor' | 'tag';
  /** The greatest over its streams; null if it has not been heard lately. */
  levelDbm: number | null;
  packetsPerS: number | null;
}

/** A name in fewer packets than this may come from a garbled line. */
const MIN_PACKETS_PER_RECEIVER = 3;

/** A name that came once and never again was a line of boot text, or a passer-by. */
function wasOneOff({ packets, levelDbm }: StreamStatus): boolean {
  return packets <= 1 && levelDbm === null;
}

export function radiosHeard(rig: Routing['rig'], streams: StreamStatus[]): HeardRadio[] {
  const radios: HeardRadio[] = [];
  for (const side of ['anchor', 'tag'] as const) {
    for (const [name, radioStreams] of group(streams, (stream) => radioNames(rig, stream)[side])) {
      if (name === '' || radioStreams.every(wasOneOff)) continue;
      radios.push({
        name,
        side,
        levelDbm: max(radioStreams, ({ levelDbm }) => levelDbm) ?? null,
        packetsPerS: max(radioStreams, ({ packetsPerS }) => packetsPerS) ?? null,
      });
    }
  }
  return radios;
}

/** Whether one board's packets were heard by several radios. */
export function isGateway(streams: Pick<StreamStatus, 'receiver' | 'packets'>[]): boolean {
  const steadyStreams = streams.filter(
    ({ receiver, packets }) => receiver && packets >= MIN_PACKETS_PER_RECEIVER,
  );
  return new Set(steadyStreams.map(({ receiver }) => receiver)).size > 1;
}
