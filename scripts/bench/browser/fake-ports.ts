// Ports that are faked in the page, with tags that circle among the anchors.
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { type Coordinates, positioningFiles } from './noisy-tables';
import { type Site, button, goTo, importFiles } from './session';

/** Each tag sends 10 packets a second. `window.speedUp(n)` makes the page's clock run n times as fast. */
export function fakePorts(anchors: Coordinates[], tags: number): string {
  return `
  const anchors = ${JSON.stringify(anchors)};
  const feeds = [];
  window.speedUp = (speed) => {
    const now = performance.now.bind(performance), fromMs = now();
    performance.now = () => fromMs + speed * (now() - fromMs);
  };
  let sent = 0;
  setInterval(() => {
    const due = Math.floor(performance.now() / 100);
    feeds.forEach((feed, board) => {
      const [x, y] = anchors[board];
      let lines = '';
      for (let sequence = sent; sequence < due; sequence++) {
        for (let tag = 0; tag < ${tags}; tag++) {
          const angle = sequence / 80 + tag * 0.63;
          const metres = Math.hypot(10 + 8 * Math.cos(angle) - x, 7.5 + 6 * Math.sin(angle) - y, 1);
          const level = Math.round(-44 - 22 * Math.log10(metres) + 8 * Math.random());
          lines += 'tag=T' + tag + ' seq=' + sequence + ' rssi=' + level + '\\n';
        }
      }
      if (lines) feed.enqueue(new TextEncoder().encode(lines));
    });
    sent = due;
  }, 10);
  navigator.serial.requestPort = async () => ({
    getInfo: () => ({}),
    async open() { this.readable = new ReadableStream({ start: (feed) => feeds.push(feed) }); },
    async setSignals() {},
    async close() {},
  });`;
}

/** Leaves a surveyed room in Set up, with a board at each anchor. */
export async function setUpRoom(
  page: Page,
  { folder }: Site,
  anchors: Coordinates[],
): Promise<void> {
  await importFiles(page, positioningFiles(join(folder, 'files'), 1000 * anchors.length, anchors));
  await bindBoards(page, anchors.length);
}

export async function bindBoards(page: Page, count: number): Promise<void> {
  await goTo(page, 'Set up');
  for (let index = 0; index < count; index++) {
    await button(page, 'Connect a board').click();
    await page.getByLabel(`Board at A${index}`, { exact: true }).selectOption(`Board ${index + 1}`);
  }
}
