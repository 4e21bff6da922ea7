// Collects the takes and tracks that table rows belong to.
import type { Reading } from '../../campaign/readings';
import {
  type Link,
  type LinkFacts,
  type Recording,
  newLink,
  newRecording,
  tagOf,
} from '../../campaign/recording';
import { getOrAdd } from '../../common/collections';
import type { ChunkBuffer } from '../chunk-buffer';

/** What a row says about its recording. */
export interface RecordingKey extends Pick<
  Recording,
  'kind' | 'pointId' | 'name' | 'channel' | 'powerDbm'
> {
  /** The fingerprint of its file. */
  origin: string;
  /** Tells it from the other recordings of its file and point. */
  take: string;
  simulated: boolean;
}

interface Draft {
  recording: Recording;
  links: Map<string, LinkDraft>;
  seen: Record<'channel' | 'powerDbm', Set<number>>;
}

/** Times above this count from 1970. */
const EPOCH_MS = 1e11;

export class LinkDraft {
  readonly recording: Recording;
  readonly link: Link;
  readonly #index: number;
  #given: number | null = null;
  #unwrapped = 0;

  constructor(recording: Recording, link: Link) {
    [this.recording, this.link] = [recording, link];
    this.#index = recording.links.push(link) - 1;
  }

  /** Takes over the reading, to spare a copy of each. */
  add(buffer: ChunkBuffer, reading: Reading): void {
    const { timeMs, sequence } = reading;
    reading.link = this.#index;
    if (typeof sequence === 'number') reading.sequence = this.#unwrap(sequence);
    if (timeMs && timeMs > EPOCH_MS && this.recording.kind === 'take') {
      const startMs = (this.recording.startedAtMs ??= Math.floor(timeMs));
      reading.timeMs = Math.round((timeMs - startMs) * 1000) / 1000;
    }
    buffer.add(this.recording, reading);
  }

  /** A step back is a counter of one or two bytes wrapping or, if too long for that, restarting. */
  #unwrap(given: number): number {
    let step = given - (this.#given ?? 0);
    if (step < 0) {
      const wrap = this.#given! < 2 ** 8 ? 2 ** 8 : 2 ** 16;
      step = step + wrap > 0 && step + wrap <= wrap / 2 ? step + wrap : 1;
    }
    this.#given = given;
    return (this.#unwrapped += step);
  }
}

export class RecordingsDraft {
  readonly #idPrefix: string;
  readonly #drafts = new Map<string, Draft>();
  readonly #summariesSeen = new Map<string, number>();
  readonly #countByOrigin = new Map<string, number>();

  constructor(idPrefix: string) {
    this.#idPrefix = idPrefix;
  }

  get size(): number {
    return this.#drafts.size;
  }

  /** Whether a take changes channel or power on the way, which its one value cannot hold. */
  get hasMixedRadio(): boolean {
    return [...this.#drafts.values()].some(
      ({ seen }) => seen.channel.size > 1 || seen.powerDbm.size > 1,
    );
  }

  /** Rows with the same key are one recording, but a mean of so many packets never shares one with its like. */
  link(key: RecordingKey, facts: Partial<LinkFacts>, meanOf: number | null = null): LinkDraft {
    const link = newLink(facts);
    const [takeKey, linkKey] = [
      `${key.origin} ${key.pointId} ${key.take}`,
      `${link.anchorId} ${tagOf(link)}`,
    ];
    let repeat = 0;
    if (meanOf !== null) {
      const summaryKey = `${meanOf}\n${linkKey}\n${takeKey}`;
      this.#summariesSeen.set(
        summaryKey,
        (repeat = (this.#summariesSeen.get(summaryKey) ?? 0) + 1),
      );
    }
    const { recording, links, seen } = getOrAdd(this.#drafts, `${repeat} ${takeKey}`, () =>
      this.#start(key),
    );
    if (key.simulated) recording.source = 'simulated';
    if (key.channel !== null) seen.channel.add(key.channel);
    if (key.powerDbm !== null) seen.powerDbm.add(key.powerDbm);
    const draft = getOrAdd(links, linkKey, () => new LinkDraft(recording, link));
    draft.link.packetsSent ??= link.packetsSent;
    return draft;
  }

  build(): Recording[] {
    const only = (values: Set<number>): number | null =>
      values.size === 1 ? [...values][0]! : null;
    return [...this.#drafts.values()].map(({ recording, seen }) => ({
      ...recording,
      channel: only(seen.channel),
      powerDbm: only(seen.powerDbm),
    }));
  }

  #start({ kind, pointId, name, origin }: RecordingKey): Draft {
    const [number, nth] = [this.#drafts.size + 1, (this.#countByOrigin.get(origin) ?? 0) + 1];
    this.#countByOrigin.set(origin, nth);
    const known = {
      id: `${this.#idPrefix}${number}`,
      origin: `${origin}-${nth}`,
      number,
      kind,
      pointId,
      name,
    };
    return {
      recording: newRecording({ ...known, source: 'imported' }),
      links: new Map(),
      seen: { channel: new Set(), powerDbm: new Set() },
    };
  }
}
