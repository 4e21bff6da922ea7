// Collects the takes and tracks that table rows belong to.
import { group as groupBy, max, pairs } from 'd3-array';
import { shareOutPacketsSent } from '../../campaign/channel-links';
import type { Point, Radio } from '../../campaign/campaign';
import {
  type Link,
  type LinkFacts,
  type Recording,
  newLink,
  newRecording,
  tagOf,
} from '../../campaign/recording';
import { packetsSent } from '../../campaign/tally';
import { compact, getOrAdd } from '../../common/collections';
import { extent, sum } from '../../maths/statistics';
import { LinkDraft } from './link-draft';
import type { TimeParser } from './time-parser';

/** What a row says about its recording. */
interface RecordingFacts extends Pick<Recording, 'pointId' | 'powerDbm'> {
  trackName: string;
  trackRole: Point['role'];
  /** The hash of its file. */
  origin: string;
  /** Tells it from the other recordings of its file and point. */
  take: string;
  condition: string;
  simulated: boolean;
}

/** Where a level belongs. */
export interface LinkAddress {
  recording: RecordingFacts;
  link: Partial<LinkFacts>;
  channel: number | null;
  frequencyMHz: number | null;
}

export interface RecordingDraft {
  recording: Recording;
  links: Map<string, LinkDraft>;
  /** Every value that its rows give. Only a track can have several. */
  powersDbm: Set<number>;
  /** Of the sheet that it came from. A track's waypoints and motion count from the same zero. */
  times: TimeParser;
}

/** Over this ratio of frequencies, the loss in free space differs by 0.4 dB. */
const MAX_BAND_RATIO = 1.05;

/** Adds one to a key's count, and returns the new count. */
function increment(counts: Map<string, number>, key: string): number {
  const count = (counts.get(key) ?? 0) + 1;
  counts.set(key, count);
  return count;
}

function onlyValue(values: Set<number | null>): number | null {
  return values.size === 1 ? ([...values][0] ?? null) : null;
}

/** Each channel's sequence numbers have gaps that are no loss. */
function countPacketsSent(channelLinks: Link[]): void {
  if (channelLinks.length < 2 || channelLinks.some((link) => link.packetsSent !== null)) return;
  const sent = max(channelLinks, packetsSent) ?? 0;
  const arrived = sum(channelLinks.map(({ tally }) => tally.arrived));
  if (sent >= arrived && arrived > 0) shareOutPacketsSent(channelLinks, sent);
}

function finish({ recording, powersDbm }: RecordingDraft): Recording {
  const { links } = recording;
  const channel = onlyValue(new Set(compact(links.map((link) => link.channel))));
  const isHopping = channel === null && links.some((link) => link.channel !== undefined);
  if (isHopping) {
    const linksByRadios = groupBy(links, (link) => `${link.anchorId} ${tagOf(link)}`);
    linksByRadios.forEach(countPacketsSent);
  } else if (channel !== null) {
    for (const link of links) delete link.channel;
  }
  const waypoints = recording.waypoints?.toSorted((a, b) => a.timeMs - b.timeMs);
  return { ...recording, ...(waypoints && { waypoints }), channel, powerDbm: onlyValue(powersDbm) };
}

export class RecordingsDraft {
  readonly #idPrefix: string;
  readonly #drafts = new Map<string, RecordingDraft>();
  readonly #tracksByName = new Map<string, RecordingDraft>();
  readonly #summaryCounts = new Map<string, number>();
  readonly #countsByOrigin = new Map<string, number>();
  readonly #frequenciesMHz = new Set<number>();

  constructor(idPrefix: string) {
    this.#idPrefix = idPrefix;
  }

  get size(): number {
    return this.#drafts.size;
  }

  /** The names of the tracks whose waypoints were not listed in order of time. */
  get unorderedWalkNames(): string[] {
    const isUnordered = ({ waypoints = [] }: Recording): boolean =>
      pairs(waypoints).some(([from, to]) => to.timeMs < from.timeMs);
    const tracks = [...this.#tracksByName.values()].map(({ recording }) => recording);
    return tracks.filter(isUnordered).map(({ name }) => name);
  }

  trackNamed(name: string): RecordingDraft | undefined {
    return this.#tracksByName.get(name);
  }

  /**
   * Rows of one file, point, take, condition and power make one recording. `summaryPackets` is for
   * a row that is the mean of so many packets: a second mean of as many packets on one link is a
   * repeated measurement, so it goes to another recording.
   */
  findOrAddLink(address: LinkAddress, times: TimeParser, summaryPackets: number | null): LinkDraft {
    const { recording: facts, channel } = address;
    const { origin, pointId, trackName, take, condition, powerDbm } = facts;
    const link = newLink(channel === null ? address.link : { ...address.link, channel });
    const place = pointId === null ? `track ${trackName}` : `${pointId} ${powerDbm}`;
    const takeKey = `${origin}\n${place}\n${take}\n${condition}`;
    const linkKey = `${link.anchorId} ${channel} ${tagOf(link)}`;
    const repeat =
      summaryPackets === null
        ? 0
        : increment(this.#summaryCounts, `${summaryPackets}\n${linkKey}\n${takeKey}`);
    const { recording, links, powersDbm } = getOrAdd(this.#drafts, `${repeat} ${takeKey}`, () =>
      this.#startRecording(facts, times),
    );
    if (facts.simulated) recording.source = 'simulated';
    if (facts.trackRole !== 'none') recording.role ??= facts.trackRole;
    if (powerDbm !== null) powersDbm.add(powerDbm);
    if (address.frequencyMHz !== null) this.#frequenciesMHz.add(address.frequencyMHz);
    const draft = getOrAdd(links, linkKey, () => new LinkDraft(recording, link));
    draft.link.packetsSent ??= link.packetsSent;
    return draft;
  }

  build(): Recording[] {
    return [...this.#drafts.values()].map(finish);
  }

  /** What all the recordings share. The channels of one band count as one frequency. */
  commonRadio(recordings: Recording[]): Pick<Radio, 'channel' | 'frequencyMHz' | 'powerDbm'> {
    const [lowestMHz, highestMHz] = extent(this.#frequenciesMHz);
    const isOneBand = this.#frequenciesMHz.size > 0 && highestMHz < MAX_BAND_RATIO * lowestMHz;
    return {
      channel: onlyValue(new Set(recordings.map(({ channel }) => channel))),
      frequencyMHz: isOneBand ? (lowestMHz + highestMHz) / 2 : null,
      powerDbm: onlyValue(new Set(recordings.map(({ powerDbm }) => powerDbm))),
    };
  }

  #startRecording(facts: RecordingFacts, times: TimeParser): RecordingDraft {
    const { pointId, trackName, origin, condition } = facts;
    const number = this.#drafts.size + 1;
    const numberInFile = increment(this.#countsByOrigin, origin);
    const recording = newRecording({
      id: `${this.#idPrefix}${number}`,
      origin: `${origin}-${numberInFile}`,
      number,
      kind: pointId === null ? 'track' : 'take',
      pointId,
      name: trackName,
      source: 'imported',
    });
    if (condition !== '') recording.condition = condition;
    const draft: RecordingDraft = { recording, links: new Map(), powersDbm: new Set(), times };
    if (pointId === null) getOrAdd(this.#tracksByName, trackName, () => draft);
    return draft;
  }
}
