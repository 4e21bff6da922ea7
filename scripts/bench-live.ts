// Measures Live under load: 24 boards, and 10 tags at 10 packets a second each.
// Only the ports are fakes. They print a line of text for each packet.
import type { AddressInfo } from 'node:net';
import { cpus } from 'node:os';
import { chromium } from '@playwright/test';
import { range } from '../src/core/collections';
import { quantile } from '../src/core/statistics';
import { findBrowser } from './find-program';
import { serve } from './server.js';

const [TAGS, SECONDS] = [10, 30];
const ANCHORS = range(24).map((index) => [4 * (index % 6), 5 * Math.floor(index / 6)] as const);

const FAKE_PORTS = `
  const anchors = ${JSON.stringify(ANCHORS)};
  const feeds = [];
  let sequence = 0;
  setInterval(() => {
    sequence++;
    feeds.forEach((feed, board) => {
      const [x, y] = anchors[board];
      const lines = Array.from({ length: ${TAGS} }, (_, tag) => {
        const angle = sequence / 80 + tag * 0.63;
        const metres = Math.hypot(10 + 8 * Math.cos(angle) - x, 7.5 + 6 * Math.sin(angle) - y, 1);
        const level = Math.round(-44 - 22 * Math.log10(metres) + 8 * Math.random());
        return 'tag=T' + tag + ' seq=' + sequence + ' rssi=' + level + '\\n';
      });
      feed.enqueue(new TextEncoder().encode(lines.join('')));
    });
  }, 100);
  navigator.serial.requestPort = async () => ({
    getInfo: () => ({}),
    async open() { this.readable = new ReadableStream({ start: (feed) => feeds.push(feed) }); },
    async setSignals() {},
    async close() {},
  });`;

// A fix is on screen once the frame that holds it has been painted.
const WATCH = `new Promise((resolve) => {
  const seen = { tasksMs: [], delaysMs: [] };
  new PerformanceObserver((list) => seen.tasksMs.push(...list.getEntries().map((task) => task.duration)))
    .observe({ type: 'longtask' });
  const table = document.querySelector('table[aria-label=Tags]');
  new MutationObserver((changes) => {
    const heardMs = Math.min(...changes.map(({ target }) => Number(target.dataset.heardMs)));
    requestAnimationFrame(() => setTimeout(() => seen.delaysMs.push(performance.now() - heardMs)));
  }).observe(table, { subtree: true, attributeFilter: ['data-heard-ms'] });
  setTimeout(() => resolve(seen), ${SECONDS * 1000});
})`;

function tables(): Record<string, string[]> {
  const samples = range(48).flatMap((point) =>
    ANCHORS.map(([anchorX, anchorY], anchor) => {
      const [x, y] = [1 + 2.6 * (point % 8), 1 + 2.6 * Math.floor(point / 8)];
      const level =
        -40 -
        22 * Math.log10(Math.hypot(x - anchorX, y - anchorY, 1)) +
        3 * Math.sin(point * 7 + anchor * 3);
      return `P${point},${point > 0 ? 'calibration' : 'test'},${x},${y},A${anchor},${level}`;
    }),
  );
  return {
    'anchors.csv': ['anchor,x,y', ...ANCHORS.map(([x, y], index) => `A${index},${x},${y}`)],
    'samples.csv': ['point,role,x,y,anchor,rssi', ...samples],
  };
}

const server = await serve('dist', 0);
const browser = await chromium.launch({ executablePath: findBrowser() });
const page = await browser.newPage({ viewport: { width: 1366, height: 900 } });
await page.addInitScript(FAKE_PORTS);
await page.goto(`http://localhost:${(server.address() as AddressInfo).port}/`);
await page.locator('input[type=file]').setInputFiles(
  Object.entries(tables()).map(([name, lines]) => ({
    name,
    mimeType: 'text/csv',
    buffer: Buffer.from(lines.join('\n')),
  })),
);
await page.getByRole('button', { name: 'Import', exact: true }).click();
await page.getByRole('link', { name: 'Set up', exact: true }).click();
for (const index of ANCHORS.keys()) {
  await page.getByRole('button', { name: 'Connect a board' }).click();
  await page.getByLabel(`Board at A${index}`, { exact: true }).selectOption(`Board ${index + 1}`);
}
for (const tag of range(TAGS)) {
  if (tag === 8) await page.getByRole('button', { name: 'Next page' }).last().click();
  await page.getByLabel(`Use T${tag} as`).selectOption(tag === 0 ? 'The tag' : 'Another tag');
}
await page.getByRole('link', { name: 'Live', exact: true }).click();
await page.getByRole('button', { name: `T${TAGS - 1}`, exact: true }).waitFor();
await page.waitForTimeout(3000);
const { tasksMs, delaysMs } = await page.evaluate<Record<'tasksMs' | 'delaysMs', number[]>>(WATCH);
if (process.argv[2]) await page.screenshot({ path: process.argv[2] });

const [median, slow, worst] = [0.5, 0.99, 1].map((share) => quantile(delaysMs, share)!.toFixed(0));
console.log(
  `Chromium ${browser.version()} on ${cpus().length} × ${cpus()[0]!.model}, for ${SECONDS} s`,
);
console.log(
  `Page tasks over 50 ms: ${tasksMs.length}${tasksMs.length > 0 ? `, up to ${Math.max(...tasksMs)} ms` : ''}`,
);
console.log(
  `Last packet to screen, over ${delaysMs.length} updates: median ${median} ms, 99 % ${slow} ms, worst ${worst} ms`,
);
await browser.close();
server.close();
