// Importing, opening, analysing and exporting a campaign of 10 million readings.
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { type Benchmark, type Figure, formatTime } from '../harness/benchmark';
import { positioningFiles } from './noisy-tables';
import {
  ANALYSED,
  button,
  goTo,
  importFiles,
  msUntil,
  residentMB,
  storedBytes,
  withPage,
  withSite,
} from './session';

const READINGS = 1e7;

async function downloadMs(page: Page, name: string): Promise<number> {
  await button(page, name).waitFor();
  const startMs = performance.now();
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  await download.path();
  const tookMs = performance.now() - startMs;
  await download.delete();
  return tookMs;
}

async function figuresOf(page: Page, paths: string[]): Promise<Figure[]> {
  const importMs = await importFiles(page, paths);
  await page.getByRole('link', { name: 'Baliza' }).click();
  const analysisMs = await msUntil(
    page.getByRole('list', { name: 'Your campaigns' }).getByRole('link'),
    ANALYSED,
  );
  // This change has the packets read for the first time, which makes it the slowest.
  const changeMs = await msUntil(page.getByRole('radio', { name: 'First 50' }), ANALYSED);
  await goTo(page, 'Share');
  const exportMs = await downloadMs(page, 'Export .baliza file');
  return [
    { work: 'Importing a CSV of 10 million readings', measured: formatTime(importMs) },
    { work: 'Opening and analysing them', measured: formatTime(analysisMs) },
    { work: 'Analysing only their first 50 packets', measured: formatTime(changeMs) },
    { work: 'Exporting them as a `.baliza` file', measured: formatTime(exportMs) },
    {
      work: 'Peak memory through all of that',
      measured: `${(await residentMB(page, 'VmHWM')).toFixed(0)} MB`,
    },
  ];
}

export const LARGE: Benchmark = {
  name: 'large-positioning',
  run: () =>
    withSite(async (site) => {
      const paths = positioningFiles(join(site.folder, 'files'), READINGS);
      const figures = await withPage(site, 'large', (page) => figuresOf(page, paths));
      const bytes = storedBytes(site, 'large') / READINGS;
      return [
        ...figures,
        { work: 'Their size on disk', measured: `${bytes.toFixed(1)} bytes a reading` },
      ];
    }),
};
