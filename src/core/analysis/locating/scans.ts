// Splits a take into its scans: the readings that were heard together.
import { valueAt } from '../../campaign/readings';
import type { TakeLinkData } from '../../campaign/levels';
import { isPlausibleLevel } from '../../campaign/tally';
import { getOrAdd } from '../../common/collections';
import { type Fingerprint, meanFingerprint } from './fingerprint';

/** Readings with no scan number make one scan together. */
function scansOfTake(
  { take, readings }: TakeLinkData,
  anchorIndexesById: Map<string | null, number>,
): Fingerprint[] {
  if (!readings) return [];
  const levelsByScan = new Map<number | null, [number, number][]>();
  for (let index = 0; index < readings.level.length; index++) {
    const { anchorId, offsetDb } = take.links[readings.link[index]!]!;
    const anchorIndex = anchorIndexesById.get(anchorId);
    const levelDbm = readings.level[index]! - offsetDb;
    if (anchorIndex === undefined || !isPlausibleLevel(levelDbm)) continue;
    getOrAdd(levelsByScan, valueAt(readings.scan, index), () => []).push([anchorIndex, levelDbm]);
  }
  return [...levelsByScan.values()].map(meanFingerprint);
}

/** The scans of a point's takes. There are none unless every take is numbered by scan. */
export function scansOf(
  takeLinks: TakeLinkData[],
  anchorIndexesById: Map<string | null, number>,
): Fingerprint[] {
  if (!takeLinks.every(({ take }) => take.hasScans)) return [];
  const linkOfEachTake = new Map(takeLinks.map((takeLink) => [takeLink.take, takeLink]));
  return [...linkOfEachTake.values()].flatMap((link) => scansOfTake(link, anchorIndexesById));
}
