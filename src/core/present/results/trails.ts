import type { Snapshot } from '../../analysis/tracking/tracker';
import { getOrAdd } from '../../common/collections';
import { placeOfFix } from './place-cells';
import type { PlanPosition } from './plan';

/** How far back a moving tag's trail reaches. */
export const TRAIL_MS = 15_000;

/** Each tag's path through the snapshots, broken where it had no position. */
export function trailsOf(snapshots: Snapshot[]): Map<string, PlanPosition[][]> {
  const trails = new Map<string, PlanPosition[][]>();
  for (const { tag, fix } of snapshots.flatMap(({ tags }) => tags)) {
    const pieces = getOrAdd(trails, tag, () => [[]]);
    const lastPiece = pieces.at(-1)!;
    if (fix.ok) lastPiece.push(placeOfFix(fix.value));
    else if (lastPiece.length > 0) pieces.push([]);
  }
  return trails;
}

export function tagName(tag: string): string {
  return tag || 'Tag';
}
