// A board in the page whose every packet follows from the time, and what storage holds of it.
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

/** Leaves a ranging campaign in Measure, with one board. */
export async function readyToMeasure(app: App, packets: number) {
  await app.button('Connect a board').click();
  await app.create('Empty ranging campaign');
  await app.addDistances(3);
  await app.type('Packets per point', packets);
  await app.tab('Measure');
  await expect(app.stage).toContainText(/−\d+ dBm/);
}

export async function shownAsSaved(app: App) {
  await expect(app.stage).toContainText(/[1-9][\d,]* readings? saved/);
  return Number(/([\d,]+) readings? saved/.exec(await app.stage.innerText())[1].replace(',', ''));
}

/** Runs in the page, with the database open and `result` to await a request. */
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

/** Every recording in order, with its columns. */
export function storedTakes(page: Page) {
  return inDatabase(page, async (database, result) => {
    const transaction = database.transaction(['recordings', 'chunks']);
    const [takes, chunks] = ['recordings', 'chunks'].map((name) => transaction.objectStore(name));
    const [all, keys, values] = await Promise.all(
      [takes.getAll(), chunks.getAllKeys(), chunks.getAll()].map(result),
    );
    const column = (id, name) =>
      values.flatMap((chunk, at) => (keys[at][1] === id ? [...(chunk[name] ?? [])] : []));
    return all
      .sort((a, b) => a.number - b.number)
      .map((take) => ({
        ...take,
        ...Object.fromEntries(
          ['link', 'sequence', 'level', 'timeMs'].map((name) => [name, column(take.id, name)]),
        ),
      }));
  });
}

/** No packet is missing from the middle of it, none is wrong, and its tally agrees. */
export function expectWhole({ sequence, level, links }) {
  expect(sequence).toEqual(sequence.map((_, at) => sequence[0] + at));
  expect(level).toEqual(sequence.map(levelOf));
  expect(links[0].tally.count).toBe(level.length);
}
