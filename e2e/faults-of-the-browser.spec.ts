import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { findBrowser } from '../scripts/find-program';
import { serve } from '../scripts/server.js';
import { seededRandom } from '../src/core/maths/numerics/random';
import { App, expect, test } from './support/app';
import {
  KNOWN_SOURCE,
  PERIOD_MS,
  START_MS,
  expectWhole,
  inDatabase,
  readyToMeasure,
  shownAsSaved,
  storedTakes,
} from './support/known-source';

const KILLS = 20;

test.use({ initScript: KNOWN_SOURCE });

test('a browser that is killed in mid-take keeps all but the last half second, and resumes', async ({
  site,
}) => {
  test.setTimeout(480_000);
  const [random, profile] = [seededRandom(7), test.info().outputPath('profile')];
  let [url, killed] = [site.url, null];
  for (let round = 0; round <= KILLS; round++) {
    const context = await chromium.launchPersistentContext(profile, {
      executablePath: findBrowser(),
    });
    await context.addInitScript(KNOWN_SOURCE);
    const app = new App(context.pages()[0]);
    await app.page.goto(url);
    if (killed) {
      await expect(app.lastTake).toContainText('cut short');
      const takes = await storedTakes(app.page);
      expect(takes.map(({ sequence }) => sequence.length).slice(0, -1)).toEqual(killed.earlier);
      takes.forEach(expectWhole);
      const { sequence } = takes.at(-1);
      expect(sequence.length).toBeGreaterThanOrEqual(killed.shown);
      expect(killed.atMs - (START_MS + PERIOD_MS * sequence.at(-1))).toBeLessThanOrEqual(500);
      const left = 100_000 - takes.flatMap((take) => take.sequence).length;
      await expect(app.stage).toContainText(`Resume: ${left.toLocaleString('en')} packets to go`);
      await app.button('Connect a board').click();
      await expect(app.stage).toContainText(/−\d+ dBm/);
    } else await readyToMeasure(app, 100_000);

    const earlier = (await storedTakes(app.page)).map(({ sequence }) => sequence.length);
    if (round === KILLS) {
      const kept = earlier.reduce((a, b) => a + b);
      await app.tab('Set up');
      await app.type('Packets per point', kept + 50);
      await app.tab('Measure');
      await app.measure(KILLS + 1);
      await app.tab('Analyse');
      await expect(app.main).toContainText(`from ${(kept + 50).toLocaleString('en')} readings`);
      return context.close();
    }
    const browser = await context.browser().newBrowserCDPSession();
    await app.record();
    await shownAsSaved(app);
    const { processInfo } = await browser.send('SystemInfo.getProcessInfo');
    await app.page.waitForTimeout(1000 * random());
    url = app.page.url();
    killed = { earlier, shown: await shownAsSaved(app), atMs: Date.now() };
    const closed = new Promise((resolve) => context.once('close', resolve));
    for (const { id } of processInfo) {
      try {
        process.kill(id, 'SIGKILL');
      } catch {
        // It went with its parent.
      }
    }
    await closed;
  }
});

test('readings are written with strict durability', async ({ app, page }) => {
  await readyToMeasure(app, 100);
  const worker = page.workers().find((each) => each.url().includes('capture'));
  await worker.evaluate(() => {
    const { add } = IDBObjectStore.prototype;
    self.durabilities = new Set();
    IDBObjectStore.prototype.add = function (...given) {
      self.durabilities.add(this.transaction.durability);
      return add.apply(this, given);
    };
  });
  await app.measure(1);
  expect(await worker.evaluate(() => [...self.durabilities])).toEqual(['strict']);
});

for (const granted of [true, false]) {
  test(`persistent storage is asked for, and ${granted ? 'a promise' : 'a refusal'} is shown`, async ({
    app,
    page,
  }) => {
    await page.evaluate((answer) => void (navigator.storage.persist = async () => answer), granted);
    await app.create('Empty ranging campaign');
    await expect(app.main).toContainText(
      granted ? 'has promised to keep' : 'would not promise to keep',
    );
  });
}

