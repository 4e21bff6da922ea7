// Turns a point's takes into the levels that the analysis works on.
import { group as groupBy, sort } from 'd3-array';
import { getOrAdd, memoizeWeak } from '../common/collections';
import { type Moments, momentsOf, poolMoments } from '../maths/statistics';
import { analysedCondition, conditionOf } from './conditions';
import type { Readings } from './readings';
import type { CampaignData, Link, Recording } from './recording';
import { isPlausibleLevel, largestSummary } from './tally';

/** One link of one take. */
export interface TakeLinkData {
  take: Recording;
  link: Link;
  readings: Readings | undefined;
}

/** The links of the analysed condition's takes that are on, by point id and then by anchor id. */
export function linksByPoint(data: CampaignData): Map<string, Map<string, TakeLinkData[]>> {
  const points = new Map<string, Map<string, TakeLinkData[]>>();
  const condition = analysedCondition(data);
  // The first packets are the earliest, whichever copy of the campaign was merged into which.
  for (const take of sort(data.recordings, ({ startedAtMs }) => startedAtMs ?? 0)) {
    if (!take.enabled || take.pointId === null || conditionOf(take) !== condition) continue;
    const anchors = getOrAdd(points, take.pointId, () => new Map<string, TakeLinkData[]>());
    const readings = data.readings.get(take.id);
    for (const link of take.links) {
      if (link.anchorId === null) continue;
      getOrAdd(anchors, link.anchorId, () => []).push({ take, link, readings });
    }
  }
  return points;
}

export interface LinkPacket {
  link: Link;
  levelDbm: number;
}

/** The plausible packets of some links of one take, in order of arrival. */
function* packetsOfTake(take: Recording, takeLinks: TakeLinkData[]): Generator<LinkPacket> {
  const { readings } = takeLinks[0]!;
  if (!readings) return;
  const linksByIndex: (Link | undefined)[] = [];
  for (const { link } of takeLinks) linksByIndex[take.links.indexOf(link)] = link;
  for (let index = 0; index < readings.level.length; index++) {
    const link = linksByIndex[readings.link[index]!];
    if (!link) continue;
    const levelDbm = readings.level[index]! - link.offsetDb;
    if (isPlausibleLevel(levelDbm)) yield { link, levelDbm };
  }
}

export function isSummarised({ link }: TakeLinkData): boolean {
  return link.summaries.length > 0;
}

function summaryMoments({ link }: TakeLinkData, firstPackets: number | null): Moments[] {
  const summary =
    firstPackets === null
      ? largestSummary(link)
      : link.summaries.find(({ packets }) => packets === firstPackets);
  if (!summary) return [];
  return [{ count: summary.packets, mean: summary.meanLevel - link.offsetDb, squares: 0 }];
}

export function firstPacketsOf(takeLinks: TakeLinkData[], count: number): LinkPacket[] {
  const packets: LinkPacket[] = [];
  for (const [take, sameTake] of groupBy(takeLinks, ({ take }) => take)) {
    for (const packet of packetsOfTake(take, sameTake)) {
      if (packets.length >= count) return packets;
      packets.push(packet);
    }
  }
  return packets;
}

export function firstLevelsDbm(takeLinks: TakeLinkData[], count: number): number[] {
  return firstPacketsOf(takeLinks, count).map(({ levelDbm }) => levelDbm);
}

/**
 * The level between a point and an anchor, pooled over its takes. It uses the first `firstPackets`
 * packets, or all if that is null. The count is zero where nothing was heard, or where no summary
 * covers that many packets.
 */
export function pooledLevel(takeLinks: TakeLinkData[], firstPackets: number | null): Moments {
  const summaries = takeLinks.flatMap((takeLink) => summaryMoments(takeLink, firstPackets));
  const unsummarised = takeLinks.filter((takeLink) => !isSummarised(takeLink));
  if (firstPackets === null) {
    const tallies = unsummarised.map(({ link }) => link.tally);
    return poolMoments([...summaries, ...tallies]);
  }
  return summaries[0] ?? momentsOf(firstLevelsDbm(unsummarised, firstPackets));
}

/** The number of packets at each level. */
type Histogram = Map<number, number>;

/** The histogram of stored levels, by link index. No setting changes it, so it is cached. */
const storedHistograms = memoizeWeak((readings: Readings): Map<number, Histogram> => {
  const { link: linkIndices, level: levels } = readings;
  const histograms = new Map<number, Histogram>();
  for (let index = 0; index < levels.length; index++) {
    const linkIndex = linkIndices[index]!;
    const level = levels[index]!;
    let histogram = histograms.get(linkIndex);
    if (!histogram) {
      histogram = new Map();
      histograms.set(linkIndex, histogram);
    }
    histogram.set(level, (histogram.get(level) ?? 0) + 1);
  }
  return histograms;
});

/**
 * The histogram of a link's levels in dBm, which spares each model a pass over the packets.
 * A summary counts all its packets at its mean.
 */
export const levelHistogram = memoizeWeak((takeLink: TakeLinkData): Histogram => {
  const { take, link, readings } = takeLink;
  const histogram = new Map(summaryMoments(takeLink, null).map(({ mean, count }) => [mean, count]));
  if (isSummarised(takeLink) || !readings) return histogram;
  const stored = storedHistograms(readings).get(take.links.indexOf(link));
  for (const [level, count] of stored ?? []) {
    const levelDbm = level - link.offsetDb;
    if (isPlausibleLevel(levelDbm)) histogram.set(levelDbm, (histogram.get(levelDbm) ?? 0) + count);
  }
  return histogram;
});
