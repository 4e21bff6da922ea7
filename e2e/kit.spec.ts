// Boards are programmed through real Web Serial and MicroPython's own REPL, and then used.
import { filesOf, settingsFor } from '../scripts/kit/testing/simulated-network';
import { expect } from './support/app';
import { dialogOf, test } from './support/kit';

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
