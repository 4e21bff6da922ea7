// Turns a point's takes into the levels that the analysis works on.
import { getOrAdd, memoizeWeak } from '../common/collections';
import { type Moments, momentsOf, poolMoments } from '../maths/statistics';
import type { Readings } from './readings';
import type { CampaignData, Link, Recording } from './recording';
import { isPlausibleLevel, largestSummary } from './tally';

/** One link of one take. */
export interface TakeLinkData {
  take: Recording;
  link: Link;
  readings: Readings | undefined;
}

/** The links of the takes that are switched on, by point id and then by anchor id. */
export function linksByPoint(data: CampaignData): Map<string, Map<string, TakeLinkData[]>> {
  const points = new Map<string, Map<string, TakeLinkData[]>>();
  for (const take of data.recordings) {
    if (!take.enabled || take.pointId === null) continue;
    const anchors = getOrAdd(points, take.pointId, () => new Map<string, TakeLinkData[]>());
    const readings = data.readings.get(take.id);
    for (const link of take.links) {
      if (link.anchorId !== null)
        getOrAdd(anchors, link.anchorId, () => []).push({ take, link, readings });
    }
  }
  return points;
}

function* packetLevelsDbm({ take, link, readings }: TakeLinkData): Generator<number> {
  if (!readings) return;
  const linkIndex = take.links.indexOf(link);
  for (let index = 0; index < readings.level.length; index++) {
    const levelDbm = readings.level[index]! - link.offsetDb;
    if (readings.link[index] === linkIndex && isPlausibleLevel(levelDbm)) yield levelDbm;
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

export function* firstLevelsDbm(parts: TakeLinkData[], count: number): Generator<number> {
  for (const part of parts) {
    for (const levelDbm of packetLevelsDbm(part)) {
      if (count-- <= 0) return;
      yield levelDbm;
    }
  }
}

/**
 * The level between a point and an anchor over its merged takes, from the first so many packets or
 * (null) from all. The count is zero where nothing was heard, or a summary has no such mean.
 */
export function pooledLevel(parts: TakeLinkData[], firstPackets: number | null): Moments {
  const summaries = parts.flatMap((part) => summaryMoments(part, firstPackets));
  const raw = parts.filter((part) => !isSummarised(part));
  if (firstPackets === null)
    return poolMoments([...summaries, ...raw.map(({ link }) => link.tally)]);
  return summaries[0] ?? momentsOf(firstLevelsDbm(raw, firstPackets));
}

/** For each link, how many packets had each stored level. No setting changes it. */
const storedCounts = memoizeWeak(({ link, level }: Readings): Map<number, Map<number, number>> => {
  const byLink = new Map<number, Map<number, number>>();
  for (let index = 0; index < level.length; index++) {
    let counts = byLink.get(link[index]!);
    if (!counts) byLink.set(link[index]!, (counts = new Map()));
    counts.set(level[index]!, (counts.get(level[index]!) ?? 0) + 1);
  }
  return byLink;
});

/** How many packets had each level, which spares each model a pass over them. A summary is one level. */
export const levelHistogram = memoizeWeak((part: TakeLinkData): Map<number, number> => {
  const counts = new Map(summaryMoments(part, null).map(({ mean, count }) => [mean, count]));
  if (isSummarised(part)) return counts;
  const stored =
    part.readings && storedCounts(part.readings).get(part.take.links.indexOf(part.link));
  for (const [level, count] of stored ?? []) {
    const levelDbm = level - part.link.offsetDb;
    if (isPlausibleLevel(levelDbm)) counts.set(levelDbm, (counts.get(levelDbm) ?? 0) + count);
  }
  return counts;
});