test('a second tab can neither write to nor delete a campaign that is being recorded', async ({
  app,
  page,
  context,
}) => {
  await readyToMeasure(app, 100_000);
  await app.record();
  const other = new App(await context.newPage());
  await other.page.goto(page.url());
  await expect(other.main).toContainText('open in another tab');
  await other.home();
  await other.button('Delete Test').click();
  await expect(other.page.getByRole('alert')).toContainText('open in another tab');
  await other.pick({ name: '1m.csv', mimeType: '', buffer: Buffer.from('-50') });
  await other.page.getByLabel('Import into').selectOption('Test');
  await other.dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(other.dialog.getByRole('alert')).toContainText('open in another tab');
  await page.keyboard.press('e');
  await expect(app.lastTake).toContainText('Take 1:');
  const takes = await storedTakes(page);
  expect(takes).toHaveLength(1);
  expectWhole(takes[0]);
});

for (const [how, crash] of [
  ['throws', () => void setTimeout(() => null.fault)],
  ['dies without a word', () => void setTimeout(() => close())],
]) {
  test(`a capture worker that ${how} is restarted, and its take goes on`, async ({ app, page }) => {
    await readyToMeasure(app, 400);
    await app.record();
    const shown = await shownAsSaved(app);
    await page
      .workers()
      .find((each) => each.url().includes('capture'))
      .evaluate(crash);
    await expect(page.getByText('The capture worker stopped, and was restarted')).toBeVisible();
    await expect(app.lastTake).toContainText('Take 2:');
    await expect(app.stage.getByRole('heading')).toHaveText('2 m');
    const takes = await storedTakes(page);
    takes.forEach(expectWhole);
    expect(takes[0].level.length).toBeGreaterThanOrEqual(shown);
    expect(takes.map(({ enabled }) => enabled)).toEqual([true, true]);
    expect(takes.flatMap(({ level }) => level)).toHaveLength(400);
  });
}

test('the live, analysis and file workers are restarted too', async ({ app, page }) => {
  const kill = async (name, job) => {
    const workers = () => page.workers().filter((each) => each.url().includes(`/${name}-`));
    await expect.poll(() => workers().length).toBeGreaterThan(0);
    for (const worker of workers())
      await worker.evaluate(() => void setTimeout(() => close(), 100)).catch(() => {});
    await expect(page.getByText(`The ${job} worker stopped, and was restarted`)).toBeVisible();
    await app.button('Dismiss').click();
  };
  await app.start('Simulated outdoor campaign');
  await app.measure(1);
  await app.tab('Live');
  const distance = page.getByRole('region', { name: 'Distance' }).locator('strong');
  await expect(distance).toContainText(' m');
  await kill('live', 'live');
  await page.getByLabel('Simulated tag').fill('30');
  await expect.poll(async () => parseFloat(await distance.innerText())).toBeGreaterThan(8);
  await app.tab('Share');
  await app.download('ranging.csv');
  await kill('files', 'file');
  expect(readFileSync(await app.download('ranging.csv'), 'utf8')).toContain('simulated');
  await app.tab('Measure');
  await kill('analysis', 'analysis');
  await app.measure(2);
});

test('a new version waits for the recording and for the user', async ({ page }) => {
  const folder = test.info().outputPath('site');
  cpSync('dist', folder, { recursive: true });
  const server = await serve(folder, 0);
  const app = new App(page);
  await page.addInitScript(KNOWN_SOURCE);
  await page.goto(`http://localhost:${server.address().port}/`);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.reload();
  await readyToMeasure(app, 100_000);
  await app.record();
  await page.evaluate(() => (window.isSamePage = true));
  writeFileSync(join(folder, 'sw.js'), `${readFileSync('dist/sw.js', 'utf8')}\n// newer`);
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect
    .poll(() => page.evaluate(async () => Boolean((await navigator.serviceWorker.ready).waiting)))
    .toBe(true);
  const shown = await shownAsSaved(app);
  await expect.poll(() => shownAsSaved(app)).toBeGreaterThan(shown + 100);
  await expect(app.button('Reload to update')).toBeHidden();
  await page.keyboard.press('e');
  await expect(app.button('Reload to update')).toBeVisible();
  expect(await page.evaluate(() => window.isSamePage)).toBe(true);
  await Promise.all([page.waitForEvent('load'), app.button('Reload to update').click()]);
  await expect(app.lastTake).toContainText('Take 1:');
  expectWhole((await storedTakes(page))[0]);
  server.close().closeAllConnections();
  rmSync(folder, { recursive: true });
});

