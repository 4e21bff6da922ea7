// The radios that the boards' packets name, for the user to pick tags and anchors from.
import { group as groupBy } from 'd3-array';
import { compact } from '../../common/collections';
import type { StreamStatus } from './capture';
import { type Routing, radioNames } from './routing';

export interface HeardRadio {
  name: string;
  /** What it can be in this rig. */
  side: 'anchor' | 'tag';
  /** The best over its links; null if it has not been heard lately. */
  levelDbm: number | null;
  packetsPerS: number | null;
}

function greatest(values: (number | null)[]): number | null {
  return compact(values).length > 0 ? Math.max(...compact(values)) : null;
}

export function radiosHeard(rig: Routing['rig'], streams: StreamStatus[]): HeardRadio[] {
  return (['anchor', 'tag'] as const).flatMap((side) =>
    [...groupBy(streams, (stream) => radioNames(rig, stream)[side])]
      // A name that came once and never again was a line of boot text, or a passer-by.
      .filter(
        ([name, own]) =>
          name !== '' && own.some((each) => each.packets > 1 || each.levelDbm !== null),
      )
      .map(([name, own]) => ({
        name,
        side,
        levelDbm: greatest(own.map(({ levelDbm }) => levelDbm)),
        packetsPerS: greatest(own.map(({ packetsPerS }) => packetsPerS)),
      })),
  );
}

/** A name in fewer packets than this may be one line that was garbled. */
const TELLING_PACKETS = 3;

/** Whether one board's packets were heard by several radios. */
export function isGateway(streams: Pick<StreamStatus, 'receiver' | 'packets'>[]): boolean {
  const steady = streams.filter(({ receiver, packets }) => receiver && packets >= TELLING_PACKETS);
  return new Set(steady.map(({ receiver }) => receiver)).size > 1;
}
