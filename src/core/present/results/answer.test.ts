import { expect, it } from 'vitest';
import { analyse } from '../../analysis/analyse';
import {
  csv,
  example,
  exampleFiles,
  imported,
  importedAsIs,
  unpinned,
  withAnalysis,
} from '../../testing/campaigns';
import { answerOf } from './answer';
import { supportedDecimals } from './digits';
import { rankingTable } from './ranking-table';
import { asShown, cellText } from './table';

const answerTo = (data) => answerOf(data.campaign, analyse(data));

it.each([
  [[1.19, 1.29], 2],
  [[1.55, 2.25], 1],
  [[2, 12], 0],
  [[1, 1], 2],
  [null, 1],
])('gives a value in %j to %i decimals', (interval, decimals) => {
  expect(supportedDecimals(interval, 2)).toBe(decimals);
});

it('leads with the thesis’s own figure in its example, and with the default elsewhere', async () => {
  expect(answerTo(await example('thesis-indoor')).figure).toBe('0.710 m');
  expect(answerTo(await imported(exampleFiles('thesis-indoor')))).toMatchObject({
    figure: '0.45 m',
    sentence:
      'is the mean error of Default blend over 14 points, with a 95 % interval of 0.32 to 0.57\u00a0m.',
  });
});

it('pools the held-out range errors of all groups', async () => {
  const data = await imported(exampleFiles('thesis-outdoor'));
  const [ground, raised] = analyse(data).ranging.map(
    ({ models }) => models['least-squares'].value.heldOutErrorM,
  );
  expect(answerTo(data).figure).toBe(`${((12 * ground + 14 * raised) / 26).toFixed(1)} m`);
  expect(answerTo(data).details[0]).toBe(
    'In height 0 m, the fitted path-loss exponent is 3.7 (3.1 to 4.3).',
  );
});

it('says that a fit diverged, in place of its error', async () => {
  const data = withAnalysis(await example('thesis-indoor'), { method: 'linear-least-squares' });
  expect(answerTo(data)).toMatchObject({
    figure: null,
    sentence: expect.stringContaining('diverged'),
  });
  const { rows } = asShown(rankingTable(data.campaign, analyse(data).positioning, 'blend'));
  expect(rows.find(({ key }) => key === 'linear-least-squares').cells[1]).toMatchObject({
    remark: 'Diverged',
    hidesValue: true,
  });

  const flat = await importedAsIs({
    'r.csv': csv('distance,rssi', [
      [1, -50],
      [2, -50.2],
      [4, -50.1],
      [8, -62],
      [16, -50.4],
    ]),
  });
  expect(answerTo(flat).figure).toBeNull();
});

it('has the thesis as the last row, marked as in-sample', async () => {
  const data = unpinned(await example('thesis-indoor'));
  const { rows, columns } = rankingTable(data.campaign, analyse(data).positioning, 'blend');
  const [name, mean] = rows.at(-1).cells;
  expect([name, mean.sign, cellText(mean, columns[1])]).toEqual(['As in the thesis', '†', '0.60']);
});

it('says when the error includes points that were not located', async () => {
  const anchors = [
    ['A', 0, 0],
    ['B', 6, 0],
    ['C', 0, 6],
  ];
  const places = [
    [1, 1],
    [4, 1],
    [1, 4],
    [3, 3],
    [2, 2],
  ];
  const rows = places.flatMap(([x, y], index) =>
    anchors
      .slice(0, index < 3 ? 3 : 1)
      .map(([name, ax, ay]) => [
        `P${index}`,
        x,
        y,
        name,
        -40 - 20 * Math.log10(Math.hypot(x - ax, y - ay)),
      ]),
  );
  const data = await importedAsIs({
    'anchors.csv': csv('anchor,x,y', anchors),
    'samples.csv': csv('point,x,y,anchor,rssi', rows),
  });
  expect(answerTo(withAnalysis(data, { method: 'trilateration' })).details[0]).toBe(
    'It could not locate 2 points, where the error is that of guessing the centre.',
  );
});
