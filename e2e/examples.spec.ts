import { expect, test } from './support/app';

test('after one visit, both examples and every screen work with no server', async ({
  app,
  site,
  page,
}) => {
  await app.goOffline();
  site.stop();
  await page.reload();

  await app.start('Thesis, outdoors');
  await app.analysed();
  expect((await app.rows('Models')).slice(0, 2).map((row) => row.slice(3))).toEqual([
    ['1.176', '1.380'],
    ['45.125', '2.666'],
  ]);
  await expect(app.main).toContainText('55.538 m and 3.466 m for free space');
  expect((await app.rows('Propagation')).map((row) => row[1])).toEqual(['3.780', '1.719']);
  await expect(page.locator('canvas[width]')).toHaveCount(6);
  expect((await app.rows('Fits'))[0].slice(1, 5)).toEqual([
    'Least squares',
    '13',
    '3.697',
    '3.094 to 4.300',
  ]);
  await expect(app.main).toContainText('J. A. C. Martins');

  await app.home();
  await app.start('Thesis, indoors');
  for (const [packets, error] of [
    ['First 10', '0.956'],
    ['First 50', '0.720'],
    ['All', '0.710'],
  ]) {
    await app.choose(packets);
    await expect(app.answer).toContainText(
      `${error} m is the error as in the thesis: the mean of 3 groups`,
    );
  }
  await app.button('Remove pins').click();
  await expect(app.answer).toContainText(/^\s*0\.644 m[^]*In-sample/);
  await expect(app.main).toContainText('1.289');
  for (const tab of ['Set up', 'Measure', 'Live', 'Share']) await app.tab(tab);
  expect(await app.download('samples.csv')).toMatch(/Thesis-indoors-samples\.csv$/);
});

test('the analysis follows switches, pins and corrections @slow', async ({ app, page }) => {
  await app.start('Thesis, indoors');
  await expect(app.main).toContainText('0.654 m');
  const before = await app.rows('Estimates');
  const estimates = () => app.rows('Estimates');

  await page.getByLabel('Use R3').click();
  await expect.poll(estimates).not.toEqual(before);
  await page.getByLabel('Use R3').click();
  await expect.poll(estimates).toEqual(before);

  await app.choose(/^Takes/);
  await page.getByLabel('Use Take 14').click();
  await expect.poll(estimates).toEqual(before.slice(0, 13));

  await app.button('Details of Take 1').click();
  await page.getByLabel('Anchor of R1').selectOption('R2');
  await expect.poll(async () => (await estimates())[0].slice(6, 8)).toEqual(['−54.0', '−44.0']);
  await app.choose('All takes');
  await expect(page.getByRole('dialog')).toContainText('Changed 14 takes.');
  await app.button('Undo').click();
  await expect.poll(estimates).toEqual(before.slice(0, 13));
  await app.type('Offset of R4 (dB)', 10);
  await expect
    .poll(async () => (await estimates()).slice(0, 2).map((row) => row[9]))
    .toEqual(['−58.0', '−62.0']);
  await app.button('Close').click();

  await app.button('Pin values').click();
  await app.type('Pin one exponent for all anchors', 0);
  await expect(page.getByRole('alert')).toHaveText('Type a number from 0.1 to 20.');
  await app.type('Pin one exponent for all anchors', '1,5');
  // −58 dBm is 16 dB below R4's reference level, and 10^(16/15) is 11.659.
  await expect.poll(async () => (await estimates())[0][13]).toBe('11.659');
});

test('the manual opens offline at the page for the screen, and ends no take', async ({
  app,
  page,
  site,
}) => {
  await app.goOffline();
  site.stop();
  await page.reload();
  await app.start('Simulated indoor campaign');
  await app.choose('1×');
  await app.record();
  await page.getByRole('link', { name: 'Manual' }).click();
  await expect(app.dialog.getByRole('heading', { name: 'Measuring' })).toBeFocused();
  await app.dialog.getByRole('link', { name: 'Reading the results' }).click();
  await app.dialog.getByRole('link', { name: 'what is wrong' }).click();
  await expect(app.dialog.getByRole('heading', { name: 'Diagnosis' })).toBeInViewport();
  await page.goBack();
  await expect(app.dialog.getByRole('heading', { name: 'Reading the results' })).toBeVisible();
  await page.keyboard.press('Escape');
  await expect(page).toHaveURL(/measure$/);
  await page.keyboard.press('e');
  await expect(app.lastTake).toContainText('Take 1:');
  await page.goBack();
  await expect(app.button('New campaign')).toBeVisible();
  await expect(app.dialog).toBeHidden();
});
