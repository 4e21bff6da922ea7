// What belongs to one board or one campaign stays with it, and a board is not disturbed.
import { lowPowerLabGateway, xbee } from '../src/core/testing/fake-boards';
import { expect, test as testWithoutBoards } from './support/app';
import { test } from './support/real-serial';

/** Longer than the silence after which a board is queried. */
const PAST_QUERIES_MS = 4000;

test.describe('with four boards of one model', () => {
  test.use({ boardCount: 4 });

  test('an offset stays with its anchor’s board, and the alarm names the anchor @slow', async ({
    rig,
  }) => {
    const { app, boards } = rig;
    const anchors = ['R1', 'R2', 'R3', 'R4'];
    const chipOf = (anchor) =>
      app.strip.getByTitle('Monitor and settings').filter({ hasText: anchor });
    async function expectLevels(...magnitudes) {
      for (const [index, anchor] of anchors.entries()) {
        await expect(chipOf(anchor)).toContainText(`−${magnitudes[index]} dBm`);
      }
    }
    await app.create('Thesis indoor layout');
    await rig.connectAll();
    await rig.bindByTag(anchors);
    // Without its offset, R2's board hears what R3 did.
    rig.setLevels([-40, -60, -60, -80]);
    await chipOf('R2').click();
    await app.type('Level offset (dB)', 63);
    await app.button('Close').click();
    await expectLevels(40, 50, 60, 80);

    await boards[1].unplug();
    await expect(app.strip.getByRole('alert')).toContainText(/R2 \(Board \d\): .* unplugged/);
    await boards[1].plugIn();
    await app.button('Connect a board').click();
    await expect(app.strip).toContainText('It hears −50 dBm now; R2 heard −50 dBm before');
    await app.page.keyboard.press('y');
    await expectLevels(40, 50, 60, 80);

    await app.page.reload();
    await expect(app.strip).toContainText('−80 dBm');
    await rig.bindByTag(anchors);
    rig.setLevels([-40, -60, -60, -80]);
    await expectLevels(40, 50, 60, 80);
  });
});

test('a lone board keeps its offset over a reload and a replug @slow', async ({ rig }) => {
  const { app, board } = rig;
  await rig.connectAll();
  await app.strip.getByTitle('Monitor and settings').click();
  await app.type('Level offset (dB)', 45);
  await app.page.reload();
  await expect(app.strip).toContainText('−32 dBm');
  await board.replugAs({ levelDbm: -61 });
  await expect(app.strip).toContainText('unplugged');
  await app.button('Connect a board').click();
  await expect(app.strip).toContainText('−33 dBm');
});

test('a sketch that has printed a banner is sent nothing, even after a reload @slow', async ({
  rig,
}) => {
  const { app, board } = rig;
  const gateway = lowPowerLabGateway();
  const received = [];
  const obey = (bytes) => {
    received.push(...bytes);
    return gateway.obey(bytes);
  };
  await board.replugAs({ firmware: { hear: gateway.hear, obey }, levelDbm: null });
  await rig.connectAll();
  await expect(async () => {
    board.print(gateway.banner);
    await expect(app.strip).toContainText('Text, no packets', { timeout: 500 });
  }).toPass();
  await expect(app.strip).toContainText('has not queried it');
  await app.page.reload();
  await expect(app.strip).toContainText('has not queried it');
  await app.button('Settings').click();
  await app.button('Detect again').click();
  await app.page.waitForTimeout(PAST_QUERIES_MS);
  board.levelDbm = -60;
  await expect(app.strip).toContainText('−60 dBm');
  expect(received).toEqual([]);
});

test('a Zigbee XBee’s own channel is used and recorded @slow', async ({ rig }) => {
  const { app, board } = rig;
  await board.replugAs({ firmware: xbee(2, { zigbee: true, channel: 15 }) });
  await app.create('Empty ranging campaign');
  await app.type('Channel', 25);
  await app.addDistances(2);
  await rig.connectAll();
  await expect(app.strip).toContainText('Put the tag on channel 15');
  board.channel = 15;
  await app.tab('Measure');
  await expect(app.strip).toContainText('−60 dBm');
  await app.measure(1);
  await expect(app.strip).not.toContainText('channel');
  const channels = await app.page.evaluate(async () => {
    const resultOf = (request) =>
      new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await resultOf(indexedDB.open('baliza'));
    const store = database.transaction('recordings').objectStore('recordings');
    return (await resultOf(store.getAll())).map(({ channel }) => channel);
  });
  expect(channels).toEqual([15]);
});

testWithoutBoards(
  'the two firmware images match, from either dialog @slow',
  async ({ app, page }) => {
    await app.create('Thesis indoor layout');
    async function openFromHelp() {
      await app.button('Help with a missing port').click();
      await app.dialog.getByRole('button', { name: 'CC2530 firmware' }).click();
    }
    await app.button('CC2530 firmware').click();
    await page.getByText('Transmitter’s address').click();
    await app.type('PAN (hex)', 'ABCD');
    await app.type('Address (hex)', '42');
    expect(await app.download('Download transmitter')).toMatch(/ch18-.*panABCD-addr0042/);

    await page.evaluate(() => localStorage.clear());
    await page.reload();
    await openFromHelp();
    expect(await app.download('Download receiver')).toMatch(/ch18-panABCD-addr0042/);
    await app.dialog.getByLabel('Channel').selectOption('15');
    await app.download('Download transmitter');

    await page.reload();
    await openFromHelp();
    expect(await app.download('Download receiver')).toMatch(/ch15-panABCD-addr0042/);
  },
);
