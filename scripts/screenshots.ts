// Remakes the pictures in public/screenshots from the built app.
import type { AddressInfo } from 'node:net';
import { type Page, chromium } from '@playwright/test';
import { findBrowser } from './find-program';
import { PICTURES } from './pictures';
import { serve } from './server.js';

async function showExample(page: Page, name: RegExp): Promise<void> {
  await page.getByRole('button', { name }).click();
  await page.getByRole('heading', { name: 'Data in use' }).waitFor();
  await page.waitForFunction(() => !document.querySelector('progress, [aria-busy=true]'));
}

const SCENES: Record<keyof typeof PICTURES, (page: Page) => Promise<void>> = {
  analyse: (page) => showExample(page, /^Thesis, indoors/),
  ranging: (page) => showExample(page, /^Thesis, outdoors/),
  phone: (page) => showExample(page, /^Thesis, indoors/),
  async measure(page) {
    await page.getByRole('button', { name: /^Simulated indoor/ }).click();
    await page.getByRole('radio', { name: '200×' }).click();
    for (const take of [1, 2, 3, 4]) {
      await page.getByRole('button', { name: /^Record/ }).click();
      await page.getByText(`Take ${take}:`).waitFor();
    }
  },
};

const server = await serve('dist', 0);
const browser = await chromium.launch({ executablePath: findBrowser() });
for (const [name, { width, height }] of Object.entries(PICTURES)) {
  const page = await browser.newPage({ viewport: { width, height } });
  await page.goto(`http://localhost:${(server.address() as AddressInfo).port}/`);
  await SCENES[name as keyof typeof PICTURES](page);
  await page.mouse.move(0, 0);
  await page.screenshot({ path: `public/screenshots/${name}.png` });
  await page.close();
}
await browser.close();
server.close();
