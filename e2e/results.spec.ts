import { readFileSync } from 'node:fs';
import { csv, surveyTables } from '../src/core/testing/campaigns';
import { expect, filesOf, test } from './support/app';

test('the chosen ranging model outlives a reload, and is the report’s @slow', async ({
  app,
  page,
}) => {
  await app.start('Thesis, outdoors');
  await app.choose(/^Quadratic/);
  await app.tab('Share');
  const report = readFileSync(await app.download('Export report'), 'utf8');
  expect(report).toContain('Ranges of height 0 m: Quadratic');
  await app.tab('Analyse');
  await page.reload();
  await expect(page.getByRole('radio', { name: /^Quadratic/ })).toBeChecked();
  await expect(app.main).toContainText('As in the thesis, with the point at 1 m: 55.538 m');
  await expect(app.main).toContainText('from 28,000 readings');
});

test('a borrowed exponent’s note goes with its pins, and comes back with Undo @slow', async ({
  app,
}) => {
  const rows = [1, 2, 4, 8].map((metres) => [metres, -41 - 23 * Math.log10(metres)]);
  await app.import(filesOf({ 'ranging.csv': csv('distance,rssi', rows) }));
  await app.home();
  await app.import(filesOf(surveyTables()));
  await app.button('Use a ranging fit').click();
  await app.button(/^Use Imported/).click();
  const note = 'The exponent 2.3 was taken from the fit of';
  await expect(app.main).toContainText(note);
  await app.button('Remove pins').click();
  await expect(app.main).not.toContainText(note);
  await app.button('Undo').click();
  await expect(app.main).toContainText(note);
});

test('the heat map’s list is never blank, and a preset clears a refused First N @slow', async ({
  app,
  page,
}) => {
  await app.import(filesOf(surveyTables()));
  const heatMap = page.getByLabel('Heat map');
  await heatMap.selectOption('Level of A');
  await page.getByLabel('Use A', { exact: true }).click();
  await expect(heatMap).not.toContainText('Level of A');
  await expect(heatMap.locator('option:checked')).toHaveText('No heat map');

  const firstN = page.getByLabel('Any number of first packets');
  for (const preset of ['All', 'First 10']) {
    await app.type('Any number of first packets', 0);
    await expect(page.getByRole('alert')).toContainText('Type a whole number');
    await app.choose(new RegExp(`^${preset}$`));
    await expect(firstN).toHaveValue('');
    await expect(firstN).toHaveAttribute('aria-invalid', 'false');
  }
  await expect(app.answer).toContainText('first 10 packets');
  await app.openMenu(app.button('Export the plan'));
  expect(await app.download(/^Figure as SVG/)).toMatch(/first-10-packets-without-A\.svg$/);
});

test('a replay’s figures are never shown under another method’s name @slow', async ({
  app,
  page,
}) => {
  const packets = [0, 1, 2].flatMap((timeS) => [...'ABCD'].map((name) => [timeS, 3, 5, name, -60]));
  await app.import(
    filesOf({ ...surveyTables(), 'walk.csv': csv('time,x,y,anchor,rssi', packets) }),
  );
  await app.tab('Live');
  await expect(app.main).toContainText('m on average');

  // The next request never reaches the worker, so there is time to cancel it on any machine.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function (message, transfer) {
      if (message.path?.[0] === 'replay') Worker.prototype.postMessage = postMessage;
      else postMessage.call(this, message, transfer);
    };
  });
  await page.getByLabel('Method').selectOption('Trilateration');
  await expect(app.button('Cancel')).toBeVisible();
  await expect(app.main).not.toContainText('m on average');
  await app.button('Cancel').click();
  await expect(app.main).not.toContainText('m on average');

  await app.button('Start again').click();
  // Equal levels put the tag in the middle of the square, 2 m from where it was.
  await expect(app.main).toContainText('2.00 m on average');
  await app.openMenu(app.button('Export Whole track'));
  const path = await app.download(/^Table as CSV/);
  expect(path).toContain('Trilateration');
  expect(readFileSync(path, 'utf8')).toContain(',Trilateration');
});

test('a live position is exported under the name of the method that gave it @slow', async ({
  app,
  page,
}) => {
  await app.start('Simulated indoor campaign');
  await app.tab('Live');
  const region = async () => (await app.rows('Tags'))[0]?.[3];
  await expect.poll(region).toMatch(/\d/);
  await page.getByLabel('Method').selectOption('Trilateration');
  await expect.poll(region).toBe('—');
  await app.openMenu(app.button('Export the plan'));
  expect(readFileSync(await app.download(/^Figure as SVG/), 'utf8')).toContain('Trilateration');
});
