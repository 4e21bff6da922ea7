import { readFileSync } from 'node:fs';
import { exampleFiles, rowsOf } from '../src/core/testing/campaigns';
import { App } from './support/app';
import { shownAsSaved } from './support/known-source';
import { expect, test } from './support/real-serial';

const SAMPLES = rowsOf(exampleFiles('thesis-indoor')['samples.csv']).filter(
  (row) => row.samples === '1000',
);
const POINTS = [...new Set(SAMPLES.map((row) => row.point))];
const levelsAt = (point) =>
  SAMPLES.filter((row) => row.point === point).map((row) => Number(row.rssi));

test.use({ boardCount: 4 });

test('a four-board campaign survives a pulled cable, a reload and the loss of the network', async ({
  rig,
  site,
  browser,
}) => {
  const { app, boards } = rig;
  const { page } = app;
  await app.create('Thesis indoor layout', { name: 'Warehouse' });
  await app.type('Packets per point', 40);
  await rig.connectAll();
  await rig.bindByTag(['R1', 'R2', 'R3', 'R4']);
  await app.tab('Measure');

  let takes = 0;
  const measure = async (points) => {
    for (const point of points) {
      await expect(app.stage.getByRole('heading')).toHaveText(point);
      await rig.moveTag(...levelsAt(point));
      takes += 1;
      await app.measure(takes);
    }
  };
  const setPackets = async (count) => {
    await app.tab('Set up');
    await app.type('Packets per point', count);
    await app.tab('Measure');
  };
  await measure(POINTS.slice(0, 3));

  await test.step('pull a cable in mid-take, and put it back', async () => {
    await setPackets(100_000);
    await rig.moveTag(...levelsAt(POINTS[3]));
    await app.record();
    await expect(app.stage).toContainText(/[1-9]\d* readings saved/);
    await boards[1].unplug();
    await expect(app.strip.getByRole('alert')).toContainText('unplugged');
    await boards[1].plugIn();
    await app.button('Connect a board').click();
    await expect(app.strip).toContainText(
      'Is Board 5 the board at R2? It hears −47 dBm now; R2 heard −47 dBm before.',
    );
    await expect(app.stage).toContainText('No board');
    await page.keyboard.press('y');
    await rig.moveTag(...levelsAt(POINTS[3]));
    await page.keyboard.press('e');
    takes += 1;
    await expect(app.lastTake).toContainText(`Take ${takes}:`);
    await expect(app.lastTake.getByRole('status')).toHaveText([
      /ended early/,
      /R2 had no board for/,
    ]);
  });

  await test.step('reload with no network in mid-take', async () => {
    await rig.moveTag(...levelsAt(POINTS[4]));
    await app.goOffline();
    await app.record();
    await expect(app.stage).toContainText(/\d{3} readings saved/);
    const saved = await shownAsSaved(app);
    page.once('dialog', (dialog) => dialog.accept());
    await page.reload();
    await expect(app.stage.getByRole('heading')).toHaveText(POINTS[4]);
    takes += 1;
    await expect(app.lastTake).toContainText(`Take ${takes}:`);
    const kept = /Its ([\d,]+) readings are kept/.exec(await app.lastTake.innerText())[1];
    expect(Number(kept.replace(',', ''))).toBeGreaterThanOrEqual(saved);
    // The boards reopen in no fixed order, and none has an anchor until it is confirmed.
    await expect(app.strip.getByText('No anchor')).toHaveCount(4);
    await expect(app.button(/^Resume/)).toBeDisabled();
    for (let left = 3; left >= 0; left--) {
      await expect(app.strip).toContainText(/It hears (−\d+) dBm now; R\d heard \1 dBm before/);
      await page.keyboard.press('y');
      await expect(app.strip.getByText('No anchor')).toHaveCount(left);
    }
    await setPackets(40);
    await app.button(/^Start again/).click();
    await expect(app.lastTake).toContainText(`It replaces take ${takes}`);
    takes += 1;
  });
  await measure(POINTS.slice(5));

  // The boards sent the thesis's levels, so its figures must come out.
  await app.tab('Analyse');
  await expect(app.answer).toContainText('is the error as in the thesis');
  const csvOf = async (name) => readFileSync(await app.export(name, 'Table as CSV'), 'utf8');
  expect(await csvOf('Mean error by group')).toMatch(
    /groups,,0\.64[34]\d[^]*points,14,0\.59[89]\d/,
  );
  expect(await csvOf('Calibration')).toMatch(/R1,-44,measured,1\.28[89]\d+,measured/);
  await app.type('Any number of first packets', 25);
  await app.choose(/^Takes/);
  await app.analysed();
  const results = await app.main.innerText();

  await app.tab('Share');
  const file = await app.download('Export .baliza file');
  const colleague = new App(await browser.newPage());
  await colleague.page.goto(site.url);
  await colleague.pick(file);
  await colleague.choose(/^Takes/);
  await expect.poll(() => colleague.main.innerText()).toBe(results);
  await colleague.page.close();
});