test('an upgrade by another tab waits for the take, and one that breaks off changes nothing', async ({
  app,
  page,
  context,
  site,
}) => {
  await readyToMeasure(app, 100_000);
  await app.record();
  await shownAsSaved(app);
  const other = await context.newPage();
  await other.goto(`${site.url}icons/icon.svg`);
  await other.evaluate(() => {
    const request = indexedDB.open('baliza', 99);
    request.onblocked = () => (window.state = 'blocked');
    request.onerror = () => (window.state = 'broken off');
    request.onupgradeneeded = () => {
      request.result.deleteObjectStore('chunks');
      request.transaction.objectStore('recordings').clear().onsuccess = () =>
        request.transaction.abort();
    };
  });
  const state = () => other.evaluate(() => window.state);
  await expect.poll(state).toBe('blocked');
  const shown = await shownAsSaved(app);
  await expect.poll(() => shownAsSaved(app)).toBeGreaterThan(shown + 50);
  await page.keyboard.press('e');
  await expect.poll(state).toBe('broken off');
  await expect(app.lastTake).toContainText('Take 1:');
  expectWhole((await storedTakes(page))[0]);
});

test('Baliza’s own migration leaves the old data whole when it is interrupted', async ({
  app,
  page,
  site,
}) => {
  await readyToMeasure(app, 50);
  await app.measure(1);
  const [takes, url] = [await storedTakes(page), page.url()];
  await page.goto(`${site.url}icons/icon.svg`);
  await inDatabase(page, async (database, result) => {
    const names = ['campaigns', 'recordings', 'chunks', 'deletions'];
    const transaction = database.transaction(names);
    const stores = names.map((name) => transaction.objectStore(name));
    const dump = await Promise.all(
      stores.map((each) => Promise.all([each.getAllKeys(), each.getAll()].map(result))),
    );
    database.close();
    await result(indexedDB.deleteDatabase('baliza'));
    const old = indexedDB.open('baliza', 1);
    old.onupgradeneeded = () =>
      dump.forEach(([keys, values], at) => {
        const store = old.result.createObjectStore(names[at], at === 0 ? { keyPath: 'id' } : {});
        values.forEach((value, nth) => store.put(value, at === 0 ? undefined : keys[nth]));
      });
    (await result(old)).close();
  });
  await page.addInitScript(() => {
    const { createObjectStore } = IDBDatabase.prototype;
    IDBDatabase.prototype.createObjectStore = function (name) {
      const store = createObjectStore.call(this, name);
      if (name === 'exports' && !sessionStorage.mended) store.transaction.abort();
      return store;
    };
  });
  await page.goto(url);
  await expect(app.main).toContainText('storage failed');
  expect(await inDatabase(page, async ({ version }) => version)).toBe(1);
  await page.evaluate(() => (sessionStorage.mended = true));
  await app.button('Try again').click();
  await expect(app.lastTake).toContainText('Take 1:');
  expect(await storedTakes(page)).toEqual(takes);
});

test('a whole campaign makes no request to another origin, and the policy allows none', async ({
  app,
  page,
  context,
  site,
}) => {
  const origins = new Set<string>();
  context.on(
    'request',
    (request) => request.url().startsWith('data:') || origins.add(new URL(request.url()).origin),
  );
  await page.reload();
  await app.start('Simulated indoor campaign');
  await app.choose('200×');
  for (let take = 1; take <= 4; take++) await app.measure(take);
  for (const tab of ['Set up', 'Analyse', 'Live', 'Share']) await app.tab(tab);
  const file = await app.download('Export .baliza file');
  await app.home();
  await app.pick(file);
  await expect(app.dialog).toContainText('here already');
  expect([...origins]).toEqual([new URL(site.url).origin]);
  const policy = await page
    .locator('meta[http-equiv=Content-Security-Policy]')
    .getAttribute('content');
  const sources = policy.split('; ').flatMap((rule) => rule.split(' ').slice(1));
  expect([policy.split('; ')[0], new Set(sources)]).toEqual([
    "default-src 'none'",
    new Set(["'none'", "'self'", 'data:', 'blob:']),
  ]);
});
