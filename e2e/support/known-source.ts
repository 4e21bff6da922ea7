// A fake serial port inside the page. Its sequence numbers follow the clock and its levels follow
// the sequence numbers, so a test can check every stored packet.
import type { Page } from '@playwright/test';
import { type App, expect } from './app';

export const PERIOD_MS = 10;
export const START_MS = Date.now();

export const levelOf = (sequence: number) => -45 - ((sequence * sequence + 3 * sequence) % 37);

/** For `addInitScript`. */
export const KNOWN_SOURCE = `
  const levelOf = ${levelOf};
  const due = () => Math.floor((performance.timeOrigin + performance.now() - ${START_MS}) / ${PERIOD_MS});
  let timer;
  const start = (feed) => {
    let next = due();
    timer = setInterval(() => {
      let lines = '';
      for (; next <= due(); next++) lines += 'seq=' + next + ' rssi=' + levelOf(next) + '\\n';
      if (lines) feed.enqueue(new TextEncoder().encode(lines));
    }, ${PERIOD_MS});
  };
  if (navigator.serial) navigator.serial.requestPort = async () => ({
    getInfo: () => ({}),
    async open() { this.readable = new ReadableStream({ start, cancel: () => clearInterval(timer) }); },
    async setSignals() {},
    async close() {},
  });`;

/** Connects one board, creates a ranging campaign and opens Measure. */
export async function readyToMeasure(app: App, packets: number) {
  await app.button('Connect a board').click();
  await app.create('Empty ranging campaign');
  await app.addDistances(3);
  await app.type('Packets per point', packets);
  await app.tab('Measure');
  await expect(app.stage).toContainText(/−\d+ dBm/);
}

/** Waits until Measure reports some saved readings, and returns their number. */
export async function shownAsSaved(app: App) {
  await expect(app.stage).toContainText(/[1-9][\d,]* readings? saved/);
  const [, count] = /([\d,]+) readings? saved/.exec(await app.stage.innerText());
  return Number(count.replace(',', ''));
}

/** Runs `work` in the page with the open database. `result` turns a request into a promise. */
export function inDatabase<T>(page: Page, work: (database, result) => Promise<T>): Promise<T> {
  return page.evaluate(`(async () => {
    const result = (request) => new Promise((resolve, reject) => {
      request.onsuccess = () => resolve(request.result);
      request.onerror = () => reject(request.error);
    });
    const database = await result(indexedDB.open('baliza'));
    try { return await (${work})(database, result); } finally { database.close(); }
  })()`);
}

/** Every stored recording in order, with the columns of its readings. */
export function storedTakes(page: Page) {
  return inDatabase(page, async (database, result) => {
    const transaction = database.transaction(['recordings', 'chunks']);
    const takes = await result(transaction.objectStore('recordings').getAll());
    const chunkKeys = await result(transaction.objectStore('chunks').getAllKeys());
    const chunks = await result(transaction.objectStore('chunks').getAll());
    takes.sort((a, b) => a.number - b.number);
    return takes.map((take) => {
      const takeChunks = chunks.filter((_, index) => chunkKeys[index][1] === take.id);
      const column = (name) => takeChunks.flatMap((chunk) => [...(chunk[name] ?? [])]);
      return {
        ...take,
        link: column('link'),
        sequence: column('sequence'),
        level: column('level'),
        timeMs: column('timeMs'),
      };
    });
  });
}

/** Checks that a take has no gap, that each level is the one sent, and that its tally agrees. */
export function expectIntact({ sequence, level, links }) {
  expect(sequence).toEqual(sequence.map((_, index) => sequence[0] + index));
  expect(level).toEqual(sequence.map(levelOf));
  expect(links[0].tally.count).toBe(level.length);
}
