import { expect, test } from './support/app';

/** The pause lets the page change under the pointer, as it does between a person's two clicks. */
async function doubleClick(control) {
  await control.hover();
  const { mouse } = control.page();
  for (const clickCount of [1, 2]) {
    await mouse.down({ clickCount });
    await mouse.up({ clickCount });
    await control.page().waitForTimeout(200);
  }
}

test('a double click duplicates or deletes one campaign, and so does a held Enter @slow', async ({
  app,
  page,
}) => {
  for (const name of ['First', 'Second', 'Third']) {
    await app.create('Empty ranging campaign', { name });
    await app.home();
  }
  const campaigns = page.getByRole('list', { name: 'Your campaigns' }).getByRole('listitem');
  await doubleClick(app.button('Delete Third'));
  await expect(campaigns).toHaveCount(2);
  await doubleClick(app.button('Duplicate Second'));
  await expect(campaigns).toHaveCount(3);

  await app.button('Duplicate First').focus();
  for (let repeat = 0; repeat < 3; repeat++) {
    await page.keyboard.down('Enter');
    await page.waitForTimeout(200);
  }
  await page.keyboard.up('Enter');
  await page.reload();
  await expect(campaigns).toHaveCount(4);
});

test('a double click marks one point as not heard, and still selects a word @slow', async ({
  app,
  page,
}) => {
  await app.create('Empty ranging campaign', { name: 'Long pitch' });
  const name = page.getByLabel('Name', { exact: true });
  await name.dblclick({ position: { x: 20, y: 15 } });
  await page.keyboard.type('Wet');
  await expect(name).toHaveValue('Wet pitch');

  await app.addDistances(3);
  await app.choose('No cable');
  await app.tab('Measure');
  await doubleClick(app.button('Nothing was heard'));
  await expect(app.stage.getByRole('heading')).toHaveText('2 m');
  await expect(page.getByLabel(/^Level at R1/)).toBeFocused();
});

test('a double click starts a track without stopping it, but zooms twice @slow', async ({
  app,
  page,
}) => {
  await app.start('Simulated indoor campaign');
  await app.tab('Live');
  await expect(page.getByRole('table', { name: 'Tags' })).toBeVisible();
  await doubleClick(app.button('Record a track'));
  await expect(app.main).toContainText(/\d{3} readings saved/);
  await doubleClick(app.button('Stop the track'));
  await expect(app.button('Record a track')).toBeEnabled();
  await expect(page.getByLabel('Source').getByRole('option')).toHaveText([/The boards/, 'Track 1']);

  await app.tab('Set up');
  const anchors = page.getByRole('img', { name: /^Plan/ }).locator('rect');
  const sidePx = async () =>
    (await anchors.nth(1).boundingBox()).x - (await anchors.nth(0).boundingBox()).x;
  const beforePx = await sidePx();
  await doubleClick(app.button('Zoom out'));
  expect(beforePx / (await sidePx())).toBeCloseTo(1.5 ** 2, 1);
});
