import type { Snapshot } from '../../analysis/tracking/tracker';
import { getOrAdd } from '../../common/collections';
import type { Position } from '../../maths/geometry/position';

export const TRAIL_MS = 15_000;

/** Each tag's path through some frames, broken where it had no position. */
export function trailsOf(frames: Snapshot[]): Map<string, Position[][]> {
  const trails = new Map<string, Position[][]>();
  for (const { tag, fix } of frames.flatMap(({ tags }) => tags)) {
    const pieces = getOrAdd(trails, tag, () => [[]]);
    if (fix.ok) pieces.at(-1)!.push(fix.value.position);
    else if (pieces.at(-1)!.length > 0) pieces.push([]);
  }
  return trails;
}

export function tagName(tag: string): string {
  return tag || 'Tag';
}
