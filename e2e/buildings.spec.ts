// Floors, rooms, and anchors that have no position.
import { building } from '../src/core/testing/buildings';
import { expect, filesOf, test } from './support/app';
import { accessibilityViolations } from './support/axe';

const planOf = (page) => page.getByRole('img', { name: /^Plan/ });

/** A function from metres to a pixel. The scale comes from R1 at (0, 0) and R3 at (5, 5). */
async function planScale(page) {
  await planOf(page).evaluate((plan) => plan.closest('.card').scrollIntoView({ block: 'nearest' }));
  const centreOf = async (index) => {
    const { x, y, width, height } = await planOf(page).locator('rect').nth(index).boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  };
  const r1 = await centreOf(0);
  const r3 = await centreOf(2);
  return (xM, yM) => [r1.x + ((r3.x - r1.x) * xM) / 5, r1.y + ((r3.y - r1.y) * yM) / 5];
}

test('the simulated house names the room, live and in the results', async ({ app, page }) => {
  await app.create('Simulated house', { simulated: true });
  await app.tab('Measure');
  await expect(app.stage).toContainText('Living room, Ground floor');
  await app.button('Simulate the rest').click();
  await expect(app.stage).toContainText('All measured');

  await app.tab('Live');
  const whereabouts = page.getByRole('region', { name: 'Where the tag is' });
  await expect(whereabouts).toContainText(/Bedroom, \d\d\s%\s*Upstairs/);
  const groundFloorOf = (name) =>
    page.getByRole('radiogroup', { name, exact: true }).getByLabel('Ground floor');
  await groundFloorOf('Floor of the simulated tag').click();
  await expect(whereabouts).toContainText(/Living room, \d\d\s%\s*Ground floor/);
  await expect(groundFloorOf('Floor')).toBeChecked();
  expect(await accessibilityViolations(page)).toEqual([]);

  await app.tab('Analyse');
  await app.analysed();
  await expect(app.main).toContainText('in the right room');
  expect((await app.rows('Right floors')).map((cells) => cells.slice(0, 2))).toEqual([
    ['Ground floor', '24'],
    ['Upstairs', '24'],
  ]);
  expect(await app.rows('Right rooms')).toHaveLength(9);
  expect(await accessibilityViolations(page)).toEqual([]);
});

test('rooms are drawn and named, and a floor gets its own points @slow', async ({ app, page }) => {
  await app.create('Thesis indoor layout');
  await expect(page.getByRole('radio', { name: 'Floors' })).toBeHidden();
  await app.button('Rooms and floors…').click();
  const drawRoom = async (...corners) => {
    for (const [xM, yM] of corners) await page.mouse.click(...(await planScale(page))(xM, yM));
    await app.button('Finish the room').click();
  };
  await drawRoom([0, 0], [3, 5]);
  await page.keyboard.type('Kitchen\n');
  await expect(planOf(page)).toContainText('Kitchen');
  await app.button('Draw a room').click();
  await drawRoom([2, 0], [5, 0], [5, 5], [2, 5]);
  await expect(app.main).toContainText('Kitchen and Room 1 overlap by 5.0 m²');
  await app.button('Undo the last change').click();
  await expect(app.main).not.toContainText('overlap');

  await app.button('Add points').click();
  await expect(app.dialog).toContainText('Add 8 points');
  await app.type('To x (m)', 4);
  await expect(page.getByText('Added 12 points.')).toBeVisible();

  await page.getByRole('radio', { name: 'Floors' }).click();
  await app.button('Add a floor').click();
  await app.type('Name of the floor', 'Loft');
  await expect(planOf(page)).not.toContainText('Kitchen');
  await app.button('Add an anchor').click();
  await expect(page.getByLabel('Floor of R5').locator(':checked')).toHaveText('Loft');
  await expect(page.getByLabel('Floor of R1', { exact: true }).locator(':checked')).toHaveText(
    'Floor 1',
  );
  expect(await accessibilityViolations(page)).toEqual([]);
  await page.reload();
  await expect(page.getByRole('radio', { name: 'Loft' })).toBeVisible();
  await expect(planOf(page)).toContainText('Kitchen');
});

test('a building with no anchor’s position is located, and its anchors are found @slow', async ({
  app,
  page,
}) => {
  const blocks = [
    [1, 0, 60],
    [2, 0, 60],
  ];
  await app.import(filesOf(building({ blocks })));
  await app.analysed();
  await expect(app.main).toContainText('on the right floor');
  await expect(app.main).toContainText('Each needs the anchors’ positions');
  const dataInUse = page.locator('#data-in-use');
  await dataInUse.getByLabel('Search this table').fill('A7');
  await app.button('Switch these 11 off').click();
  await expect(page.getByRole('radio', { name: 'Anchors 69/80' })).toBeChecked();
  await app.button('Undo').click();

  await app.tab('Set up');
  await app.button('Estimate positions').click();
  await app.button('Place A0').click();
  await expect(page.getByLabel('x of A0 (m)')).not.toHaveValue('');
  expect(await accessibilityViolations(page)).toEqual([]);
  await app.button(/^Place all/).click();
  await app.tab('Analyse');
  await app.analysed();
  expect((await app.rows('Methods')).map(([name]) => name)).toContain('Trilateration');
});
