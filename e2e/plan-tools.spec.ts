import { expect, test } from './support/app';
import { png } from './support/png';

const planOf = (page) => page.getByRole('img', { name: /^Plan/ });

async function clickPlan(page, ...pixels) {
  for (const [x, y] of pixels) await planOf(page).click({ position: { x, y } });
}

test.beforeEach(({ app }) => app.create('Thesis indoor layout'));

test('Ctrl+Z takes back a corner and nothing else, and an unfinished outline waits @slow', async ({
  app,
  page,
}) => {
  const corners = planOf(page).locator('circle.picked');
  await app.type('x of R2 (m)', 6);
  await app.choose('Outline');
  await clickPlan(page, [200, 100], [400, 100], [400, 300], [200, 300]);
  await page.keyboard.press('Control+Z');
  await page.keyboard.press('Control+Z');
  await expect(corners).toHaveCount(2);
  await page.keyboard.press('Control+Shift+Z');
  await expect(corners).toHaveCount(3);
  await expect(page.getByLabel('x of R2 (m)')).toHaveValue('6');

  await app.choose('Floor plan');
  await app.choose('Anchors and points');
  await expect(app.main).toContainText('The dashed outline is not finished');
  await page.reload();
  await app.choose('Outline');
  await app.button('Finish the outline').click();
  await expect(app.button(/^Move corner/)).toHaveCount(3);

  await app.button('Draw again').click();
  await clickPlan(page, [200, 100]);
  await app.button('Cancel').click();
  await expect(app.button(/^Move corner/)).toHaveCount(3);
});

test('Ctrl+Z takes back a mark on a floor plan, whose scale is typed with its unit @slow', async ({
  app,
  page,
}) => {
  await app.choose('Floor plan');
  await page
    .getByLabel('Floor-plan image')
    .setInputFiles({ name: 'plan.png', mimeType: 'image/png', buffer: png(400, 300) });
  const image = planOf(page).locator('image');
  await expect(image).toBeVisible();
  await clickPlan(page, [200, 100]);
  await page.keyboard.press('Control+Z');
  await expect(planOf(page).locator('circle.picked')).toHaveCount(0);
  await expect(image).toBeVisible();

  await clickPlan(page, [200, 200], [400, 200]);
  await app.type('Distance between the two points (m)', '20 m');
  await expect(app.button('Set its scale')).toBeVisible();
});

test('a suggested layout says which anchor it removes, before and after @slow', async ({
  app,
  page,
}) => {
  await app.type('Name of R4', 'Kitchen');
  await app.unfold('Planner');
  await app.type('Anchors to place', 3);
  await expect(page.getByRole('region', { name: 'Planner' })).toContainText(
    'That removes Kitchen.',
  );
  await app.button('Suggest a layout').click();
  await expect(page.getByText('Removed Kitchen, to leave 3 anchors.')).toBeVisible();
  await app.button('Undo').click();
  await expect(page.getByLabel('y of Kitchen (m)')).toHaveValue('5');
});
