import { range } from 'd3-array';
import { expect, it } from 'vitest';
import { csv, imported } from '../../testing/campaigns';
import { checkTake } from './check-take';

/** Judges a take at 5 m, where the four takes before it suggest −54 dBm. */
async function problemsOf(levelOf, change = {}) {
  const takeRows = (distanceM, levelAt) =>
    range(100)
      .map((sequence) => [distanceM, sequence, levelAt(sequence)])
      .filter(([, , level]) => level !== null);
  const earlier = [1, 2, 3, 4].flatMap((distanceM) =>
    takeRows(distanceM, (sequence) => -40 - 20 * Math.log10(distanceM) + (sequence % 2)),
  );
  const rows = [...earlier, [5, '', ''], ...takeRows(5, levelOf)];
  const { campaign, recordings } = await imported({ 'r.csv': csv('distance,sequence,rssi', rows) });
  Object.assign(recordings[4].links[0], change);
  return checkTake(campaign, recordings, recordings[4]).map(({ kind }) => kind);
}

it.each([
  [[], (sequence) => -55 + (sequence % 3)],
  [['heavy-loss'], (sequence) => (sequence % 3 === 1 ? null : -54)],
  [['unusual-spread'], (sequence) => (sequence % 2 ? -48 : -60)],
  [['odd-level'], () => -70],
  [['not-heard'], () => null],
])('finds %j', async (kinds, levelOf) => {
  expect(await problemsOf(levelOf)).toEqual(kinds);
});

it('reports a pulled cable', async () => {
  const gaps = [{ cause: 'disconnected', startMs: 1000, endMs: 4000 }];
  expect(await problemsOf(() => -54, { gaps })).toEqual(['gap']);
});

it('reports a take that has only 74 of its 100 packets', async () => {
  const rows = range(74).map(() => [1, -40]);
  const { campaign, recordings } = await imported({ 'r.csv': csv('distance,rssi', rows) });
  const take = { ...recordings[0], source: 'serial', durationMs: 12_000 };
  expect(checkTake(campaign, [take], take).map(({ kind }) => kind)).toEqual(['short-take']);
});

it('reports a take that was ended early', async () => {
  const { campaign, recordings } = await imported({
    'r.csv': 'distance,sequence,rssi\n1,0,-40\n1,1,-40\n1,2,-40',
  });
  const take = { ...recordings[0], source: 'serial', durationMs: 300 };
  expect(checkTake(campaign, [take], take).map(({ kind }) => kind)).toEqual(['short-take']);
});
