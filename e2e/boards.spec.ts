import {
  BOARDS,
  nrfSniffer,
  sensniff,
  talker,
  tiSniffer,
  xbee,
} from '../src/core/testing/fake-boards';
import { WIRES, textOf } from '../src/core/testing/wire';
import { expect, test } from './support/real-serial';

for (const [name, [, usualRate, makeFirmware]] of Object.entries(BOARDS)) {
  test(`${name} shows its level with no setting touched, at two baud rates @slow`, async ({
    rig,
  }) => {
    const { app, board } = rig;
    const otherRate = usualRate === 57600 ? 115200 : 57600;
    for (const [index, baudRate] of [usualRate, otherRate].entries()) {
      await board.replugAs({ firmware: makeFirmware(), baudRate, levelDbm: -57 - index });
      await app.button('Connect a board').click();
      await expect(app.strip).toContainText(new RegExp(`Board ${index + 1}\\s+−${57 + index} dBm`));
      await app.strip.getByTitle('Monitor and settings').click();
      await expect(app.page.getByRole('dialog')).toContainText(`${baudRate} baud`);
      await app.button('Disconnect').click();
    }
  });
}

test('boards take the campaign’s channel, and are stopped when disconnected @slow', async ({
  rig,
}) => {
  const { app, board } = rig;
  await app.create('Empty positioning campaign');
  await app.type('Channel', 17);
  board.channel = 17;
  const kinds = [
    { firmware: sensniff(2), hasStopCommand: false },
    { firmware: xbee(2), hasStopCommand: false },
    { firmware: nrfSniffer(), hasStopCommand: true },
    { firmware: tiSniffer(), hasStopCommand: true },
  ];
  for (const [index, { firmware, hasStopCommand }] of kinds.entries()) {
    await board.replugAs({ firmware, levelDbm: -61 - index });
    await app.button('Connect a board').click();
    await expect(app.strip).toContainText(`−${61 + index} dBm`);
    await app.strip.getByTitle('Monitor and settings').click();
    await expect(app.page.getByRole('dialog')).toContainText('channel 17');
    await app.button('Disconnect').click();
    const isStopped = () => firmware.hear({ source: 1, sequence: 0, dbm: -60 }, 17).length === 0;
    await expect.poll(isStopped).toBe(hasStopCommand);
  }
});

test('silence, replies with no packets, and noise each have their message @slow', async ({
  rig,
}) => {
  const { app, board } = rig;
  await board.replugAs({ firmware: talker(() => []) });
  await rig.connectAll();
  await expect(app.strip).toContainText('It has sent nothing');
  board.firmware = sensniff(2, 11);
  await app.button('Settings').click();
  await app.button('Detect again').click();
  await expect(app.strip).toContainText('has heard no packet on channel 11');
  board.firmware = talker(({ sequence }) => [0x80, 0xf8, 0, sequence | 0x80]);
  await app.button('Detect again').click();
  await expect(app.strip).toContainText('no format that Baliza knows');
  await app.choose('Raw bytes');
  await expect(app.page.getByRole('group', { name: 'Latest bytes' })).toContainText('80 F8 00');
  await expect(app.page.getByRole('dialog')).toContainText('0 frames · 0 packets');
});

test('an unknown shape of line is pointed out once, and remembered', async ({ rig }) => {
  const { app, board } = rig;
  await board.replugAs({
    firmware: talker(({ sequence, dbm }) => textOf(`<${sequence}> got K7 at ${-dbm} ok\r\n`)),
  });
  await rig.connectAll();
  await expect(app.strip).toContainText('point it out');
  await app.button('Settings').click();
  const tokens = app.page.getByRole('group', { name: 'Sample line' }).getByRole('button');
  for (const index of [4, 2, 0]) await tokens.nth(index).click();
  await expect(app.page.getByRole('dialog')).toContainText('level −60, sender K7, sequence');
  await app.button('Use this pattern').click();
  await expect(app.strip).toContainText(/−60 dBm.*0 % loss/);
  board.levelDbm = -71;
  await app.page.reload();
  await expect(app.strip).toContainText('−71 dBm');
});

test('loss is unknown where the format has no sequence number @slow', async ({ rig }) => {
  const { app, board } = rig;
  await board.replugAs({ firmware: talker(WIRES.REYAX.encode) });
  await rig.connectAll();
  await expect(app.strip).toContainText(/−60 dBm.*loss unknown/);
  await app.create('Empty ranging campaign');
  await app.addDistances(2);
  await app.tab('Measure');
  await app.measure(1);
  await expect(app.lastTake).toContainText(/100\s*unknown/);
});

test('a rate and an offset that the user chooses are kept to, and remembered @slow', async ({
  rig,
}) => {
  const { app, board } = rig;
  await board.replugAs({ baudRate: 115200, levelDbm: -74 });
  await rig.connectAll();
  await app.strip.getByTitle('Monitor and settings').click();
  await app.page.getByLabel('Baud rate').selectOption('460800');
  await expect(app.strip).toContainText('not packets at 460800 baud');
  await app.page.getByLabel('Baud rate').selectOption('115200');
  await expect(app.strip).toContainText('−74 dBm');
  await expect
    .poll(async () => (await app.rows('Latest samples of Board 1'))[0]?.slice(2))
    .toEqual(['−1', '−74']);

  await app.type('Level offset (dB)', 45);
  await expect(app.strip).toContainText('−46 dBm');
  await app.button('Disconnect').click();
  await app.button('Connect a board').click();
  await expect(app.strip).toContainText(/Board 2\s+−46 dBm/);
});

test('one board is carried from anchor to anchor, and takes are armed for bursts @slow', async ({
  rig,
}) => {
  const { app, board, tag } = rig;
  await rig.connectAll();
  await app.create('Empty positioning campaign');
  const anchors = [
    { x: 0, y: 0 },
    { x: '5,25', y: 0 },
    { x: 0, y: 4 },
  ];
  for (const [index, { x, y }] of anchors.entries()) {
    await app.button('Add an anchor').click();
    await app.type(`x of R${index + 1} (m)`, x);
    await app.type(`y of R${index + 1} (m)`, y);
  }
  await app.button('Add points').click();
  await app.choose('Path');
  await app.type('Step (m)', 3);
  await app.choose('One board, carried');
  await app.choose('Burst');
  await app.type('Packets per point', 50);
  await app.tab('Measure');

  tag.packetsLeft = 0;
  let takes = 0;
  for (const anchor of ['R1', 'R2', 'R3']) {
    if (anchor === 'R2') {
      await board.unplug();
      await board.plugIn();
      await app.button('Connect a board').click();
    }
    await expect(app.stage).toContainText(new RegExp(`First carry Board \\d to ${anchor}`));
    await app.page.keyboard.press('Space');
    for (const point of ['P1', 'P2']) {
      await expect(app.stage.getByRole('heading')).toHaveText(point);
      await app.record();
      await expect(app.stage).toContainText('Armed');
      takes += 1;
      const losesPackets = takes === 1;
      board.levelDbm = -50 - takes;
      tag.packetsLeft = losesPackets ? 45 : 50;
      await expect(app.lastTake).toContainText(`Take ${takes}:`);
      await expect(app.lastTake).toContainText(losesPackets ? /45\s*10\.0 %/ : /50\s*0 %/);
    }
  }
  await app.tab('Analyse');
  await expect
    .poll(async () => (await app.rows('Estimates')).map((row) => row.slice(6, 9)))
    .toEqual([
      ['−51.0', '−53.0', '−55.0'],
      ['−52.0', '−54.0', '−56.0'],
    ]);
});
