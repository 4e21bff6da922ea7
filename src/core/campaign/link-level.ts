// One level for the link between a point and an anchor, whatever takes and channels it was heard on.
import { bisectRight, cumsum, group as groupBy, max, rollups, sort } from 'd3-array';
import { compact } from '../common/collections';
import { mean, standardDeviation, sum } from '../maths/statistics';
import type { AnalysisSettings } from './campaign';
import {
  type TakeLinkData,
  firstPacketsOf,
  isSummarised,
  levelHistogram,
  pooledLevel,
} from './levels';

export type Statistic = AnalysisSettings['statistic'];

/** Each level, with how many packets had it. */
type LevelCounts = [levelDbm: number, count: number][];

export interface ChannelLevel {
  /** Null for packets whose channel is not known. */
  channel: number | null;
  levelDbm: number;
}

/**
 * The mean in milliwatts, in dBm. Multipath fades each channel apart, and the mean power over the
 * channels is what follows distance. One deep fade would drag a mean in decibels down.
 */
export function meanPowerDbm(levelsDbm: number[]): number | null {
  const powerMw = mean(levelsDbm.map((levelDbm) => 10 ** (levelDbm / 10)));
  return powerMw === null ? null : 10 * Math.log10(powerMw);
}

function meanLevelDbm(takeLinks: TakeLinkData[], firstPackets: number | null): number | null {
  // Nearly every link is one take's raw packets, whose tally needs no pooling.
  const onlyTake = takeLinks.length === 1 ? takeLinks[0] : undefined;
  const canUseTally = onlyTake && firstPackets === null && !isSummarised(onlyTake);
  const moments = canUseTally ? onlyTake.link.tally : pooledLevel(takeLinks, firstPackets);
  return moments.count > 0 ? moments.mean : null;
}

function channelOf({ take, link }: TakeLinkData): number | null {
  return link.channel ?? take.channel;
}

export function isHopping(takeLinks: TakeLinkData[]): boolean {
  return takeLinks.some(({ link }) => link.channel !== undefined);
}

/** The mean level on each channel that was heard, from the lowest channel up. */
export function levelsByChannel(takeLinks: TakeLinkData[]): ChannelLevel[] {
  const levels: ChannelLevel[] = [];
  for (const [channel, onChannel] of groupBy(takeLinks, channelOf)) {
    const levelDbm = meanLevelDbm(onChannel, null);
    if (levelDbm !== null) levels.push({ channel, levelDbm });
  }
  return sort(levels, ({ channel }) => channel);
}

/** One link's level from single packets: the mean in dBm on each channel, and then the mean power. */
export function combinedLevelDbm(packets: { levelDbm: number; channel?: number }[]): number {
  const levelsDbm = rollups(
    packets,
    (onChannel) => mean(onChannel.map(({ levelDbm }) => levelDbm))!,
    ({ channel }) => channel,
  ).map(([, levelDbm]) => levelDbm);
  return levelsDbm.length === 1 ? levelsDbm[0]! : meanPowerDbm(levelsDbm)!;
}

function medianOf(counts: LevelCounts): number {
  const sorted = sort(counts, ([levelDbm]) => levelDbm);
  const countsUpTo = cumsum(sorted, ([, count]) => count);
  const total = countsUpTo.at(-1)!;
  const levelAt = (rank: number): number => sorted[bisectRight(countsUpTo, rank)]![0];
  return (levelAt(Math.floor((total - 1) / 2)) + levelAt(Math.floor(total / 2))) / 2;
}

function meanPowerOf(counts: LevelCounts): number {
  const totalMw = sum(counts.map(([levelDbm, count]) => count * 10 ** (levelDbm / 10)));
  return 10 * Math.log10(totalMw / sum(counts.map(([, count]) => count)));
}

const OTHER_STATISTICS: Record<Exclude<Statistic, 'mean'>, (counts: LevelCounts) => number> = {
  'mean-power': meanPowerOf,
  median: medianOf,
  strongest: (counts) => max(counts, ([levelDbm]) => levelDbm)!,
};

/** A typed average has no packets, so all of them count as being at its mean. */
function levelCountsOf(takeLinks: TakeLinkData[], firstPackets: number | null): LevelCounts {
  if (firstPackets === null) return takeLinks.flatMap((takeLink) => [...levelHistogram(takeLink)]);
  if (!takeLinks.some(isSummarised)) {
    return firstPacketsOf(takeLinks, firstPackets).map(({ levelDbm }) => [levelDbm, 1]);
  }
  return compact([meanLevelDbm(takeLinks, firstPackets)]).map((levelDbm) => [levelDbm, 1]);
}

/** A statistic of all a link's packets together, whatever their channels. Null where there are none. */
export function packetStatisticDbm(
  takeLinks: TakeLinkData[],
  firstPackets: number | null,
  statistic: Statistic,
): number | null {
  if (statistic === 'mean') return meanLevelDbm(takeLinks, firstPackets);
  const counts = levelCountsOf(takeLinks, firstPackets);
  return counts.length > 0 ? OTHER_STATISTICS[statistic](counts) : null;
}

/**
 * A link's level over its first packets or, given null, over all of them. Where the link hops, the
 * mean is that in dBm on each channel, and then the mean power over the channels.
 */
export function linkLevelDbm(
  takeLinks: TakeLinkData[],
  firstPackets: number | null,
  statistic: Statistic = 'mean',
): number | null {
  if (statistic !== 'mean' || !isHopping(takeLinks)) {
    return packetStatisticDbm(takeLinks, firstPackets, statistic);
  }
  if (firstPackets === null) {
    return meanPowerDbm(levelsByChannel(takeLinks).map(({ levelDbm }) => levelDbm));
  }
  if (takeLinks.some(isSummarised)) return meanLevelDbm(takeLinks, firstPackets);
  // The first packets are counted over all the channels together, as they arrived.
  const packets = firstPacketsOf(takeLinks, firstPackets);
  if (packets.length === 0) return null;
  return combinedLevelDbm(
    packets.map(({ levelDbm, link }) => ({ levelDbm, channel: link.channel })),
  );
}

/** The standard deviation of a link's packets. Null for typed averages, and for one packet. */
export function linkSpreadDb(takeLinks: TakeLinkData[]): number | null {
  return takeLinks.some(isSummarised) ? null : standardDeviation(pooledLevel(takeLinks, null));
}
