// Boards are programmed through real Web Serial and MicroPython's own REPL, and then used.
import { readFileSync } from 'node:fs';
import { filesOf, settingsFor } from '../scripts/kit/testing/simulated-network';
import { accessibilityViolations } from './support/axe';
import { Drawer } from './support/kit';
import { test as base, expect } from './support/real-serial';

const ANCHORS = { R2: [8, 0], R3: [8, 6], R4: [0, 6], R1: [0, 0] };

const test = base.extend<{ drawer: Drawer }>({
  drawer: async ({ rig }, use) => {
    const drawer = await Drawer.open(rig.board);
    await use(drawer);
    drawer.close();
  },
});

const dialogOf = (app) => app.page.getByRole('dialog', { name: 'Program boards' });

async function shownPosition(app) {
  const cells = await app.page
    .getByRole('table', { name: 'Tags' })
    .getByRole('cell')
    .allTextContents();
  return cells.slice(0, 2).map((text) => Number(text.replace('−', '-')));
}

test('five boards go from the drawer to a tracked tag, with no survey @slow', async ({
  rig,
  drawer,
}) => {
  const { app } = rig;
  const { page } = app;
  const dialog = dialogOf(app);
  const tag = await drawer.take('tag', 'microbit', [2, 1.5]);
  tag.putFile('main.py', 'print("my own program")\n');
  await drawer.plugIn(tag);
  await app.create('Empty positioning campaign');
  await app.button('Program ESP32 or micro:bit boards').click();
  await app.button('Choose its port').click();

  await expect(dialog).toContainText('has a main.py that is not Baliza’s');
  await dialog.getByText(/^Channel 76/).click();
  await dialog.getByLabel('Hop between channels').check();
  expect(await accessibilityViolations(page)).toEqual([]);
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
  await app.button('Done').click();

  for (const [name, [xM, yM]] of Object.entries(ANCHORS)) {
    await app.type(`x of ${name} (m)`, xM);
    await app.type(`y of ${name} (m)`, yM);
  }
  await app.tab('Live');
  await expect(app.main).toContainText('Calibrated by how the anchors hear each other');
  for (const [xM, yM] of [
    [2, 1.5],
    [6.5, 4.5],
  ]) {
    drawer.network.move('tag', [xM, yM]);
    const errorM = async () => {
      const [shownXM, shownYM] = await shownPosition(app);
      return Math.hypot(shownXM - xM, shownYM - yM);
    };
    await expect.poll(errorM).toBeLessThan(1.5);
  }

  await expect(app.strip).toContainText('Gateway R1');
  drawer.network.switchOff('R3');
  await expect(app.main).toContainText('No reports come from R3');
});

test('the strip offers to program a board, and a pulled cable costs nothing', async ({
  rig,
  drawer,
}) => {
  const { app } = rig;
  const dialog = dialogOf(app);
  const board = await drawer.take('scanner', 'esp32', [1, 1]);
  for (const [index, place] of [
    [0, 0],
    [8, 0],
    [4, 6],
  ].entries()) {
    drawer.network.addBeacon(`02:11:22:33:44:0${index}`, place);
  }
  await drawer.plugIn(board);
  await rig.connectAll();
  await expect(app.strip).toContainText('It runs MicroPython');
  await app.button('Program this board').click();
  await app.button('Start a campaign').click();
  await app.choose('Wi-Fi scanner');
  await expect(dialog).toContainText('Found ESP32C3 module');

  await rig.board.unplug();
  await app.button('Program').click();
  await expect(dialog).toContainText('The board was unplugged');
  await drawer.plugIn(board);
  await app.button('Try again').click();
  await app.button('Program').click();
  await expect(dialog).toContainText('The Wi-Fi scanner is ready');
  await app.button('Done').click();
  await expect(app.main).toContainText('Positioning with 3 anchors');

  await app.tab('Measure');
  await app.choose('Walk');
  await app.button('Start a walk').click();
  drawer.network.addBeacon('02:11:22:33:44:08', [2, 2]);
  await expect(app.main).toContainText(/\d\d readings saved/);
  await app.button('End the walk').click();
  await app.tab('Set up');
  await expect(app.main).toContainText('Positioning with 4 anchors');
});

test('a programmed network serves a new campaign, from the tag’s button @slow', async ({
  rig,
  drawer,
}) => {
  const { app } = rig;
  const settings = settingsFor('esp32', true);
  drawer.network.start({ ...settings, role: 'tag', name: 'T1' }, [1, 0]);
  const gateway = await drawer.take('gateway', 'esp32', [0, 0]);
  for (const [name, content] of filesOf({ ...settings, role: 'gateway', name: 'R1' })) {
    gateway.putFile(name, content);
  }
  gateway.reset();
  await drawer.plugIn(gateway);
  await app.create('Empty ranging campaign');
  await app.addDistances(3);
  await app.type('Packets per point', 30);
  await rig.connectAll();
  await app.button('Use its settings and anchors').click();

  await app.tab('Measure');
  for (const distanceM of [1, 2, 3]) {
    drawer.network.move('T1', [distanceM, 0]);
    await expect(app.button('Record 30 packets')).toBeEnabled();
    await expect(app.strip).toContainText('packets/s');
    drawer.network.press('T1');
    await expect(app.lastTake).toContainText(`Take ${distanceM}:`);
    await expect(app.lastTake.getByRole('row')).toHaveCount(2);
  }
  await app.tab('Analyse');
  await app.analysed();
  const byChannel = app.page.getByRole('table', { name: 'Links by channel' });
  await expect(byChannel.getByRole('row', { name: /^\d m R1( −\d\d\.\d){9}/ })).toHaveCount(3);
  await byChannel.scrollIntoViewIfNeeded();
});
