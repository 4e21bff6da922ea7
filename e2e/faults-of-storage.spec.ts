import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { rowsOf } from '../src/core/testing/campaigns';
import { App, expect, filesOf, test } from './support/app';
import {
  KNOWN_SOURCE,
  expectIntact,
  inDatabase,
  levelOf,
  readyToMeasure,
  shownAsSaved,
  storedTakes,
} from './support/known-source';

test.use({ initScript: KNOWN_SOURCE });

const readingsIn = (path: string) =>
  rowsOf(strFromU8(unzipSync(readFileSync(path))['readings.csv']));

/** Each breaks storage, and returns a function that repairs it. */
const FAULTS = {
  async 'is full'({ page }: App) {
    const session = await page.context().newCDPSession(page);
    const { origin } = new URL(page.url());
    await session.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
    return () => session.send('Storage.overrideQuotaForOrigin', { origin });
  },
  async 'refuses a write'(app: App) {
    const [worker] = app.workers('capture');
    await worker.evaluate(() => {
      self.originalAdd = IDBObjectStore.prototype.add;
      IDBObjectStore.prototype.add = function (...parameters) {
        const request = self.originalAdd.apply(this, parameters);
        request.addEventListener('success', () => this.transaction.abort());
        return request;
      };
    });
    return () =>
      worker.evaluate(() => {
        IDBObjectStore.prototype.add = self.originalAdd;
      });
  },
};

for (const [fault, breakStorage] of Object.entries(FAULTS)) {
  test(`when storage ${fault}, an alarm sounds and the held readings can be exported`, async ({
    app,
    page,
  }) => {
    await readyToMeasure(app, 50);
    await app.measure(1);
    const [first] = await storedTakes(page);
    await app.tab('Set up');
    await app.type('Packets per point', 100_000);
    await app.tab('Measure');
    await app.record();
    await shownAsSaved(app);
    await page.evaluate(() => {
      const { start } = OscillatorNode.prototype;
      window.tones = 0;
      OscillatorNode.prototype.start = function (when) {
        window.tones += 1;
        start.call(this, when);
      };
    });
    const repairStorage = await breakStorage(app);
    // The browser checks its quota only now and then.
    await expect(page.getByRole('alert')).toContainText('Not saved', { timeout: 90_000 });
    expect(await page.evaluate(() => window.tones)).toBeGreaterThan(0);
    const saved = await shownAsSaved(app);
    await expect
      .poll(async () => parseInt(/(\d+) heard/.exec(await app.stage.innerText())[1]))
      .toBeGreaterThan(saved + 150);

    const rows = readingsIn(await app.download('Export it now'));
    const held = rows.filter(({ recording }) => recording === '2');
    expect(rows.length - held.length).toBe(50);
    expect(held.length).toBeGreaterThan(saved + 150);
    const sequences = held.map((_, index) => Number(held[0].sequence) + index);
    expect(held.map(({ sequence }) => Number(sequence))).toEqual(sequences);
    expect(held.map(({ level }) => Number(level))).toEqual(sequences.map(levelOf));

    await repairStorage();
    await expect(page.getByRole('alert')).toBeHidden({ timeout: 90_000 });
    await page.keyboard.press('e');
    await expect(app.lastTake).toContainText('Take 2:');
    const takes = await storedTakes(page);
    expect(takes[0]).toEqual(first);
    expectIntact(takes[1]);
    expect(takes[1].level.length).toBeGreaterThan(held.length);
  });
}

/** Each runs in the page, and corrupts one record of the campaign named "hurt". */
const DAMAGE = {
  'its settings': async (database, result) => {
    const store = database.transaction('campaigns', 'readwrite').objectStore('campaigns');
    const campaigns = await result(store.getAll());
    const campaign = campaigns.find(({ name }) => name === 'hurt');
    await result(store.put({ ...campaign, points: [campaign.points[0], null], analysis: 7 }));
  },
  'a take': async (database, result) => {
    const transaction = database.transaction(['campaigns', 'recordings'], 'readwrite');
    const campaigns = await result(transaction.objectStore('campaigns').getAll());
    const { id } = campaigns.find(({ name }) => name === 'hurt');
    await result(transaction.objectStore('recordings').put('garbage', [id, 'r2']));
  },
  'a chunk': async (database, result) => {
    const transaction = database.transaction(['campaigns', 'chunks'], 'readwrite');
    const campaigns = await result(transaction.objectStore('campaigns').getAll());
    const { id } = campaigns.find(({ name }) => name === 'hurt');
    await result(transaction.objectStore('chunks').put({ level: 'garbage' }, [id, 'r2', 1]));
  },
};

for (const [part, damage] of Object.entries(DAMAGE)) {
  test(`a campaign with ${part} damaged hides no other, and what is left is exported`, async ({
    app,
    page,
    browser,
    site,
  }) => {
    for (const [name, lastLevel] of Object.entries({ hurt: -52, whole: -53 })) {
      const table = `distance,rssi\n1,-40\n1,-41\n2,-46\n4,${lastLevel}`;
      await app.import(filesOf({ [`${name}.csv`]: table }));
      await app.home();
    }
    await inDatabase(page, damage);
    await page.reload();
    await page.getByRole('link', { name: /^whole/ }).click();
    await app.analysed();
    await app.home();
    const backup = await app.download('Back up all');
    await expect(page.getByRole('alert')).toContainText('only what is left of “hurt”');
    expect(Object.keys(unzipSync(readFileSync(backup)))).toHaveLength(2);
    await app.button('Dismiss').click();

    await page.getByRole('link', { name: /^hurt/ }).click();
    await expect(app.main).toContainText('Part of this campaign is damaged');
    if (part === 'a chunk') {
      await app.tab('Share');
      await app.button('Export .baliza file').click();
    }
    const file = await app.download('Export what is left');
    const left = part === 'a chunk' ? [-40, -41, -52] : [-40, -41, -46, -52];
    const levels = readingsIn(file).map(({ level }) => Number(level));
    expect(levels.toSorted((a, b) => b - a)).toEqual(left);
    if (part === 'a chunk') {
      await expect(page.getByText('1 reading could not be recovered')).toBeVisible();
    }
    const elsewhere = new App(await browser.newPage());
    await elsewhere.page.goto(site.url);
    await elsewhere.pick(file);
    await elsewhere.tab('Share');
    await expect(elsewhere.main).toContainText(`${left.length} readings`);
    await elsewhere.page.close();
  });
}
