// Finds the calibration scans nearest by the Sørensen distance, Σ |a − b| / Σ (a + b), between the
// strengths of the anchors. An anchor that only one side heard counts in full, so silence is evidence.
import { sort } from 'd3-array';
import { memoizeWeak } from '../../../common/collections';
import { sum } from '../../../maths/statistics';
import type { Fingerprint } from '../fingerprint';
import type { Site } from '../site';
import { type NearRow, InvertedIndex, nearestRows } from './inverted-index';
import {
  type IsHeldOut,
  type Neighbour,
  type Scan,
  calibrationScans,
  strengthScale,
} from './neighbours';
import { type SparseVector, vectorOf } from './sparse-vector';

const SORENSEN_NEIGHBOURS = 7;
const STRENGTH_POWER = Math.E;
/** How much stronger or weaker than those of the survey a device is allowed to read. */
const OFFSETS_DB = [-8, -4, 4, 8];
/** The distance that an offset must save, for each square decibel of it. */
const COST_PER_DB2 = 0.001;
/** The offsets are tried on this many of the scans that are nearest without one. */
const CANDIDATE_COUNT = 100;
/** A distance is 1 where no anchor is shared, but for rounding. */
const MAX_DISTANCE = 1 - 1e-12;

function overlapOf(a: SparseVector, b: SparseVector): number {
  let overlap = 0;
  let rankInA = 0;
  let rankInB = 0;
  while (rankInA < a.anchorIndexes.length && rankInB < b.anchorIndexes.length) {
    const difference = a.anchorIndexes[rankInA]! - b.anchorIndexes[rankInB]!;
    if (difference === 0) overlap += Math.min(a.values[rankInA]!, b.values[rankInB]!);
    if (difference <= 0) rankInA++;
    if (difference >= 0) rankInB++;
  }
  return overlap;
}

class SorensenSearch {
  readonly #scans: Scan[];
  readonly #strengthOf: (levelDbm: number) => number;
  readonly #vectors: SparseVector[];
  readonly #totals: Float64Array;
  readonly #index: InvertedIndex;

  constructor(site: Site) {
    this.#scans = calibrationScans(site);
    this.#strengthOf = strengthScale(this.#scans, STRENGTH_POWER);
    const vectors = this.#scans.map(({ fingerprint }) => vectorOf(fingerprint, this.#strengthOf));
    this.#vectors = vectors;
    this.#totals = Float64Array.from(vectors, ({ values }) => sum(values));
    this.#index = new InvertedIndex(site.anchors.length, vectors);
  }

  /** The nearest first. There are none where no anchor is shared. */
  nearest(fingerprint: Fingerprint): Neighbour[] {
    return this.#neighboursAt(this.#nearestRows(fingerprint, SORENSEN_NEIGHBOURS));
  }

  /** The same, for a device that may read a few decibels above or below each scan's. */
  nearestForAnyDevice(fingerprint: Fingerprint, isHeldOut?: IsHeldOut): Neighbour[] {
    const candidates = this.#nearestRows(fingerprint, CANDIDATE_COUNT, isHeldOut);
    for (const offsetDb of OFFSETS_DB) {
      const shifted = vectorOf(fingerprint, (levelDbm) => this.#strengthOf(levelDbm + offsetDb));
      const total = sum(shifted.values);
      for (const candidate of candidates) {
        const overlap = overlapOf(shifted, this.#vectors[candidate.index]!);
        const distance = 1 - (2 * overlap) / (total + this.#totals[candidate.index]!);
        candidate.distance = Math.min(candidate.distance, distance + COST_PER_DB2 * offsetDb ** 2);
      }
    }
    const nearest = sort(candidates, ({ distance }) => distance).slice(0, SORENSEN_NEIGHBOURS);
    return this.#neighboursAt(nearest);
  }

  #nearestRows(fingerprint: Fingerprint, count: number, isHeldOut?: IsHeldOut): NearRow[] {
    const vector = vectorOf(fingerprint, this.#strengthOf);
    const total = sum(vector.values);
    const totals = this.#totals;
    // Σ |a − b| is Σ (a + b) − 2 Σ min(a, b).
    const distances = this.#index.overlaps(vector);
    for (let row = 0; row < distances.length; row++) {
      distances[row] = 1 - (2 * distances[row]!) / (total + totals[row]!);
    }
    const isSkipped = isHeldOut && ((row: number) => isHeldOut(this.#scans[row]!.point));
    return nearestRows(distances, count, MAX_DISTANCE, isSkipped);
  }

  #neighboursAt(rows: NearRow[]): Neighbour[] {
    return rows.map(({ index, distance }) => ({ point: this.#scans[index]!.point, distance }));
  }
}

export const sorensenSearchOf = memoizeWeak((site: Site) => new SorensenSearch(site));
