// UJIIndoorLoc, from its zip to a result.
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { type Benchmark, formatTime } from '../harness/benchmark';
import { datasetFolder } from '../harness/datasets';
import { button, residentMB, withPage, withSite } from './session';

async function dropToScore(page: Page, zipPath: string): Promise<string> {
  const startMs = performance.now();
  await page.locator('input[type=file]').setInputFiles(zipPath);
  await button(page, 'Import').click();
  // The files have some levels of 0 dBm, which the dialog stays open to report.
  await button(page, 'Go on').click();
  await page.getByRole('table', { name: 'Methods', exact: true }).waitFor();
  const tookMs = performance.now() - startMs;
  return `${formatTime(tookMs)}, in ${(await residentMB(page, 'VmHWM')).toFixed(0)} MB`;
}

export const CAMPUS: Benchmark = {
  name: 'campus',
  async run(datasets) {
    const folder = datasetFolder(datasets, 'uji-campus-wifi');
    if (!folder) return [];
    const measured = await withSite((site) =>
      withPage(site, 'campus', (page) => dropToScore(page, join(folder, 'UJIIndoorLoc.zip'))),
    );
    return [{ work: 'From the drop of the campus’s zip to its result', measured }];
  },
};
