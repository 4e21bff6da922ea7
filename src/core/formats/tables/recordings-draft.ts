// Collects the takes and tracks that table rows belong to.
import type { Anchor } from '../../campaign/campaign';
import { type Reading, ReadingsBuilder } from '../../campaign/readings';
import {
  type CampaignData,
  type Link,
  type Recording,
  newLink,
  newRecording,
} from '../../campaign/recording';
import { withTallies } from '../../campaign/tally';
import { getOrAdd } from '../../collections';

/** What one row says about a link. */
export interface Heard extends Omit<Reading, 'link' | 'level'> {
  anchor: Anchor;
  tag: string;
  /** Null where the anchor heard nothing. */
  levelDbm: number | null;
  /** Set where the level is the mean of so many packets. */
  samples: number | null;
  packetsSent: number | null;
  channel: number | null;
  powerDbm: number | null;
  simulated: boolean;
}

export type Origin = Pick<Recording, 'kind' | 'pointId' | 'name'>;

interface LinkDraft {
  index: number;
  link: Link;
  last: { given: number; unwrapped: number } | null;
}

interface Draft {
  recording: Recording;
  links: Map<string, LinkDraft>;
  readings: ReadingsBuilder;
  seen: Record<'channel' | 'powerDbm', Set<number>>;
}

/** A step back is a counter of one or two bytes wrapping or, if too long for that, restarting. */
function unwrap(draft: LinkDraft, given: number): number {
  const last = draft.last ?? { given, unwrapped: given };
  let step = given - last.given;
  if (step < 0) {
    const wrap = last.given < 2 ** 8 ? 2 ** 8 : 2 ** 16;
    step = step + wrap > 0 && step + wrap <= wrap / 2 ? step + wrap : 1;
  }
  draft.last = { given, unwrapped: last.unwrapped + step };
  return draft.last.unwrapped;
}

export class RecordingsDraft {
  readonly #drafts = new Map<string, Draft>();
  readonly #summariesSeen = new Map<string, number>();

  /** Whether a take changes channel or power on the way, which its one value cannot hold. */
  get hasMixedRadio(): boolean {
    return [...this.#drafts.values()].some(
      ({ seen }) => seen.channel.size > 1 || seen.powerDbm.size > 1,
    );
  }

  /** Rows with the same key are one recording, but a summary never shares one with its like. */
  add(key: string, origin: Origin, heard: Heard): void {
    const { anchor, tag, levelDbm, samples, channel, powerDbm } = heard;
    const linkKey = `${anchor.id} ${tag}`;
    let repeat = 0;
    if (samples !== null && levelDbm !== null) {
      const summaryKey = `${samples}\n${linkKey}\n${key}`;
      repeat = (this.#summariesSeen.get(summaryKey) ?? 0) + 1;
      this.#summariesSeen.set(summaryKey, repeat);
    }
    const draft = getOrAdd(this.#drafts, `${repeat} ${key}`, () => this.#start(origin));
    const linked = getOrAdd(draft.links, linkKey, () => {
      const link = newLink({ sender: tag, receiver: anchor.name, anchorId: anchor.id });
      return { index: draft.recording.links.push(link) - 1, link, last: null };
    });
    linked.link.packetsSent ??= heard.packetsSent;
    if (heard.simulated) draft.recording.source = 'simulated';
    if (channel !== null) draft.seen.channel.add(channel);
    if (powerDbm !== null) draft.seen.powerDbm.add(powerDbm);
    if (levelDbm === null) return;
    if (samples !== null) {
      linked.link.summaries.push({ packets: samples, meanLevel: levelDbm });
    } else {
      const { timeMs, xM, yM, zM } = heard;
      const sequence = typeof heard.sequence === 'number' ? unwrap(linked, heard.sequence) : null;
      draft.readings.add({ link: linked.index, level: levelDbm, timeMs, sequence, xM, yM, zM });
    }
  }

  build(): Omit<CampaignData, 'campaign'> {
    const only = (values: Set<number>): number | null =>
      values.size === 1 ? [...values][0]! : null;
    const readings: CampaignData['readings'] = new Map();
    const recordings = [...this.#drafts.values()].map(({ recording, seen, readings: builder }) => {
      if (builder.length > 0) readings.set(recording.id, builder.build());
      const radio = { channel: only(seen.channel), powerDbm: only(seen.powerDbm) };
      return withTallies({ ...recording, ...radio }, readings.get(recording.id));
    });
    return { recordings, readings };
  }

  #start(origin: Origin): Draft {
    const number = this.#drafts.size + 1;
    return {
      recording: newRecording({ id: `r${number}`, number, source: 'imported', ...origin }),
      links: new Map(),
      readings: new ReadingsBuilder(),
      seen: { channel: new Set(), powerDbm: new Set() },
    };
  }
}
