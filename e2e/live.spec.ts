import { readFileSync } from 'node:fs';
import { rowsOf, surveyTables } from '../src/core/testing/campaigns';
import { filesOf } from './support/app';
import { expect, test } from './support/real-serial';

const CORNERS = [
  [0, 0],
  [10, 0],
  [10, 10],
  [0, 10],
];
const GRID = [1, 3.5, 6.5, 9].flatMap((x) => [1, 3.5, 6.5, 9].map((y) => [x, y]));

test.describe('through real Web Serial', () => {
  test.use({ boardCount: 4 });

  test('a moving tag is followed, recorded, lost and replayed @slow', async ({ rig }) => {
    const { app, boards } = rig;
    const { page } = app;
    const moveTo = (xM, yM) => {
      const distancesM = CORNERS.map(([x, y]) => Math.hypot(x - xM, y - yM));
      rig.setLevels(distancesM.map((distanceM) => Math.round(-40 - 25 * Math.log10(distanceM))));
    };
    await app.import(filesOf(surveyTables({ places: GRID })));
    await app.tab('Set up');
    await rig.connectAll();
    await rig.bindByTag([...'ABCD']);
    moveTo(2, 3);
    await app.tab('Live');
    await app.expectTagNear(2, 3, 0.7);
    await app.button('Record a track').click();
    // The tag stands for a second, which is 400 readings, so the replay's start is of this place.
    await expect(app.main).toContainText(/([4-9]\d\d|\d,\d{3}) readings saved/);
    moveTo(5, 4);
    await app.expectTagNear(5, 4, 0.7);
    moveTo(8, 7);
    await app.expectTagNear(8, 7, 0.7);

    boards[0].levelDbm = null;
    await expect
      .poll(async () => (await app.rows('Anchors')).map((row) => row[3]))
      .toEqual(['Stale, left out', 'In use', 'In use', 'In use']);
    await app.expectTagNear(8, 7, 1);
    await app.button('Stop the track').click();
    for (const board of boards) board.levelDbm = null;
    await expect(app.main).toContainText('Lost, last heard');

    await page.getByLabel('Source').selectOption({ label: 'Track 1' });
    await page.getByLabel('Time', { exact: true }).fill('0.25');
    await app.expectTagNear(2, 3, 1.5);
    await app.type('Speed', 8);
    await app.button('Play').click();
    await app.expectTagNear(8, 7, 1);
    const rows = rowsOf(readFileSync(await app.download('Export the track'), 'utf8'));
    expect(new Set(rows.map(({ anchor }) => anchor))).toEqual(new Set('ABCD'));
  });
});

test('a simulated tag is dragged, and its track is scored against where it was', async ({
  app,
  page,
}) => {
  await app.start('Simulated indoor campaign');
  await app.tab('Live');
  await app.button('Record a track').click();
  await expect(page.getByRole('table', { name: 'Tags' })).toBeVisible();
  const anchors = page.getByRole('img', { name: /^Plan/ }).locator('rect');
  const r1 = await anchors.nth(0).boundingBox();
  const r3 = await anchors.nth(2).boundingBox();
  await app.button('Move the simulated tag').hover();
  await page.mouse.down();
  await page.mouse.move(r1.x + 0.9 * (r3.x - r1.x), r1.y + 0.9 * (r3.y - r1.y), { steps: 5 });
  await page.mouse.up();
  await app.expectTagNear(4.4, 4.4, 1);
  await app.button('Stop the track').click();
  await page.getByLabel('Source').selectOption({ label: 'Track 1' });
  await expect(app.main).toContainText(/Error over time\s*\d\.\d\d m on average/);
  await app.tab('Measure');
  // Retake and Undo apply to takes, and not to tracks.
  for (const action of [/^Retake/, /^Undo/]) await expect(app.button(action)).toBeDisabled();
});

test('a ranging campaign shows the distance and its interval @slow', async ({ app, page }) => {
  await app.start('Simulated outdoor campaign');
  await app.choose('200×');
  for (const take of [1, 2, 3, 4, 5, 6]) await app.measure(take);
  await app.tab('Live');
  await page.getByLabel('Simulated tag').fill('4');
  const distance = page.getByRole('region', { name: 'Distance' });
  await expect(distance).toContainText('From the fit to 6 points');
  const isIntervalRight = async () => {
    const [, low, high] = /([\d.]+) to ([\d.]+) m/.exec(await distance.innerText());
    return low < 4 && high > 4 && high < 12;
  };
  await expect.poll(isIntervalRight).toBe(true);
});
