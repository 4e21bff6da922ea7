import { range } from 'd3-array';
import type { Fingerprint } from '../locating/fingerprint';

export interface Heard<Point> {
  point: Point;
  levelDbm: number;
}

/** For each anchor, the points that it heard. It costs in proportion to the links. */
export function heardPointsByAnchor<Point extends { fingerprint: Fingerprint }>(
  anchorCount: number,
  points: Point[],
): Heard<Point>[][] {
  const heardByAnchor = range(anchorCount).map((): Heard<Point>[] => []);
  for (const point of points) {
    const { anchorIndexes, levelsDbm } = point.fingerprint;
    anchorIndexes.forEach((anchorIndex, rank) => {
      heardByAnchor[anchorIndex]?.push({ point, levelDbm: levelsDbm[rank]! });
    });
  }
  return heardByAnchor;
}
