// Boards are programmed through real Web Serial and MicroPython's own REPL, and then used.
import { readFileSync } from 'node:fs';
import { expect } from './support/app';
import { dialogOf, test } from './support/kit';
import { look } from './support/look';
import { png } from './support/png';

/** In the order of programming. */
const ANCHORS = { R2: [9, 1], R3: [9, 7], R4: [1, 7], R1: [1, 1] };

/** A new image is 10 m wide, so this one is 7.5 m deep. */
async function loadFloorPlan(app) {
  await app.choose('Floor plan');
  await app.page
    .getByLabel('Floor-plan image')
    .setInputFiles({ name: 'plan.png', mimeType: 'image/png', buffer: png(800, 600) });
}

async function clickAt({ page }, [xM, yM]) {
  const image = page.getByRole('img', { name: /^Plan/ }).locator('image');
  const { width, height } = await image.boundingBox();
  await image.click({
    force: true,
    position: { x: (xM / 10) * width, y: (1 - yM / 7.5) * height },
  });
}

const whereabouts = ({ page }) => page.getByRole('region', { name: 'Where the tag is' });

test('five boards are programmed and placed on a floor plan, and Live names the tag’s room', async ({
  rig,
  drawer,
}) => {
  const { app } = rig;
  const { page } = app;
  const dialog = dialogOf(app);
  const tag = await drawer.take('tag', 'microbit', [2, 1.5]);
  tag.putFile('main.py', 'print("my own program")\n');
  await drawer.plugIn(tag);
  await app.button(/^Program new boards/).click();
  await app.button('Start a campaign').click();
  await app.button('Choose its port').click();

  await expect(dialog).toContainText('has a main.py that is not Baliza’s');
  await dialog.getByText(/^Channel 76/).click();
  await dialog.getByLabel('Hop between channels').check();
  await look(page, 'kit-program');
  const [saved] = await Promise.all([
    page.waitForEvent('download'),
    app.button('Save a copy').click(),
  ]);
  expect(readFileSync(await saved.path(), 'utf8')).toBe('print("my own program")\n');
  await app.button('Replace main.py and program').click();
  await expect(dialog).toContainText('Tag T1 is ready');

  await page.keyboard.press('Escape');
  await app.button('Program ESP32 or micro:bit boards').click();
  await expect(dialog.getByRole('img', { name: 'programmed' })).toHaveCount(1);

  await page.evaluate(() => navigator.serviceWorker.ready);
  await page.context().setOffline(true);
  for (const [name, place] of Object.entries(ANCHORS)) {
    await drawer.plugIn(await drawer.take(name, 'microbit', place));
    await app.button('Choose its port').click();
    await expect(dialog).toContainText('Hopping over 8 channels');
    await app.button('Program').click();
    await expect(dialog).toContainText(`${name} is ready`);
  }
  await expect(dialog).toContainText('Every board is heard');
  await expect(dialog.getByRole('cell', { name: /^−\d\d$/ })).toHaveCount(4 * 4);
  await look(page, 'kit-heard');
  await app.button('Done').click();

  await loadFloorPlan(app);
  await app.button('Rooms and floors…').click();
  for (const [name, ...corners] of [
    ['Kitchen', [0.25, 0.25], [5, 7.25]],
    ['Study', [5, 0.25], [9.75, 7.25]],
  ]) {
    if (name === 'Study') await app.button('Draw a room').click();
    for (const corner of corners) await clickAt(app, corner);
    await app.button('Finish the room').click();
    await page.keyboard.type(`${name}\n`);
  }
  await app.choose('Anchors and points');
  await app.button('Place R1, R2, R3 and R4 by clicking').click();
  for (const name of Object.keys(ANCHORS).sort()) {
    await expect(app.main).toContainText(`Click where ${name} stands`);
    await clickAt(app, ANCHORS[name]);
    await expect(page.getByLabel(`x of ${name} (m)`)).toHaveValue(String(ANCHORS[name][0]));
  }
  await look(page, 'kit-set-up');

  await page.getByRole('link', { name: 'Go to Live' }).click();
  await expect(app.main).toContainText('Calibrated by how the anchors hear each other');
  for (const [room, xM, yM] of [
    ['Kitchen', 2.5, 2.5],
    ['Study', 7.5, 5.5],
  ]) {
    drawer.network.move('tag', [xM, yM]);
    await expect(whereabouts(app)).toContainText(room);
    await app.expectTagNear(xM, yM, 1.5);
  }
  await look(page, 'kit-live');
  await expect(app.strip).toContainText('Gateway R1');
  drawer.network.switchOff('R3');
  await expect(app.main).toContainText('No reports come from R3');
});

test('one scanner surveys two floors on foot, and is then located on them', async ({
  rig,
  drawer,
}) => {
  const { app } = rig;
  const { page } = app;
  // The simulated air is flat, so the upper floor lies beside the lower, 25 m away.
  const FLOORS = { 'Floor 1': 0, 'Floor 2': 25 };
  const ROUTE = [
    [2, 2],
    [8, 2],
    [8, 6],
    [2, 6],
    [2, 2],
  ];
  const standAt = (floor, [xM, yM]) => drawer.network.move('scanner', [xM + FLOORS[floor], yM]);
  for (const [floorIndex, offsetM] of Object.values(FLOORS).entries()) {
    for (const [index, [xM, yM]] of Object.values(ANCHORS).entries()) {
      drawer.network.addBeacon(`02:11:22:33:0${floorIndex}:0${index}`, [xM + offsetM, yM]);
    }
  }
  await drawer.plugIn(await drawer.take('scanner', 'esp32', ROUTE[0]));
  await app.button(/^Program new boards/).click();
  await app.button('Start a campaign').click();
  await app.choose('Bluetooth LE scanner');
  await app.button('Choose its port').click();
  await app.button('Program').click();
  await app.button('Done').click();

  await loadFloorPlan(app);
  await app.button('Rooms and floors…').click();
  await page.getByRole('radio', { name: 'Floors' }).click();
  await app.button('Add a floor').click();
  await loadFloorPlan(app);
  await expect(app.main).toContainText('Each radio that the scanner hears becomes an anchor');
  await look(page, 'scanner-set-up');

  await app.tab('Measure');
  await app.choose('Walk');
  for (const floor of Object.keys(FLOORS)) {
    await app.choose(floor);
    standAt(floor, ROUTE[0]);
    await app.button(/^Start a walk/).click();
    await clickAt(app, ROUTE[0]);
    for (const [leg, to] of ROUTE.slice(1).entries()) {
      for (let share = 0.1; share < 1.05; share += 0.1) {
        standAt(
          floor,
          ROUTE[leg].map((fromM, axis) => fromM + share * (to[axis] - fromM)),
        );
        await page.waitForTimeout(400);
      }
      await clickAt(app, to);
    }
    await app.button(/^End the walk/).click();
  }
  await expect(app.main).toContainText(/The held-out error is \d/);
  await look(page, 'scanner-measure');

  await app.tab('Live');
  for (const [floor, place] of [
    ['Floor 1', [8, 2]],
    ['Floor 2', [2, 6]],
  ]) {
    standAt(floor, place);
    await expect(whereabouts(app)).toContainText(floor);
    await app.expectTagNear(...place, 2);
  }
  await look(page, 'scanner-live');
  await app.tab('Analyse');
  await app.analysed();
  await expect(app.answer).toContainText('100 % are on the right floor');
  await look(page, 'scanner-analyse');
});
