// One level for the link between a point and an anchor, whatever takes and channels it was heard on.
import { group as groupBy, rollups, sort } from 'd3-array';
import { mean } from '../maths/statistics';
import { type TakeLinkData, firstPacketsOf, isSummarised, pooledLevel } from './levels';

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

/** The first packets are counted over all the channels together, as they arrived. */
function firstLevelsByChannelDbm(takeLinks: TakeLinkData[], count: number): number[] {
  return rollups(
    firstPacketsOf(takeLinks, count),
    (packets) => mean(packets.map(({ levelDbm }) => levelDbm))!,
    ({ link }) => link.channel,
  ).map(([, levelDbm]) => levelDbm);
}

/**
 * A link's level over its first packets or, given null, over all of them. It is the mean in dBm on
 * each channel, and the mean power over the channels. Null where nothing was heard.
 */
export function linkLevelDbm(
  takeLinks: TakeLinkData[],
  firstPackets: number | null,
): number | null {
  if (!isHopping(takeLinks)) return meanLevelDbm(takeLinks, firstPackets);
  if (firstPackets === null) {
    return meanPowerDbm(levelsByChannel(takeLinks).map(({ levelDbm }) => levelDbm));
  }
  if (takeLinks.some(isSummarised)) return meanLevelDbm(takeLinks, firstPackets);
  return meanPowerDbm(firstLevelsByChannelDbm(takeLinks, firstPackets));
}
