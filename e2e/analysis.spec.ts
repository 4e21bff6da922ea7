import { readFileSync } from 'node:fs';
import { csv } from '../src/core/testing/campaigns';
import { simulatedSurvey } from '../src/core/testing/worlds';
import { expect, filesOf, test } from './support/app';
import { pauseAfterQuickMethods } from './support/paused-analysis';

test('methods are ranked, chosen, and explained point by point', async ({ app, page }) => {
  await app.import(filesOf(simulatedSurvey({ calibration: 25, tests: 15, packets: 20 })));
  await app.analysed();
  const ranking = await app.rows('Methods');
  expect(ranking.at(-1)[0]).toBe('As in the thesis');
  const means = ranking.slice(0, -1).map((row) => Number(row[1].replace('≈', '')));
  expect(means).toEqual(means.toSorted((a, b) => a - b));
  expect(ranking.map(([name]) => name)).toContain('Always guess the centre');
  await expect(app.main).toContainText(/The default blends the radio map.* 25 calibration points/);
  await expect(app.main).toContainText('Measured on 15 points');

  await app.button('P30').click();
  const point = page.getByRole('region', { name: 'Selected point' });
  await expect(point).toContainText(/The 95 % region covers [\d.]+ m²/);
  await expect(
    page.getByRole('img', { name: /^Plan/ }).locator('path', { hasText: '95 % region' }),
  ).toBeVisible();
  await app.button('Show packets').click();
  await expect(page.getByRole('dialog').locator('canvas[width]')).toHaveCount(2);
  await app.button('Close').click();

  const before = await app.rows('Estimates');
  await app.choose('Trilateration');
  await expect(point).toContainText('This method gives no region');
  expect(await app.rows('Estimates')).not.toEqual(before);
  await page.reload();
  await expect(page.getByRole('radio', { name: 'Trilateration' })).toBeChecked();

  await app.choose('An exponent per anchor');
  const exponentsIn = (rows: string[][]) => new Set(rows.map((row) => row[3]));
  await expect.poll(async () => exponentsIn(await app.rows('Calibration')).size).toBeGreaterThan(1);
  // Two of them round to the same figure on the screen.
  const exported = readFileSync(await app.export('Calibration', 'Table as CSV'), 'utf8');
  const rows = exported.split('\n').filter((line) => /^A\d/.test(line));
  expect(exponentsIn(rows.map((line) => line.split(','))).size).toBe(6);
});

test('a long analysis shows its progress, and can be cancelled and started again @slow', async ({
  app,
  page,
}) => {
  await app.import(filesOf(simulatedSurvey({ calibration: 1500 })));
  const progress = page.getByRole('progressbar', { name: 'Analysing…' });
  await expect
    .poll(() => progress.evaluate((bar) => bar.value), { timeout: 30_000 })
    .toBeGreaterThan(0);
  await app.button('Cancel').click();
  await expect(app.main).toContainText('The analysis was cancelled');
  await expect.poll(() => app.workers('analysis').length).toBe(0);
  await app.button('Start again').click();
  await app.analysed();
  await expect(app.answer).toContainText('over 1,500 points');
});

test.describe('with the analysis paused', () => {
  test.use({ serviceWorkers: 'block' });

  test('the quick methods are ranked while the slow ones are worked out', async ({ app, page }) => {
    const resume = await pauseAfterQuickMethods(page.context());
    await app.import(filesOf(simulatedSurvey({ calibration: 60 })));
    const soFar = page.getByRole('table', { name: 'Methods so far' });
    await expect(soFar).toContainText('Nearest neighbours');
    const early = await app.rows('Methods so far');
    await expect(app.main).toContainText(/Still to come: .*Radio map/);
    expect(early.map(([name]) => name)).not.toContain('Radio map');
    const progress = page.getByRole('progressbar', { name: 'Analysing…' });
    expect(await progress.evaluate((bar) => bar.value)).toBeLessThan(0.5);

    resume();
    await app.analysed();
    await expect(app.answer).toContainText('over 60 points');
    await expect(soFar).toHaveCount(0);
    // The mean's cell also marks a tie with the best method, which may be one of the slow ones.
    const withoutMeans = (rows: string[][]) => rows.map((row) => row.toSpliced(1, 1));
    const final = await app.rows('Methods');
    expect(withoutMeans(final)).toEqual(expect.arrayContaining(withoutMeans(early)));
  });
});

test('a ranging campaign’s fit calibrates a positioning campaign that has no calibration @slow', async ({
  app,
}) => {
  const rows = [1, 2, 4, 8].map((metres) => [metres, -41 - 23 * Math.log10(metres)]);
  await app.import(filesOf({ 'ranging.csv': csv('distance,rssi', rows) }));
  await app.analysed();
  await app.home();
  await app.import(filesOf(simulatedSurvey({ calibration: 0, tests: 8 })));
  await expect(app.main).toContainText('There is no calibration');
  await app.button('Use a ranging fit').click();
  await app.button(/^Use Imported/).click();
  await expect
    .poll(async () => (await app.rows('Calibration'))[0])
    .toEqual(['A0', '−41.0', 'pinned', '2.30', 'pinned']);
  await expect(app.main).not.toContainText('There is no calibration');
});
