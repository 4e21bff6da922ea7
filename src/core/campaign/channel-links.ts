// Where the radios hop, a recording has one link for each channel between a tag and an anchor.
import { group } from 'd3-array';
import { compact } from '../common/collections';
import { poolMoments, sum } from '../maths/statistics';
import { type Link, type Recording, emptyTally, tagOf } from './recording';
import { packetsSent } from './tally';

/**
 * A sender numbers its packets across the channels, so a lost packet's channel is not known. The
 * packets that were sent are shared out in proportion to those that arrived.
 */
export function shareOutPacketsSent(channelLinks: Link[], sent: number): void {
  const arrived = sum(channelLinks.map(({ tally }) => tally.arrived));
  let arrivedSoFar = 0;
  let sentSoFar = 0;
  for (const link of channelLinks) {
    arrivedSoFar += link.tally.arrived;
    link.packetsSent = Math.round((arrivedSoFar * sent) / arrived) - sentSoFar;
    sentSoFar += link.packetsSent;
  }
}

/** The packet counts and levels of several links, taken together. */
export function pooledCounts(links: Link[]): Pick<Link, 'packetsSent' | 'tally'> {
  const tallies = links.map(({ tally }) => tally);
  const sentCounts = links.map(packetsSent);
  return {
    packetsSent: sentCounts.includes(null) ? null : sum(compact(sentCounts)),
    tally: {
      ...emptyTally(),
      ...poolMoments(tallies),
      implausible: sum(tallies.map(({ implausible }) => implausible)),
      arrived: sum(tallies.map(({ arrived }) => arrived)),
    },
  };
}

/** Its spread is that within the channels, since their fades differ even when nothing moves. */
function combinedLink(channelLinks: Link[]): Link {
  if (channelLinks.length === 1) return channelLinks[0]!;
  const { channel, ...first } = channelLinks[0]!;
  const pooled = pooledCounts(channelLinks);
  pooled.tally.squares = sum(channelLinks.map(({ tally }) => tally.squares));
  return { ...first, ...pooled };
}

/** One link for each tag and anchor, to be shown or checked. They must not be stored. */
export function linksOverChannels({ links }: Recording): Link[] {
  if (links.every(({ channel }) => channel === undefined)) return links;
  const byRadios = group(links, (link) => `${link.anchorId}\n${tagOf(link)}`);
  return [...byRadios.values()].map(combinedLink);
}
