import { expect, test } from './support/app';
import { KNOWN_SOURCE, readyToMeasure, shownAsSaved, storedTakes } from './support/known-source';
import { test as serialTest } from './support/real-serial';

test.describe('with a known source', () => {
  test.use({ initScript: KNOWN_SOURCE });

  test('a retake replaces every part of a take, through reloads @slow', async ({ app, page }) => {
    page.on('dialog', (dialog) => dialog.accept());
    const recordThroughReload = async (takeNumber) => {
      await app.record();
      await shownAsSaved(app);
      await page.reload();
      await expect(app.lastTake).toContainText('cut short');
      const takesOn = (await storedTakes(page)).filter(({ enabled }) => enabled);
      await app.button('Connect a board').click();
      await app.strip.getByRole('button', { name: /^Yes, R1/ }).click();
      await app.measure(takeNumber);
      return takesOn.map(({ number }) => number);
    };
    await readyToMeasure(app, 400);
    expect(await recordThroughReload(2)).toEqual([1]);
    await page.keyboard.press('r');
    expect(await recordThroughReload(4)).toEqual([1, 2]);
    await expect(app.lastTake).toContainText('It replaces take 1 and take 2');
    expect((await app.rows('Figures of the last take'))[0].slice(3)).toEqual(['400', '0 %']);
    await app.tab('Analyse');
    await expect(app.main).toContainText('from 400 readings');
  });
});

serialTest('a take waits for a pulled cable, and counts no loss @slow', async ({ rig }) => {
  const { app, board } = rig;
  await readyToMeasure(app, 500);
  await app.record();
  await shownAsSaved(app);
  await board.unplug();
  await expect(app.stage).toContainText('Waiting for R1');
  await expect(app.strip.getByRole('alert')).toContainText('R1 (Board 1): The board was unplugged');
  await board.plugIn();
  await app.button('Connect a board').click();
  await app.strip.getByRole('button', { name: /^Yes, R1/ }).click();
  await expect(app.lastTake).toContainText('R1 had no board');
  expect((await app.rows('Figures of the last take'))[0].slice(3)).toEqual(['500', '0 %']);
});

test('shortcuts sleep in a level field, and “Go to” keeps its focus @slow', async ({
  app,
  page,
}) => {
  const point = app.stage.getByRole('heading');
  await app.create('Empty ranging campaign', { simulated: true });
  await app.addDistances(4);
  await app.tab('Measure');
  await page.getByLabel('Go to').focus();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('ArrowDown');
  await expect(point).toHaveText('3 m');
  await app.measure(1);

  await app.home();
  await app.create('Empty ranging campaign', { name: 'Typed' });
  await app.addDistances(3);
  await app.choose('No cable');
  await app.tab('Measure');
  const level = page.getByLabel(/^Level at R1/);
  await expect(level).toBeFocused();
  await page.keyboard.type('sun');
  await expect(level).toHaveValue('sun');
  await expect(point).toHaveText('1 m');
  await page.keyboard.press('Escape');
  await page.keyboard.press('s');
  await expect(point).toHaveText('2 m');
});
