// Finds the calibration scans nearest by the Euclidean distance between levels. An anchor that was
// not heard is given a level 1 dB below the weakest in calibration.
import { range } from 'd3-array';
import { memoizeWeak } from '../../../common/collections';
import type { Outcome } from '../../../common/outcome';
import { KdTree } from '../../../maths/numerics/kd-tree';
import { sumOfSquares } from '../../../maths/statistics';
import { type Fingerprint, levelOf, weakestLevelDbm } from '../fingerprint';
import type { MethodFix } from '../method';
import type { CalibrationPoint, Site } from '../site';
import { type NearRow, InvertedIndex, nearestRows } from './inverted-index';
import {
  type Scan,
  NO_CALIBRATION,
  NO_COMMON_ANCHOR,
  calibrationScans,
  fixAmong,
} from './neighbours';
import { vectorOf } from './sparse-vector';

/** With more axes than this, a k-d tree is no quicker than comparing with every scan. */
const MAX_TREE_ANCHORS = 64;

type Search = (
  fingerprint: Fingerprint,
  count: number,
  isSkipped?: (index: number) => boolean,
) => NearRow[];

function treeSearch(scans: Scan[], heardCounts: number[]): Search {
  const notHeardDbm = weakestLevelDbm(scans) - 1;
  const tree = new KdTree(
    range(heardCounts.length).map((anchor) =>
      Float64Array.from(scans, ({ fingerprint }) => levelOf(fingerprint, anchor) ?? notHeardDbm),
    ),
  );
  // Where calibration lost no link, a silent anchor is more likely off than far away.
  const ignoresSilentAnchors = heardCounts.every((count) => count === 0 || count === scans.length);
  const silentDbm = ignoresSilentAnchors ? null : notHeardDbm;
  return (fingerprint, count, isSkipped) => {
    // An anchor with null is left out of the distance.
    const query = heardCounts.map((heardCount, anchor) =>
      heardCount === 0 ? null : (levelOf(fingerprint, anchor) ?? silentDbm),
    );
    return tree
      .nearest(query, count, isSkipped)
      .map(({ index, squaredDistance }) => ({ index, distance: Math.sqrt(squaredDistance) }));
  };
}

function indexSearch(scans: Scan[], heardCounts: number[]): Search {
  const notHeardDbm = weakestLevelDbm(scans) - 1;
  const aboveSilenceDb = (levelDbm: number): number => levelDbm - notHeardDbm;
  const vectors = scans.map(({ fingerprint }) => vectorOf(fingerprint, aboveSilenceDb));
  const squares = vectors.map(({ values }) => sumOfSquares(values));
  const index = new InvertedIndex(heardCounts.length, vectors);
  return (fingerprint, count, isSkipped) => {
    const vector = vectorOf(fingerprint, aboveSilenceDb);
    const known = vector.values.filter((_, rank) => heardCounts[vector.anchorIndexes[rank]!]! > 0);
    const ownSquares = sumOfSquares(known);
    const distances = index.products(vector);
    for (let row = 0; row < distances.length; row++) {
      distances[row] = Math.sqrt(Math.max(0, ownSquares + squares[row]! - 2 * distances[row]!));
    }
    return nearestRows(distances, count, Infinity, isSkipped);
  };
}

class FingerprintDatabase {
  readonly #pointCount: number;
  readonly #scans: Scan[];
  /** For each anchor, how many calibration scans it is in. */
  readonly #heardCounts: number[];
  readonly #search: Search;

  constructor(site: Site) {
    const heardCounts = site.anchors.map(() => 0);
    this.#pointCount = site.calibrationPoints.length;
    this.#scans = calibrationScans(site);
    for (const { fingerprint } of this.#scans) {
      for (const anchor of fingerprint.anchorIndexes) heardCounts[anchor]! += 1;
    }
    this.#heardCounts = heardCounts;
    const searchOf = heardCounts.length > MAX_TREE_ANCHORS ? indexSearch : treeSearch;
    this.#search = searchOf(this.#scans, heardCounts);
  }

  /** The mean position of the nearest scans, each weighted by 1 / distance^power. */
  locate(
    fingerprint: Fingerprint,
    neighbourCount: number,
    power: number,
    heldOut?: Set<CalibrationPoint>,
  ): Outcome<MethodFix> {
    if (this.#pointCount <= (heldOut?.size ?? 0)) return NO_CALIBRATION;
    const hasCommonAnchor = fingerprint.anchorIndexes.some(
      (anchor) => this.#heardCounts[anchor]! > 0,
    );
    if (!hasCommonAnchor) return NO_COMMON_ANCHOR;

    const isHeldOut = heldOut && ((index: number) => heldOut.has(this.#scans[index]!.point));
    const neighbours = this.#search(fingerprint, neighbourCount, isHeldOut).map(
      ({ index, distance }) => ({ point: this.#scans[index]!.point, distance }),
    );
    return fixAmong(neighbours, power);
  }
}

export const fingerprintDatabaseOf = memoizeWeak((site: Site) => new FingerprintDatabase(site));
