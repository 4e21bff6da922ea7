// Remakes the pictures in public/screenshots from the built app.
import type { AddressInfo } from 'node:net';
import { type Page, chromium } from '@playwright/test';
import { findBrowser } from './find-program';
import { PICTURES } from './pictures';
import { serve } from './server.js';

function click(page: Page, name: string | RegExp): Promise<void> {
  return page.getByRole('button', { name }).click();
}

async function showExample(page: Page, name: RegExp): Promise<void> {
  await click(page, name);
  await page.getByRole('heading', { name: 'Data in use' }).waitFor();
  await page.waitForFunction(() => !document.querySelector('progress, [aria-busy=true]'));
}

const SCENES: Record<keyof typeof PICTURES, (page: Page) => Promise<void>> = {
  analyse: (page) => showExample(page, /^Thesis, indoors/),
  ranging: (page) => showExample(page, /^Thesis, outdoors/),
  phone: (page) => showExample(page, /^Thesis, indoors/),
  home: (page) => page.getByRole('heading', { name: 'See it work' }).waitFor(),
  async live(page) {
    await click(page, 'Follow a tag');
    await page.getByText(/^Kitchen, 9\d/).waitFor({ timeout: 60_000 });
  },
  async setup(page) {
    await click(page, /^Repeat the thesis indoors/);
    await click(page, 'Create');
    await page
      .getByRole('heading', { name: 'Place', exact: true })
      .evaluate((step) => step.scrollIntoView());
  },
  async program(page) {
    await click(page, /^Program new boards/);
    await click(page, 'Start a campaign');
    await page.getByText('Gateway R1').waitFor();
  },
  async walk(page) {
    await click(page, /^Simulated indoor/);
    await page.getByRole('radio', { name: 'Walk' }).click();
    await click(page, /^Start a walk/);
    await click(page, 'Simulate the whole floor');
    await page.getByText(/The held-out error is/).waitFor({ timeout: 90_000 });
  },
  async import(page) {
    await page
      .locator('input[type=file]')
      .setInputFiles('public/examples/thesis-outdoor/ranging.csv');
    await page.getByText('How it is read').waitFor();
  },
  async compare(page) {
    await showExample(page, /^Thesis, outdoors/);
    await page.getByRole('link', { name: 'Baliza' }).click();
    await page.getByLabel(/^Compare/).check();
    await page.getByRole('link', { name: 'Compare 1' }).click();
    await page.locator('canvas[width]').waitFor();
  },
  async measure(page) {
    await click(page, /^Simulated indoor/);
    await page.getByRole('radio', { name: '200×' }).click();
    for (const take of [1, 2, 3, 4]) {
      await click(page, /^Record/);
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
