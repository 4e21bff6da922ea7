import { readFileSync } from 'node:fs';
import { exampleFiles, rowsOf } from '../src/core/testing/campaigns';
import { driveClockByPackets } from './support/packet-clock';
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

test('a board shows its level, packet rate and loss', async ({ rig }) => {
  const { app, board } = rig;
  board.levelDbm = -63;
  await driveClockByPackets(app.page);
  await rig.connectAll();
  await expect(app.strip).toContainText(/−63 dBm\s+100\.0 packets\/s\s+0 % loss/);
});

test('a whole outdoor campaign runs from one board and the space bar @slow', async ({ rig }) => {
  const { app, board } = rig;
  board.levelDbm = -63;
  await rig.connectAll();
  await expect(app.strip).toContainText(/−63 dBm\s+[\d.]+ packets\/s\s+0 % loss/);

  await app.create('Thesis outdoor layout');
  await app.type('Packets per point', 40);
  await expect(app.main).toContainText('Board 1 is heard at');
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
      board.misses = () => false;
      await app.page.keyboard.press('r');
    }
    await rig.moveTag(levelDbm);
    takes += 1;
    await app.measure(takes);
  }
  await expect(app.stage).toContainText('All measured');

  await app.tab('Analyse');
  await expect
    .poll(async () => (await app.rows('Propagation')).map((row) => row.slice(0, 2)))
    .toEqual(['height 0 m', 'height 0.5 m'].map((group) => [group, meanExponent(group)]));
  await expect(app.main).toContainText('Takes 28/29');

  await app.tab('Share');
  const rows = rowsOf(readFileSync(await app.download('ranging.csv'), 'utf8'));
  expect(rows.map((row) => [row.group, Number(row.distance), Number(row.rssi)])).toEqual(
    POINTS.flatMap(({ group, distanceM, levelDbm }) =>
      Array(40).fill([group, distanceM, levelDbm]),
    ),
  );
});
