// The links of a recording, as they are stored. A recorder counts the packets between two radios as
// one link. Where the radios hop, that link is stored as one for each channel.
import { shareOutPacketsSent } from '../../campaign/channel-links';
import { type Link, emptyTally } from '../../campaign/recording';
import { addToTally } from '../../campaign/tally';
import { getOrAdd } from '../../common/collections';

export class StoredLinks {
  readonly #links: Link[];
  readonly #indexes: Map<Link, number>;
  readonly #channelLinksOf = new Map<Link, Link[]>();

  /** It keeps this array up to date. */
  constructor(links: Link[]) {
    this.#links = links;
    this.#indexes = new Map(links.map((link, index) => [link, index]));
  }

  append(link: Link): void {
    this.#indexes.set(link, this.#links.length);
    this.#links.push(link);
  }

  /** Takes a packet that `whole` has counted, and gives the index of the link that stores it. */
  store(whole: Link, channel: number | undefined, level: number, sequence: number | null): number {
    // A link that began on one channel goes on as it began, even if its boards were changed.
    const hops =
      this.#channelLinksOf.has(whole) || (channel !== undefined && whole.tally.arrived === 1);
    if (!hops) return this.#indexes.get(whole)!;
    const link = this.#linkOnChannel(whole, channel);
    addToTally(link.tally, level - whole.offsetDb, sequence);
    return this.#indexes.get(link)!;
  }

  /** Gives each channel's link the gaps of the whole, and its share of the packets sent. */
  update(): void {
    for (const [whole, channelLinks] of this.#channelLinksOf) {
      for (const link of channelLinks) link.gaps = whole.gaps.map((gap) => ({ ...gap }));
      if (whole.packetsSent !== null) shareOutPacketsSent(channelLinks, whole.packetsSent);
    }
  }

  #linkOnChannel(whole: Link, channel: number | undefined): Link {
    const channelLinks = getOrAdd(this.#channelLinksOf, whole, () => []);
    const existing = channelLinks.find((link) => link.channel === channel);
    if (existing) return existing;
    const link = { ...whole, channel, tally: emptyTally() };
    if (channelLinks.length > 0) {
      this.append(link);
    } else {
      const index = this.#indexes.get(whole)!;
      this.#links[index] = link;
      this.#indexes.set(link, index);
    }
    channelLinks.push(link);
    return link;
  }
}
