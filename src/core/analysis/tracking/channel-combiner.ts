import { combinedLevelDbm } from '../../campaign/link-level';
import type { TagReading } from '../../campaign/readings';
import { getOrAdd } from '../../common/collections';

/** A walking tag has gone about a metre in this time, so older packets say little of it. */
const WINDOW_MS = 1000;

/**
 * Gives a hopping link the level that its calibration has: the mean power over the channels. A
 * single packet would bring its own channel's fade, and be some decibels too weak on average.
 */
export class ChannelCombiner {
  readonly #recentByLink = new Map<string, TagReading[]>();

  /** Packets must come in order of time. One with no channel keeps its level. */
  levelDbmWith(reading: TagReading): number {
    if (reading.channel === undefined) return reading.levelDbm;
    const recent = getOrAdd(this.#recentByLink, `${reading.tag}\n${reading.anchorId}`, () => []);
    recent.push(reading);
    while (recent[0]!.timeMs <= reading.timeMs - WINDOW_MS) recent.shift();
    return combinedLevelDbm(recent);
  }
}
