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
export interface RecordingFacts extends Pick<
  Recording,
  'kind' | 'pointId' | 'name' | 'channel' | 'powerDbm'
> {
  /** The hash of its file. */
  origin: string;
  /** Tells it from the other recordings of its file and point. */
  take: string;
  simulated: boolean;
}

/** Where a level belongs. */
export interface LinkAddress {
  recording: RecordingFacts;
  link: Partial<LinkFacts>;
}

interface RecordingDraft {
  recording: Recording;
  links: Map<string, LinkDraft>;
  /** Every value that its rows give. */
  channels: Set<number>;
  powersDbm: Set<number>;
}

/** Times above this count from 1970. */
const MIN_UNIX_TIME_MS = 1e11;

/** Adds one to a key's count, and returns the new count. */
function increment(counts: Map<string, number>, key: string): number {
  const count = (counts.get(key) ?? 0) + 1;
  counts.set(key, count);
  return count;
}

function onlyValue(values: Set<number>): number | null {
  return values.size === 1 ? [...values][0]! : null;
}

export class LinkDraft {
  readonly recording: Recording;
  readonly link: Link;
  readonly #linkIndex: number;
  #previousSequence = 0;
  #unwrappedSequence = 0;

  /** Appends the link to the recording. */
  constructor(recording: Recording, link: Link) {
    this.recording = recording;
    this.link = link;
    this.#linkIndex = recording.links.length;
    recording.links.push(link);
  }

  /** Changes the reading in place, to spare a copy of each. */
  add(buffer: ChunkBuffer, reading: Reading): void {
    const { timeMs, sequence } = reading;
    reading.link = this.#linkIndex;
    if (typeof sequence === 'number') reading.sequence = this.#unwrap(sequence);
    if (timeMs && timeMs > MIN_UNIX_TIME_MS && this.recording.kind === 'take') {
      this.recording.startedAtMs ??= Math.floor(timeMs);
      reading.timeMs = Math.round((timeMs - this.recording.startedAtMs) * 1000) / 1000;
    }
    buffer.add(this.recording, reading);
  }

  /**
   * A step back is a counter of one or two bytes wrapping. If that would mean a step forward of
   * over half its range, the counter has restarted, which counts as a step of one.
   */
  #unwrap(sequence: number): number {
    let step = sequence - this.#previousSequence;
    if (step < 0) {
      const modulus = this.#previousSequence < 2 ** 8 ? 2 ** 8 : 2 ** 16;
      const wrappedStep = step + modulus;
      step = wrappedStep > 0 && wrappedStep <= modulus / 2 ? wrappedStep : 1;
    }
    this.#previousSequence = sequence;
    this.#unwrappedSequence += step;
    return this.#unwrappedSequence;
  }
}

export class RecordingsDraft {
  readonly #idPrefix: string;
  readonly #drafts = new Map<string, RecordingDraft>();
  readonly #summaryCounts = new Map<string, number>();
  readonly #countsByOrigin = new Map<string, number>();

  constructor(idPrefix: string) {
    this.#idPrefix = idPrefix;
  }

  get size(): number {
    return this.#drafts.size;
  }

  /** Whether channel or power changes within a recording, which stores only one value of each. */
  get hasMixedRadio(): boolean {
    return [...this.#drafts.values()].some(
      ({ channels, powersDbm }) => channels.size > 1 || powersDbm.size > 1,
    );
  }

  /**
   * Rows of one file, point and take make one recording. `summaryPackets` is for a row that is the
   * mean of so many packets: a second mean of as many packets on one link is a repeated
   * measurement, so it goes to another recording.
   */
  findOrAddLink(address: LinkAddress, summaryPackets: number | null = null): LinkDraft {
    const facts = address.recording;
    const link = newLink(address.link);
    const takeKey = `${facts.origin} ${facts.pointId} ${facts.take}`;
    const linkKey = `${link.anchorId} ${tagOf(link)}`;
    const repeat =
      summaryPackets === null
        ? 0
        : increment(this.#summaryCounts, `${summaryPackets}\n${linkKey}\n${takeKey}`);
    const { recording, links, channels, powersDbm } = getOrAdd(
      this.#drafts,
      `${repeat} ${takeKey}`,
      () => this.#startRecording(facts),
    );
    if (facts.simulated) recording.source = 'simulated';
    if (facts.channel !== null) channels.add(facts.channel);
    if (facts.powerDbm !== null) powersDbm.add(facts.powerDbm);
    const draft = getOrAdd(links, linkKey, () => new LinkDraft(recording, link));
    draft.link.packetsSent ??= link.packetsSent;
    return draft;
  }

  build(): Recording[] {
    return [...this.#drafts.values()].map(({ recording, channels, powersDbm }) => ({
      ...recording,
      channel: onlyValue(channels),
      powerDbm: onlyValue(powersDbm),
    }));
  }

  #startRecording({ kind, pointId, name, origin }: RecordingFacts): RecordingDraft {
    const number = this.#drafts.size + 1;
    const numberInFile = increment(this.#countsByOrigin, origin);
    const recording = newRecording({
      id: `${this.#idPrefix}${number}`,
      origin: `${origin}-${numberInFile}`,
      number,
      kind,
      pointId,
      name,
      source: 'imported',
    });
    return { recording, links: new Map(), channels: new Set(), powersDbm: new Set() };
  }
}
