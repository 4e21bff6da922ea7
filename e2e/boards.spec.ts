import { expect, test } from './support/real-serial';

test('a wrong baud rate is named, and can be changed after connecting', async ({ rig }) => {
  const {
    app,
    boards: [board],
  } = rig;
  Object.assign(board, { baudRate: 115200, levelDbm: -74 });
  await rig.connectAll();
  await expect(app.strip).toContainText('not packets at 460800 baud');
  await app.button('Settings').click();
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

test('one board is carried from anchor to anchor, and takes are armed for bursts', async ({
  rig,
}) => {
  const {
    app,
    boards: [board],
    tag,
  } = rig;
  await rig.connectAll();
  await app.create('Empty positioning campaign');
  for (const [index, [x, y]] of [
    [0, 0],
    ['5,25', 0],
    [0, 4],
  ].entries()) {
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
    await expect(app.stage).toContainText(`First carry Board 1 to ${anchor}`);
    await app.page.keyboard.press('Space');
    for (const point of ['P1', 'P2']) {
      await expect(app.stage.getByRole('heading')).toHaveText(point);
      await app.record();
      await expect(app.stage).toContainText('Armed');
      board.levelDbm = -50 - ++takes;
      tag.packetsLeft = takes === 1 ? 45 : 50;
      await expect(app.lastTake).toContainText(`Take ${takes}:`);
      await expect(app.lastTake).toContainText(takes === 1 ? /45\s*10\.0 %/ : /50\s*0 %/);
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
