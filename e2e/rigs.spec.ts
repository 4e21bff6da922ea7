import { talker } from '../src/core/testing/fake-boards';
import { WIRES, ackFrame, sensniffFrame, textOf } from '../src/core/testing/wire';
import type { App } from './support/app';
import { expect, test } from './support/real-serial';

const CORNERS = [
  [0, 0],
  [6, 0],
  [0, 6],
];

async function setUpRoom(app: App, rig: string) {
  await app.create('Empty positioning campaign');
  for (const [index, [x, y]] of CORNERS.entries()) {
    await app.button('Add an anchor').click();
    await app.type(`x of R${index + 1} (m)`, x);
    await app.type(`y of R${index + 1} (m)`, y);
  }
  await app.button('Add points').click();
  await app.choose('Path');
  await app.type('Step (m)', 3);
  await app.choose(rig);
}

const assignRole = (app: App, radio: string, role: string) =>
  app.page.getByLabel(`Use ${radio} as`).selectOption(role);

/** Each tag's name and position. */
const tagsOf = async (app: App) =>
  (await app.rows('Tags')).map(([name, x, y]) => ({ name, xM: parseFloat(x), yM: parseFloat(y) }));

test('the board walks among transmitters that are picked from the list @slow', async ({ rig }) => {
  const { app, board } = rig;
  let levels = [-50, -60, -70, -20];
  await board.replugAs({ firmware: talker(WIRES['sensniff 2'].encode) });
  board.air = (sequence) => levels.map((dbm, index) => ({ source: 0xa1 + index, sequence, dbm }));
  await setUpRoom(app, 'The board walks');
  await rig.connectAll();
  await assignRole(app, '00A1@2007', 'Anchor R1');
  await app.tab('Measure');
  await expect(app.stage).toContainText('Which of the radios heard are R2 and R3?');
  await app.button('Pick from the list').click();
  await assignRole(app, '00A2@2007', 'Anchor R2');
  await assignRole(app, '00A3@2007', 'Anchor R3');
  await app.button('Done').click();
  await app.measure(1);
  expect(await app.rows('Figures of the last take')).toEqual(
    ['−50.0', '−60.0', '−70.0'].map((mean, index) => [`R${index + 1}`, mean, '0.0', '100', '0 %']),
  );

  levels = [-64, -42, -68, -20];
  await app.tab('Live');
  await expect.poll(async () => (await tagsOf(app))[0]?.xM).toBeGreaterThan(4);
});

test.describe('with two boards that walk', () => {
  test.use({ boardCount: 2 });

  test('a reload asks which goes to the points @slow', async ({ rig }) => {
    const { app } = rig;
    for (const board of rig.boards) {
      await board.replugAs({ firmware: talker(() => textOf('node=R1 rssi=-50\n')) });
    }
    await setUpRoom(app, 'The board walks');
    await rig.connectAll();
    await app.tab('Measure');
    await expect(app.button(/^Record/)).toBeEnabled();
    await app.page.reload();
    await expect(app.stage).toContainText('Which board goes to the points?');
    await expect(app.button(/^Record/)).toBeDisabled();
    await app.stage.getByRole('button', { name: /^Board 2/ }).click();
    await app.measure(1);
  });
});

test('one gateway brings every anchor, and two tags of three senders', async ({ rig }) => {
  const { app, board } = rig;
  const levels = { T1: [-64, -42, -68], T2: [-64, -68, -42], X: [-30, -30, -30] };
  await board.replugAs({
    firmware: talker(({ sequence }) =>
      Object.entries(levels).flatMap(([tag, tagLevels]) =>
        tagLevels.flatMap((dbm, index) =>
          textOf(`anchor=R${index + 1} tag=${tag} seq=${sequence} rssi=${dbm}\n`),
        ),
      ),
    ),
  });
  await setUpRoom(app, 'One board per anchor');
  await rig.connectAll();
  await app.tab('Measure');
  await app.button('Use it as a gateway').click();
  await expect(app.stage).toContainText('3 senders are heard. Which is the tag?');
  await expect(app.button(/^Record/)).toBeDisabled();
  await app.button('Pick from the list').click();
  await assignRole(app, 'T1', 'The tag');
  await assignRole(app, 'T2', 'Another tag');
  await app.button('Done').click();
  await app.measure(1);
  expect((await app.rows('Figures of the last take')).map((row) => row[1])).toEqual([
    '−64.0',
    '−42.0',
    '−68.0',
  ]);

  const sides = async () => (await tagsOf(app)).map(({ name, xM, yM }) => [name, xM > yM]);
  const expected = [
    ['T1', true],
    ['T2', false],
  ];
  await app.tab('Live');
  await expect.poll(sides).toEqual(expected);
  await app.button('Record a track').click();
  await expect(app.main).toContainText(/[2-9] s, [\d,]+ readings saved/);
  await app.button('Stop the track').click();
  await app.page.getByLabel('Source').selectOption('Track 1');
  await app.page.getByRole('slider').press('End');
  await expect.poll(sides).toEqual(expected);
});

test('a lone sender stays the tag when foreign traffic begins @slow', async ({ rig }) => {
  const { app, board } = rig;
  await board.replugAs({ firmware: talker(WIRES['sensniff 2'].encode) });
  await rig.connectAll();
  await app.create('Empty ranging campaign');
  await app.addDistances(2);
  await app.tab('Measure');
  await app.measure(1);

  board.air = (sequence) => {
    board.print(sensniffFrame(2, ackFrame(sequence), -25));
    const foreign = [0, 1].map((index) => ({
      source: 9,
      sequence: 2 * sequence + index,
      dbm: -30,
    }));
    return [{ source: 1, sequence, dbm: -66 }, ...foreign, { source: 1, sequence, dbm: -80 }];
  };
  await expect(app.stage).toContainText('−66 dBm');
  await app.measure(2);
  expect(await app.rows('Figures of the last take')).toEqual([
    ['R1', '−66.0', '0.0', '100', '0 %'],
  ]);
});

for (const name of ['The board walks', 'One gateway']) {
  test(`“${name}” runs on simulated boards @slow`, async ({ app }) => {
    await app.start('Simulated indoor campaign');
    await app.tab('Set up');
    await app.choose(name);
    await app.tab('Measure');
    await app.measure(1);
    const packets = (await app.rows('Figures of the last take')).map((row) => Number(row[3]));
    expect(Math.min(...packets)).toBeGreaterThan(80);
    await app.tab('Live');
    await expect.poll(async () => (await tagsOf(app))[0]?.xM).toBeGreaterThan(-1);
  });
}
