import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { sum } from '../statistics';
import { KdTree } from './kd-tree';
import { seededRandom } from './random';

function bruteForceNearest(points, query, count, isSkipped) {
  return points
    .map((point, index) => ({
      index,
      squaredDistance: sum(query.map((value, axis) => ((value ?? point[axis]) - point[axis]) ** 2)),
    }))
    .filter(({ index }) => !isSkipped?.(index))
    .sort((a, b) => a.squaredDistance - b.squaredDistance)
    .slice(0, count);
}

it.each([0, 3, 17, 500])('finds the same neighbours as brute force among %i points', (size) => {
  const random = seededRandom(size);
  // Few distinct values, so that many distances are equal.
  const randomValue = () => Math.floor(6 * random());
  const points = range(size).map(() => range(4).map(randomValue));
  const tree = new KdTree(
    range(4).map((axis) => Float64Array.from(points, (point) => point[axis])),
  );
  for (const trial of range(100)) {
    const query = range(4).map(() => (random() < 0.2 ? null : randomValue() - (trial % 2) / 2));
    const isSkipped = trial % 3 === 0 ? (index) => index % 2 === 0 : undefined;
    const count = 1 + (trial % 7);
    expect(tree.nearest(query, count, isSkipped)).toEqual(
      bruteForceNearest(points, query, count, isSkipped),
    );
  }
});
