// A fingerprint lists only the anchors that were heard, since a building has thousands and a tag
// hears few of them.
import { bisectLeft } from 'd3-array';
import { getOrAdd } from '../../common/collections';
import { extent, mean } from '../../maths/statistics';

export interface Fingerprint {
  /** Indexes into the site's anchors, in ascending order. */
  anchorIndexes: number[];
  /** The level of each of those anchors. */
  levelsDbm: number[];
}

/** Each anchor may come once, in any order. One whose level is null was not heard. */
export function fingerprintFrom(
  levels: Iterable<[anchorIndex: number, levelDbm: number | null]>,
): Fingerprint {
  const heard = [...levels].filter(([, levelDbm]) => levelDbm !== null).sort(([a], [b]) => a - b);
  return {
    anchorIndexes: heard.map(([anchorIndex]) => anchorIndex),
    levelsDbm: heard.map(([, levelDbm]) => levelDbm!),
  };
}

/** Null where the anchor was not heard. */
export function levelOf(fingerprint: Fingerprint, anchorIndex: number): number | null {
  const rank = bisectLeft(fingerprint.anchorIndexes, anchorIndex);
  return fingerprint.anchorIndexes[rank] === anchorIndex ? fingerprint.levelsDbm[rank]! : null;
}

export function heardLevels({
  anchorIndexes,
  levelsDbm,
}: Fingerprint): [anchorIndex: number, levelDbm: number][] {
  return anchorIndexes.map((anchorIndex, rank) => [anchorIndex, levelsDbm[rank]!]);
}

export function heardCount({ anchorIndexes }: Fingerprint): number {
  return anchorIndexes.length;
}

/** The levels of the first anchors only. A site lists its placed anchors first. */
export function ofFirstAnchors(fingerprint: Fingerprint, anchorCount: number): Fingerprint {
  const { anchorIndexes, levelsDbm } = fingerprint;
  const end = bisectLeft(anchorIndexes, anchorCount);
  if (end === anchorIndexes.length) return fingerprint;
  return { anchorIndexes: anchorIndexes.slice(0, end), levelsDbm: levelsDbm.slice(0, end) };
}

/** Only the anchors in `newIndexes`, each under its new index. */
export function reindexed(fingerprint: Fingerprint, newIndexes: Map<number, number>): Fingerprint {
  const kept = heardLevels(fingerprint).filter(([anchor]) => newIndexes.has(anchor));
  return fingerprintFrom(kept.map(([anchor, levelDbm]) => [newIndexes.get(anchor)!, levelDbm]));
}

export function weakestLevelDbm(heard: { fingerprint: Fingerprint }[]): number {
  return extent(heard.map(({ fingerprint }) => extent(fingerprint.levelsDbm)[0]))[0];
}

/** Each anchor's mean level, where anchors may come more than once. */
export function meanFingerprint(levels: [anchorIndex: number, levelDbm: number][]): Fingerprint {
  const levelsByAnchor = new Map<number, number[]>();
  for (const [anchorIndex, levelDbm] of levels) {
    getOrAdd(levelsByAnchor, anchorIndex, () => []).push(levelDbm);
  }
  return fingerprintFrom(
    [...levelsByAnchor].map(([anchorIndex, levelsDbm]) => [anchorIndex, mean(levelsDbm)]),
  );
}
