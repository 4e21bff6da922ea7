import { expect, test } from './support/app';
import { png } from './support/png';

const planOf = (page) => page.getByRole('img', { name: /^Plan/ });
const placeOf = (page, name) =>
  Promise.all(
    ['x', 'y'].map((axis) =>
      page.getByLabel(`${axis} of ${name} (m)`, { exact: true }).inputValue(),
    ),
  );

/**
 * Returns a function from a position in metres to its pixel, for the plan as it is drawn at this
 * moment. The scale comes from R1 at (0, 0) and R3 at (5, 5).
 */
async function planScale(page) {
  await planOf(page).evaluate((plan) => plan.closest('.card').scrollIntoView({ block: 'nearest' }));
  const centreOfAnchor = async (index) => {
    const { x, y, width, height } = await planOf(page).locator('rect').nth(index).boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  };
  const r1 = await centreOfAnchor(0);
  const r3 = await centreOfAnchor(2);
  expect(r3.x - r1.x).toBeCloseTo(r1.y - r3.y, 1);
  return (xM, yM) => [r1.x + ((r3.x - r1.x) * xM) / 5, r1.y + ((r3.y - r1.y) * yM) / 5];
}

const pixelsPerMetre = (pixelAt) => pixelAt(1, 0)[0] - pixelAt(0, 0)[0];

test.beforeEach(({ app }) => app.create('Thesis indoor layout'));

test('an anchor is dragged, snapped, nudged and undone, with the table and the bound in step', async ({
  app,
  page,
}) => {
  await app.unfold('Planner');
  const planner = page.getByRole('region', { name: 'Planner' });
  const before = await planner.innerText();
  const pixelAt = await planScale(page);
  await page.mouse.move(...pixelAt(5, 0));
  await page.mouse.down();
  await page.mouse.move(...pixelAt(3.55, 0.95), { steps: 4 });
  await expect(page.getByRole('figure')).toContainText('Cramér-Rao bound');
  expect(await planner.innerText()).not.toBe(before);
  await expect.poll(() => placeOf(page, 'R2')).toEqual(['3.5', '1']);
  await page.mouse.up();
  await expect.poll(() => placeOf(page, 'R2')).toEqual(['3.5', '1']);
  await page.keyboard.press('ArrowUp');
  await expect.poll(() => placeOf(page, 'R2')).toEqual(['3.5', '1.25']);
  await app.type('x of R2 (m)', '5,25');
  await expect.poll(() => placeOf(page, 'R2')).toEqual(['5.25', '1.25']);
  for (let step = 0; step < 3; step++) await app.button('Undo the last change').click();
  await expect.poll(() => placeOf(page, 'R2')).toEqual(['5', '0']);
  await page.keyboard.press('Control+Shift+Z');
  await expect.poll(() => placeOf(page, 'R2')).toEqual(['3.5', '1']);

  await app.button('Zoom out').click();
  await page.mouse.move(...pixelAt(2, 4));
  await page.mouse.down();
  await page.mouse.move(...pixelAt(3, 4), { steps: 2 });
  await page.mouse.up();
  const pannedPixelAt = await planScale(page);
  expect(5 * pixelsPerMetre(pannedPixelAt)).toBeCloseTo((5 * pixelsPerMetre(pixelAt)) / 1.5, 0);
  expect(pannedPixelAt(2.5, 0)[0]).toBeCloseTo(pixelAt(3.5, 0)[0], 0);
});

test('an outline that crosses itself changes nothing, and a layout is suggested inside an L', async ({
  app,
  page,
}) => {
  await app.choose('Outline');
  const pixelAt = await planScale(page);
  const draw = async (...corners) => {
    for (const corner of corners) await page.mouse.click(...pixelAt(...corner));
    await app.button('Finish the outline').click();
  };
  await draw([0, 0], [5, 5], [5, 0], [0, 5]);
  await expect(page.getByRole('alert')).toContainText('The outline crosses itself');
  await expect(app.button('Undo the last change')).toBeDisabled();
  for (let corner = 0; corner < 3; corner++) await app.button('Remove the last corner').click();
  await draw([5, 0], [5, 2], [2, 2], [2, 5], [0, 5]);
  await expect(app.button(/^Move corner/)).toHaveCount(6);

  await page.getByLabel('Lock R1').check();
  await app.unfold('Planner');
  await app.type('Anchors to place', 5);
  await expect(page.getByRole('alert')).toHaveCount(0);
  await app.button('Suggest a layout').click();
  expect(await placeOf(page, 'R1')).toEqual(['0', '0']);
  for (const name of ['R2', 'R3', 'R4', 'R5']) {
    const [xM, yM] = (await placeOf(page, name)).map(Number);
    expect(Math.min(xM, yM), name).toBeGreaterThanOrEqual(0);
    expect(Math.min(xM, yM), name).toBeLessThanOrEqual(2);
    expect(Math.max(xM, yM), name).toBeLessThanOrEqual(5);
  }
});

test('a floor plan is scaled, kept and exported without moving anything, and a bad one changes nothing', async ({
  app,
  page,
}) => {
  const load = (name, buffer) =>
    page.getByLabel('Floor-plan image').setInputFiles({ name, mimeType: 'image/png', buffer });
  const widthM = async () => {
    const pixelAt = await planScale(page);
    const widthPx = await planOf(page).locator('image').getAttribute('width');
    return Number((widthPx / pixelsPerMetre(pixelAt)).toFixed(1));
  };
  await app.choose('Floor plan');
  await load('plan.png', png(400, 300));
  await expect.poll(widthM).toBe(5);
  const pixelAt = await planScale(page);
  for (const xM of [1, 3]) await page.mouse.click(...pixelAt(xM, 2));
  await app.type('Distance between the two points (m)', 4);
  await expect.poll(widthM).toBe(10);

  await app.button('Set (0, 0)').click();
  const rescaledPixelAt = await planScale(page);
  await page.mouse.click(...rescaledPixelAt(2, 0));
  const leftEdgeErrorPx = async () => {
    const image = await planOf(page).locator('image').boundingBox();
    const currentPixelAt = await planScale(page);
    return image.x - currentPixelAt(-3, 0)[0];
  };
  await expect.poll(leftEdgeErrorPx).toBeCloseTo(0, -1);

  const shown = await planOf(page).locator('image').getAttribute('href');
  const whole = png(3000, 2000);
  for (const [buffer, cause] of [
    [Buffer.from('not a picture'), 'is damaged'],
    [png(20_000, 20_000), '20000 × 20000 pixels'],
    [whole.subarray(0, whole.length / 2), 'is damaged'],
  ]) {
    await load('bad.png', buffer);
    await expect(page.getByRole('alert')).toContainText(cause);
    await expect(planOf(page).locator('image')).toHaveAttribute('href', shown);
  }
  await load('other.png', whole);
  await expect(planOf(page).locator('image')).not.toHaveAttribute('href', shown);
  expect(await placeOf(page, 'R3')).toEqual(['5', '5']);

  await app.tab('Share');
  const file = await app.download('Export .baliza file');
  await app.home();
  await app.pick(file);
  await page.getByLabel('Import a copy').check();
  await app.confirmImport();
  await app.tab('Measure');
  await expect.poll(widthM).toBe(10);
});
