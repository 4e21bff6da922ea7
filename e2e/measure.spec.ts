import { readFileSync } from 'node:fs';
import { rowsOf } from '../src/core/testing/campaigns';
import { expect, test } from './support/app';

test('a visitor with no Web Serial runs the indoor campaign on simulated boards @slow', async ({
  app,
  page,
}) => {
  await page.addInitScript(() => delete Navigator.prototype.serial);
  await page.reload();
  await expect(app.strip).toContainText('This browser has no Web Serial');
  await app.start('Simulated indoor campaign');
  await app.choose('200×');
  for (let take = 1; take <= 14; take++) await app.measure(take);
  await page.getByRole('link', { name: 'See the results' }).click();
  await expect(app.main).toContainText(/from 55,\d{3} simulated readings/);
  await expect(app.answer).toContainText('over 14 points');

  await app.tab('Share');
  const rows = rowsOf(readFileSync(await app.download('samples.csv'), 'utf8'));
  expect(new Set(rows.map((row) => `${row.source} ${row.packets_sent}`))).toEqual(
    new Set(['simulated 1000']),
  );
  await app.home();
  await expect(app.strip).not.toContainText('Simulated');
});

test('countdown, skip, undo, retake, cancel and a note all work from the keyboard', async ({
  app,
  page,
}) => {
  const press = (key) => page.keyboard.press(key);
  const expectAt = (point) => expect(app.stage.getByRole('heading')).toHaveText(point);
  await app.create('Empty ranging campaign', { simulated: true });
  await app.addDistances(3);
  await app.choose('Time');
  await app.unfold('Countdowns');
  await app.type('Countdown (s)', 30);
  await app.tab('Measure');

  await app.choose('1×');
  await app.record();
  await expect(app.stage).toContainText('Step away');
  await press('Escape');
  await app.choose('50×');
  await app.measure(1);
  await press('n');
  await page.keyboard.type('A car passed; rust');
  await press('Enter');
  await expect(app.lastTake).toContainText('Note: A car passed; rust');

  // The space bar starts a take, and does not press the button that was clicked last.
  await app.button('Skip').click();
  await expectAt('3 m');
  await app.measure(2);
  await expect(app.stage).toContainText('1 point still to measure');
  await press('u');
  await expectAt('3 m');
  await press('u');
  await expectAt('2 m');

  await press('r');
  await expectAt('1 m');
  await app.measure(3);
  await expectAt('2 m');
  await app.choose('10×');
  await app.record();
  await expect(app.stage).toContainText('Recording');
  await app.choose('1×');
  await press('Escape');
  await expect(app.button(/^Record/)).toBeVisible();
  await page.reload();
  await expectAt('2 m');

  await app.tab('Analyse');
  await app.choose(/^Takes/);
  const switches = page.getByRole('table', { name: 'Takes' }).getByRole('switch');
  const inUse = await switches.evaluateAll((inputs) => inputs.map((input) => input.checked));
  expect(inUse).toEqual([false, false, true, false]);
});

test('a take goes on in another tab of the campaign, and is kept on leaving it', async ({
  app,
  page,
}) => {
  await app.start('Simulated outdoor campaign');
  await app.choose('1×');
  await app.record();
  await expect(app.stage).toContainText(/[1-9]\d* readings saved/);
  await app.tab('Set up');
  await expect(page.getByLabel('Packets per point')).toBeDisabled();
  await app.home();
  await expect(page.getByRole('list', { name: 'Your campaigns' })).toContainText('1 recording');
  await expect(page.getByText('Leaving the campaign cancelled its take')).toBeVisible();
});

test('averages are typed in, with no cable', async ({ app, page }) => {
  await app.create('Empty ranging campaign');
  await app.addDistances(3);
  await app.choose('No cable');
  await app.tab('Measure');
  const enter = async (text) => {
    await expect(page.getByLabel(/^Level at R1/)).toBeFocused();
    await page.getByLabel(/^Level at R1/).fill(text);
    await page.keyboard.press('Enter');
  };
  await enter('45');
  await expect(page.getByRole('alert')).toContainText('R1: Type a level between −150 and 0 dBm');
  await enter('-45');
  await expect(app.stage.getByRole('heading')).toHaveText('2 m');
  await page.keyboard.press('Escape');
  await page.keyboard.press('r');
  await expect(page.getByLabel(/^Level at R1/)).toHaveValue('-45');
  await page.keyboard.press('Escape');
  await page.keyboard.press('u');
  await expect(app.stage.getByRole('heading')).toHaveText('2 m');
  await enter('−52,53');
  await app.button('Nothing was heard').click();
  await app.tab('Analyse');
  await expect.poll(async () => (await app.rows('Propagation'))[0]?.[1]).toBe('2.50');
  expect((await app.rows('Ranges of Group 1'))[2].slice(0, 4)).toEqual([
    '3',
    '0',
    '100.0',
    'Not heard',
  ]);
});

test('Measure keeps the screen awake, and sounds the end of a take', async ({ app, page }) => {
  await page.evaluate(() => {
    window.seen = [];
    navigator.wakeLock.request = async () => {
      seen.push('awake');
      return { release: () => seen.push('released') };
    };
    const { start } = OscillatorNode.prototype;
    OscillatorNode.prototype.start = function (when) {
      seen.push('note');
      start.call(this, when);
    };
  });
  await app.start('Simulated outdoor campaign');
  await app.measure(1);
  await expect.poll(() => page.evaluate(() => seen.join(' '))).toBe('awake note note note note');
  await app.tab('Share');
  await expect.poll(() => page.evaluate(() => seen.at(-1))).toBe('released');
});

test('undoing a retake brings the earlier take back, even after a reload @slow', async ({
  app,
  page,
}) => {
  await app.start('Simulated outdoor campaign');
  await app.measure(1);
  await page.keyboard.press('r');
  await app.measure(2);
  await expect(app.lastTake).toContainText('It replaces take 1');
  await page.reload();
  await expect(app.lastTake).toContainText('Take 2:');
  await page.keyboard.press('u');
  await expect(page.getByText('Switched take 2 off, and take 1 back on.')).toBeVisible();
  await expect(app.lastTake).toContainText('Take 1:');
});
