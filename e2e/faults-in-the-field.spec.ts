import { talker } from '../src/core/testing/fake-boards';
import { textOf } from '../src/core/testing/wire';
import {
  expectIntact,
  levelOf,
  readyToMeasure,
  shownAsSaved,
  storedTakes,
} from './support/known-source';
import { expect, test } from './support/real-serial';

const HOUR_MS = 3_600_000;

/** Firmware whose levels follow from the sequence number, so that each packet can be checked. */
const knownLevels = (attenuationDb = 0) =>
  talker(({ sequence }) => textOf(`seq=${sequence} rssi=${levelOf(sequence) - attenuationDb}\n`));

test.describe('with two boards', () => {
  test.use({ boardCount: 2 });

  test('a pulled cable leaves a marked gap, the other board whole, and the anchors in place', async ({
    rig,
  }) => {
    const { app, boards } = rig;
    await boards[0].replugAs({ firmware: knownLevels() });
    await boards[1].replugAs({ firmware: knownLevels(40) });
    await rig.connectAll();
    await app.create('Empty positioning campaign');
    for (const number of [1, 2]) {
      await app.button('Add an anchor').click();
      await app.page.getByLabel(`Board at R${number}`).selectOption(`Board ${number}`);
    }
    await app.button('Add points').click();
    await app.page.keyboard.press('Enter');
    await app.type('Packets per point', 100_000);
    await app.tab('Measure');
    await app.record();
    await shownAsSaved(app);
    await boards[1].unplug();
    await expect(app.stage).toContainText('No board');
    await boards[1].plugIn();
    await app.button('Connect a board').click();
    await app.strip.getByRole('button', { name: /^Yes, R\d/ }).click();
    const shown = await shownAsSaved(app);
    await expect.poll(() => shownAsSaved(app)).toBeGreaterThan(shown + 200);
    await app.page.keyboard.press('e');
    await expect(app.lastTake).toContainText('had no board');

    const [{ links, link, sequence, level }] = await storedTakes(app.page);
    for (const [index, { gaps }] of links.entries()) {
      const sequences = sequence.filter((_, row) => link[row] === index);
      const levels = level.filter((_, row) => link[row] === index);
      const attenuationsDb = sequences.map((number, row) => levelOf(number) - levels[row]);
      // The board that was unplugged has the one gap, and is the one that hears 40 dB less.
      expect([...new Set(attenuationsDb)]).toEqual([40 * gaps.length]);
      const steps = sequences.slice(1).map((number, row) => number - sequences[row]);
      expect(steps.filter((step) => step !== 1)).toHaveLength(gaps.length);
    }
    expect(links.flatMap(({ gaps }) => gaps)).toMatchObject([{ cause: 'disconnected' }]);
  });
});

test('a take in a hidden tab goes on, and ends on time @alone', async ({ rig }) => {
  const { app } = rig;
  await rig.board.replugAs({ firmware: knownLevels() });
  await readyToMeasure(app, 100);
  await app.tab('Set up');
  await app.choose('Time');
  await app.type('Time per point (s)', 6);
  await app.tab('Measure');
  await app.record();
  await shownAsSaved(app);
  await rig.hide();
  await expect.poll(async () => (await storedTakes(app.page))[0].finished).toBe(true);
  expect(await app.page.evaluate(() => document.hidden)).toBe(true);
  const [take] = await storedTakes(app.page);
  expectIntact(take);
  expect(take.durationMs).toBe(6000);
  expect(Math.abs(take.level.length - 600)).toBeLessThan(20);
});

test('a clock that jumps changes no take, and time never runs backwards @alone', async ({
  rig,
}) => {
  const { app } = rig;
  await rig.board.replugAs({ firmware: knownLevels() });
  await readyToMeasure(app, 200);
  for (const [index, jumpHours] of [3, -30, 0].entries()) {
    await app.record();
    await shownAsSaved(app);
    for (const pageOrWorker of [app.page, ...app.page.workers()]) {
      await pageOrWorker.evaluate((jumpMs) => {
        const { now } = Date;
        Date.now = () => now() + jumpMs;
      }, jumpHours * HOUR_MS);
    }
    await expect(app.lastTake).toContainText(`Take ${index + 1}:`);
  }
  const takes = await storedTakes(app.page);
  takes.forEach(expectIntact);
  const times = takes.flatMap((take) => take.timeMs.map((timeMs) => take.startedAtMs + timeMs));
  expect(times).toHaveLength(600);
  expect(times).toEqual(times.toSorted((a, b) => a - b));
  expect(Math.max(...takes.map(({ durationMs }) => durationMs))).toBeLessThan(3000);
});
