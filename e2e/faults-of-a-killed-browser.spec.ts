import { chromium } from '@playwright/test';
import { findBrowser } from '../scripts/find-program';
import { seededRandom } from '../src/core/maths/numerics/random';
import { App, expect, test } from './support/app';
import {
  KNOWN_SOURCE,
  PERIOD_MS,
  START_MS,
  expectIntact,
  readyToMeasure,
  shownAsSaved,
  storedTakes,
} from './support/known-source';

const KILLS = 20;
const PACKETS_PER_POINT = 100_000;

async function openBrowser(profile: string, url: string) {
  const context = await chromium.launchPersistentContext(profile, {
    executablePath: findBrowser(),
  });
  await context.addInitScript(KNOWN_SOURCE);
  const app = new App(context.pages()[0]);
  await app.page.goto(url);
  return app;
}

const lengthsOf = (takes) => takes.map(({ sequence }) => sequence.length);
const sum = (numbers: number[]) => numbers.reduce((a, b) => a + b);

/** Starts a take, and kills every process of the browser `delayMs` after its first save. */
async function killInMidTake(app: App, delayMs: number) {
  const context = app.page.context();
  const earlierLengths = lengthsOf(await storedTakes(app.page));
  const session = await context.browser().newBrowserCDPSession();
  await app.record();
  await shownAsSaved(app);
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await app.page.waitForTimeout(delayMs);
  const url = app.page.url();
  const shownCount = await shownAsSaved(app);
  const killedAtMs = Date.now();
  const closed = new Promise((resolve) => context.once('close', resolve));
  for (const { id } of processInfo) {
    try {
      process.kill(id, 'SIGKILL');
    } catch {
      // The process ended with its parent.
    }
  }
  await closed;
  return { url, earlierLengths, shownCount, killedAtMs };
}

async function expectRecovered(app: App, { earlierLengths, shownCount, killedAtMs }) {
  await expect(app.lastTake).toContainText('cut short');
  const takes = await storedTakes(app.page);
  expect(lengthsOf(takes).slice(0, -1)).toEqual(earlierLengths);
  takes.forEach(expectIntact);
  const { sequence } = takes.at(-1);
  expect(sequence.length).toBeGreaterThanOrEqual(shownCount);
  const lastPacketAtMs = START_MS + PERIOD_MS * sequence.at(-1);
  expect(killedAtMs - lastPacketAtMs).toBeLessThanOrEqual(500);
  const left = PACKETS_PER_POINT - sum(lengthsOf(takes));
  await expect(app.stage).toContainText(`Resume: ${left.toLocaleString('en')} packets to go`);
}

test('a browser that is killed in mid-take keeps all but the last half second, and resumes @alone', async ({
  site,
}) => {
  test.setTimeout(480_000);
  const random = seededRandom(7);
  const profile = test.info().outputPath('profile');
  let app = await openBrowser(profile, site.url);
  await readyToMeasure(app, PACKETS_PER_POINT);
  for (let round = 0; round < KILLS; round++) {
    const kill = await killInMidTake(app, 1000 * random());
    app = await openBrowser(profile, kill.url);
    await expectRecovered(app, kill);
    await app.button('Connect a board').click();
    await expect(app.stage).toContainText(/−\d+ dBm/);
  }

  const total = sum(lengthsOf(await storedTakes(app.page))) + 50;
  await app.tab('Set up');
  await app.type('Packets per point', total);
  await app.tab('Measure');
  await app.measure(KILLS + 1);
  await app.tab('Analyse');
  await expect(app.main).toContainText(`from ${total.toLocaleString('en')} readings`);
  await app.page.context().close();
});
