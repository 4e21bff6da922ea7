import { readFileSync } from 'node:fs';
import { exampleFiles, rowsOf } from '../src/core/testing/campaigns';
import { look } from './support/look';
import { expect, test } from './support/real-serial';

const POINTS = rowsOf(exampleFiles('thesis-outdoor')['ranging.csv']).map((row) => ({
  group: row.group,
  distanceM: Number(row.distance),
  levelDbm: Math.round(Number(row.rssi)),
}));

function meanExponent(group) {
  const [reference, ...others] = POINTS.filter((point) => point.group === group);
  const exponents = others.map(
    (point) => (reference.levelDbm - point.levelDbm) / (10 * Math.log10(point.distanceM)),
  );
  return (exponents.reduce((a, b) => a + b) / exponents.length).toFixed(3);
}

test('the thesis’s outdoor campaign runs from one board and the space bar', async ({ rig }) => {
  const { app, board } = rig;
  const check = async (screen) => {
    await look(app.page, `outdoor-${screen}`);
    await expect(app.main).not.toContainText(/\b(floors?|rooms?|motion|steps)\b/i, {
      useInnerText: true,
    });
  };
  board.levelDbm = -63;
  await rig.connectAll();
  await expect(app.strip).toContainText(/−63 dBm\s+[\d.]+ packets\/s\s+0 % loss/);

  // Two clicks make the campaign, as in the first release.
  await app.button(/^Repeat the thesis outdoors/).click();
  await app.button('Create').click();
  await app.type('Packets per point', 40);
  await expect(app.main).toContainText('Board 1 is heard at');
  await check('set-up');
  await app.tab('Measure');

  let takes = 0;
  for (const { distanceM, levelDbm } of POINTS) {
    await expect(app.stage.getByRole('heading')).toHaveText(`${distanceM} m`);
    if (takes === 4) {
      board.misses = (sequence) => sequence % 2 === 0;
      await rig.moveTag(levelDbm - 20);
      takes += 1;
      await app.measure(takes);
      await expect(app.lastTake).toContainText('R1 lost 50.0 % of the packets');
      await expect(app.lastTake).toContainText(/R1 is \d+ dB below/);
      await check('measure');
      board.misses = () => false;
      await app.page.keyboard.press('r');
    }
    await rig.moveTag(levelDbm);
    takes += 1;
    await app.measure(takes);
  }
  await expect(app.stage).toContainText('All measured');

  await app.tab('Analyse');
  await app.analysed();
  await check('analyse');
  const [, ...propagation] = readFileSync(await app.export('Propagation', 'Table as CSV'), 'utf8')
    .trim()
    .split('\n');
  expect(propagation.map((line) => Number(line.split(',')[1]).toFixed(3))).toEqual(
    ['height 0 m', 'height 0.5 m'].map(meanExponent),
  );
  await expect(app.main).toContainText('Takes 28/29');

  await app.tab('Live');
  await check('live');
  await app.tab('Share');
  await check('share');
  const rows = rowsOf(readFileSync(await app.download('ranging.csv'), 'utf8'));
  expect(rows.map((row) => [row.group, Number(row.distance), Number(row.rssi)])).toEqual(
    POINTS.flatMap(({ group, distanceM, levelDbm }) =>
      Array(40).fill([group, distanceM, levelDbm]),
    ),
  );
});
