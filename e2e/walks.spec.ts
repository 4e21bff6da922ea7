// Surveying on foot, by clicks, and with takes that advance by themselves. The radio is simulated.
import { DEFAULT_WORLD, RadioWorld } from '../src/core/field/simulation/radio-world';
import { Walker } from '../src/core/field/simulation/walker';
import { talker } from '../src/core/testing/fake-boards';
import { textOf } from '../src/core/testing/wire';
import { filesOf } from './support/app';
import { accessibilityViolations } from './support/axe';
import { expect, test } from './support/real-serial';

const panel = (page, name) => page.getByRole('region', { name });

/** Clicks the plan at a position, by where its first and third anchors are drawn. */
async function clickAt(page, { xM, yM }, [widthM, depthM]) {
  const anchors = page.getByRole('img', { name: /^Plan/ }).locator('rect');
  const [low, high] = await Promise.all([0, 2].map((index) => anchors.nth(index).boundingBox()));
  await page.mouse.click(
    low.x + low.width / 2 + (xM / widthM) * (high.x - low.x),
    low.y + low.height / 2 + (yM / depthM) * (high.y - low.y),
  );
}

test('a simulated walker surveys a floor, and is then followed by its steps', async ({
  app,
  page,
}) => {
  await app.start('Simulated indoor campaign');
  await app.tab('Measure');
  await app.choose('Walk');
  await app.button(/^Start a walk/).click();
  await app.button('Simulate the whole floor').click();
  await expect(panel(page, 'Progress of the survey')).toContainText(/The held-out error is \d/, {
    timeout: 90_000,
  });
  await expect(page.getByRole('figure', { name: 'Colour scale' })).toContainText('unsure');
  expect(await accessibilityViolations(page)).toEqual([]);

  await page.getByText(/^Waypoints: drag/).click();
  await app.button('Remove waypoint 2').click();
  await app.button('Undo').click();
  await app.button('Move waypoint 1').press('ArrowRight');
  await expect.poll(async () => (await app.rows('Waypoints of Walk 1'))[0][2]).toBe('0.35');

  await app.tab('Live');
  await page.getByLabel('A simulated walker carries the tag').check();
  await app.button('Record a track').click();
  await expect(app.main).toContainText('its steps help to follow it');
  await expect(app.main).toContainText(/[3-9]\d\d readings saved/);
  await app.button('Stop the track').click();
  await page.getByLabel('A simulated walker carries the tag').uncheck();
  await expect(app.main).toContainText('Its motion has stopped coming');
  await page.getByLabel('Source').selectOption({ label: 'Track 2' });
  await page.getByLabel('Smoothed track, with hindsight').check();
  await expect(app.main).toContainText(/With hindsight, \d\.\d\d m/);
  expect(await accessibilityViolations(page)).toEqual([]);
});

test('one click makes a point and records it, and takes advance by themselves @slow', async ({
  app,
  page,
}) => {
  await app.start('Simulated indoor campaign');
  await app.tab('Measure');
  await app.choose('Click and record');
  await expect(app.strip).toContainText('dBm');
  await clickAt(page, { xM: 3.4, yM: 2.2 }, [5, 5]);
  await expect(app.lastTake).toContainText('Take 1: P1');

  await app.tab('Set up');
  await app.unfold('Countdowns');
  await app.type('Next take by itself after (s)', 5);
  await app.tab('Measure');
  await app.choose('Planned points');
  await app.button('Go to the first skipped').click();
  await app.record();
  await expect(app.stage).toContainText('All measured', { timeout: 60_000 });
});

test('a floor is walked through real Web Serial, a pulled cable and a reload @slow', async ({
  rig,
}) => {
  const { app, board } = rig;
  const { page } = app;
  const size = [20, 15];
  const anchors = [
    [0, 0],
    [20, 0],
    [20, 15],
    [0, 15],
    [10, 0],
    [10, 15],
  ];
  // The walker goes five times as fast as a person, so that a minute stands for five.
  const SAMPLES_PER_PERIOD = 1.25;
  const world = new RadioWorld(DEFAULT_WORLD);
  const walker = new Walker({ xM: 1, yM: 1, floorId: null });
  let sampleCount = null;
  board.firmware = talker(({ line }) => textOf(line));
  board.air = (sequence) => {
    sampleCount ??= SAMPLES_PER_PERIOD * sequence;
    for (; sampleCount < SAMPLES_PER_PERIOD * sequence; sampleCount++) walker.advanceTo(0);
    if (sequence % 5 > 0) return [];
    return anchors.flatMap(([xM, yM], index) => {
      const level = world.packetLevelDbm(
        index,
        { xM, yM, zM: null },
        { ...walker.place, zM: null },
      );
      return level === null
        ? []
        : { line: `anchor=A${index} tag=T seq=${sequence / 5} rssi=${level}\n` };
    });
  };
  async function walkThrough(...corners) {
    for (const [xM, yM] of corners) {
      await clickAt(page, walker.place, size);
      walker.route.push({ xM, yM, floorId: null });
      await expect.poll(() => walker.route.length, { intervals: [20] }).toBe(0);
      await clickAt(page, walker.place, size);
    }
  }

  const table = anchors.map((place, index) => [`A${index}`, ...place]).join('\n');
  await app.import(filesOf({ 'anchors.csv': `anchor,x,y\n${table}` }));
  await app.tab('Set up');
  await app.choose(/^One gateway/);
  await rig.connectAll();
  await app.tab('Measure');
  await app.choose('Walk');
  await app.button(/^Start a walk/).click();
  await walkThrough([19, 1], [19, 4], [1, 4], [1, 7.5], [19, 7.5]);
  await board.unplug();
  await expect(panel(page, 'Walk under way')).toContainText('A board is unplugged');
  await board.plugIn();
  await app.button('Connect a board').click();
  await expect(panel(page, 'Walk under way')).not.toContainText('A board is unplugged', {
    timeout: 40_000,
  });
  await walkThrough([19, 11], [1, 11], [1, 14], [19, 14]);
  await expect(panel(page, 'Walk under way')).toContainText('18 waypoints');
  const savedText = await panel(page, 'Walk under way').locator('.figure').innerText();
  // A second goes by, in which the last waypoint is saved too.
  await expect(panel(page, 'Walk under way')).not.toContainText(/in .*?,/.exec(savedText)[0]);

  await page.reload();
  await expect(panel(page, 'Walks so far')).toContainText('This walk was cut short');
  await expect(app.button(/^Move waypoint/)).toHaveCount(18);
  await expect(app.strip).toContainText('dBm');
  await app.button(/^Start a walk/).click();
  await walkThrough([15, 14], [15, 1], [10, 1], [10, 14], [5, 14], [5, 1]);
  await page.keyboard.press('e');
  await expect(panel(page, 'Progress of the survey')).toContainText(/The held-out error is \d/, {
    timeout: 90_000,
  });

  walker.place = { xM: 12, yM: 6, floorId: null };
  await app.tab('Live');
  await app.expectTagNear(12, 6, 2.5);
  await app.tab('Analyse');
  await app.analysed();
  await expect(app.main).toContainText(
    'Each second of a walk is located by a fit that leaves out that whole walk',
  );
});
