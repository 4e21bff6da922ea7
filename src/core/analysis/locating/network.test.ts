import { expect, it } from 'vitest';
import { gaussian, seededRandom } from '../../maths/numerics/random';
import { mean } from '../../maths/statistics';
import { csv, imported, scoreOf, warningsOf } from '../../testing/campaigns';
import { analyse } from '../analyse';

const NODES = {
  A: [0, 0],
  B: [10, 0],
  C: [0, 10],
  D: [12, 11],
  E: [3, 4],
  F: [7, 5],
  G: [5, 8],
  H: [8, 2],
};
const GIVEN = ['A', 'B', 'C', 'D'];

/** Every node transmits to every other. `extraDb` is added to a link, or is null to drop it. */
function network(
  extraDb = (() => 0) as (from: string, to: string) => number | null,
  given = GIVEN,
) {
  const nodes = Object.entries(NODES);
  const rows = nodes.flatMap(([from, [x, y]]) =>
    nodes
      .filter(([to]) => to !== from && extraDb(from, to) !== null)
      .map(([to, [toX, toY]]) => [
        from,
        '',
        x,
        y,
        from,
        to,
        -40 - 22 * Math.log10(Math.hypot(x - toX, y - toY)) + extraDb(from, to),
      ]),
  );
  return imported({
    'a.csv': csv(
      'anchor,x,y',
      nodes.map(([name, position]) =>
        given.includes(name) ? [name, ...position] : [name, '', ''],
      ),
    ),
    's.csv': csv('point,role,x,y,tag,anchor,rssi', rows),
  });
}

it.each(['iterative-multilateration', 'cooperative'])(
  '%s places a node that hears one given node, through the others',
  async (id) => {
    const data = await network((...ends) =>
      ends.includes('H') && /[ACD]/.test(ends.join()) ? null : 0,
    );
    const { estimates } = scoreOf(data, id);
    expect(estimates.map(({ name }) => name)).toEqual(['E', 'F', 'G', 'H']);
    expect(Math.max(...estimates.map(({ errorM }) => errorM))).toBeLessThan(0.01);
    expect(scoreOf(data, 'trilateration').estimates[3].problem.kind).toBe('too-few-heard');
    expect(warningsOf(data)).not.toContain('missing-places');
  },
);

it('has a smaller error on noisy links when all nodes are refined together', async () => {
  const random = seededRandom(1);
  const trials = [];
  for (let trial = 0; trial < 15; trial++) {
    trials.push(analyse(await network(() => 4 * gaussian(random))).positioning);
  }
  const errorM = (id) => mean(trials.map((trial) => scoreOf(null, id, trial).meanErrorM));
  expect(errorM('cooperative')).toBeLessThan(errorM('iterative-multilateration'));
});

it('says why a node, or a whole network, cannot be placed', async () => {
  const withIsolatedNode = await network((...ends) =>
    ends.includes('H') && !/[AB]/.test(ends.join()) ? null : 0,
  );
  expect(scoreOf(withIsolatedNode, 'cooperative').estimates[3].problem.kind).toBe('too-few-heard');
  expect(
    scoreOf(await network(undefined, ['A', 'B']), 'cooperative').estimates[0].problem.kind,
  ).toBe('too-few-anchors');
});

it('hides a given node’s position while it is located', async () => {
  const data = await network(undefined, Object.keys(NODES));
  const positionOfE = () => scoreOf(data, 'cooperative').estimates[4].position;
  const before = positionOfE();
  data.campaign.anchors[4].xM = 9;
  expect(positionOfE()).toEqual(before);
});
