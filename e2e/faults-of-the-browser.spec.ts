import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serve } from '../scripts/server.js';
import { App, expect, test } from './support/app';
import {
  KNOWN_SOURCE,
  expectIntact,
  inDatabase,
  readyToMeasure,
  shownAsSaved,
  storedTakes,
} from './support/known-source';

test.use({ initScript: KNOWN_SOURCE });

test('readings are written with strict durability', async ({ app }) => {
  await readyToMeasure(app, 100);
  const [worker] = app.workers('capture');
  await worker.evaluate(() => {
    const { add } = IDBObjectStore.prototype;
    self.durabilities = new Set();
    IDBObjectStore.prototype.add = function (...parameters) {
      self.durabilities.add(this.transaction.durability);
      return add.apply(this, parameters);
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
    await page.evaluate((answer) => {
      navigator.storage.persist = async () => answer;
    }, granted);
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
  expectIntact(takes[0]);
});

const CRASHES = {
  throws: () => {
    setTimeout(() => {
      throw new Error('A planted fault');
    });
  },
  'stops silently': () => {
    setTimeout(() => close());
  },
};

for (const [how, crash] of Object.entries(CRASHES)) {
  test(`a capture worker that ${how} is restarted, and its take goes on`, async ({ app, page }) => {
    await readyToMeasure(app, 400);
    await app.record();
    const shown = await shownAsSaved(app);
    const [worker] = app.workers('capture');
    await worker.evaluate(crash);
    await expect(page.getByText('The capture worker stopped, and was restarted')).toBeVisible();
    await expect(app.lastTake).toContainText('Take 2:');
    await expect(app.stage.getByRole('heading')).toHaveText('2 m');
    const takes = await storedTakes(page);
    takes.forEach(expectIntact);
    expect(takes[0].level.length).toBeGreaterThanOrEqual(shown);
    expect(takes.map(({ enabled }) => enabled)).toEqual([true, true]);
    expect(takes.flatMap(({ level }) => level)).toHaveLength(400);
  });
}

test('the live, analysis and file workers are restarted too', async ({ app, page }) => {
  const kill = async (name, job) => {
    await expect.poll(() => app.workers(name).length).toBeGreaterThan(0);
    for (const worker of app.workers(name)) {
      // The page may have ended this worker already.
      await worker.evaluate(() => void setTimeout(() => close(), 100)).catch(() => {});
    }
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
  await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    await registration.update();
  });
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
  expectIntact((await storedTakes(page))[0]);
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
  expectIntact((await storedTakes(page))[0]);
});

test('Baliza’s own migration leaves the old data whole when it is interrupted', async ({
  app,
  page,
  site,
}) => {
  await readyToMeasure(app, 50);
  await app.measure(1);
  const takes = await storedTakes(page);
  const url = page.url();
  // The icon is a page of the same origin that does not hold the database open.
  await page.goto(`${site.url}icons/icon.svg`);
  await inDatabase(page, async function rewriteAsVersion1(database, result) {
    const stores = [];
    for (const name of ['campaigns', 'recordings', 'chunks', 'deletions']) {
      const store = database.transaction(name).objectStore(name);
      const keys = await result(store.getAllKeys());
      const values = await result(store.getAll());
      stores.push({ name, keys, values });
    }
    database.close();
    await result(indexedDB.deleteDatabase('baliza'));
    const request = indexedDB.open('baliza', 1);
    request.onupgradeneeded = () => {
      for (const { name, keys, values } of stores) {
        const hasKeyPath = name === 'campaigns';
        const store = request.result.createObjectStore(name, hasKeyPath ? { keyPath: 'id' } : {});
        values.forEach((value, index) => store.put(value, hasKeyPath ? undefined : keys[index]));
      }
    };
    const oldDatabase = await result(request);
    oldDatabase.close();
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
  context.on('request', (request) => {
    if (!request.url().startsWith('data:')) origins.add(new URL(request.url()).origin);
  });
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
  const directives = policy.split('; ');
  expect(directives[0]).toBe("default-src 'none'");
  const sources = directives.flatMap((directive) => directive.split(' ').slice(1));
  expect(new Set(sources)).toEqual(new Set(["'none'", "'self'", 'data:', 'blob:']));
});
