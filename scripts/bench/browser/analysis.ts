// Times Analyse in the built app, in a new browser that shows Home, from the moment that it is sent
// to the campaign. The campaign has not been read, and no worker has started.
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { median } from '../../../src/core/maths/statistics';
import { type Site, importFiles, withPage, withSite } from './session';
import { type Benchmark, formatTime } from '../harness/benchmark';
import { datasetFolder } from '../harness/datasets';

const ROUNDS = 5;

type Times = Record<'openMs' | 'quickMs' | 'allMs', number>;

// Something is on screen once the frame that holds it has been painted.
const timingScript = (address: string): string => `{
  const startMs = performance.now();
  const shown = (selector) => new Promise((resolve) => {
    const look = () => document.querySelector(selector)?.checkVisibility({ visibilityProperty: true })
      ? setTimeout(() => resolve(performance.now() - startMs))
      : requestAnimationFrame(look);
    requestAnimationFrame(look);
  });
  location.href = ${JSON.stringify(address)};
  Promise.all(
    ['nav[aria-label=Campaign]', 'table[aria-label^=Methods] tbody tr', 'table[aria-label=Methods] tbody tr'].map(shown),
  ).then(([openMs, quickMs, allMs]) => ({ openMs, quickMs, allMs }));
}`;

function inNewBrowser<T>(site: Site, work: (page: Page) => Promise<T>): Promise<T> {
  return withPage(site, 'comparing', async (page) => {
    // The browser's own start-up is left to finish.
    await page.waitForTimeout(1500);
    return work(page);
  });
}

async function measureRounds(site: Site, folder: string): Promise<Times[]> {
  const address = await inNewBrowser(site, async (page) => {
    await importFiles(
      page,
      ['anchors.csv', 'samples.csv'].map((name) => join(folder, name)),
    );
    await page.getByRole('table', { name: 'Methods', exact: true }).waitFor({ timeout: 120_000 });
    return page.url();
  });
  const rounds: Times[] = [];
  while (rounds.length < ROUNDS) {
    rounds.push(await inNewBrowser(site, (page) => page.evaluate<Times>(timingScript(address))));
  }
  return rounds;
}

export const ANALYSIS: Benchmark = {
  name: 'comparing',
  async run(datasets) {
    const folder = datasetFolder(datasets, 'warsaw-flat-ble');
    if (!folder) return [];
    const rounds = await withSite((site) => measureRounds(site, folder));
    const medianMs = (key: keyof Times): number => median(rounds.map((times) => times[key]))!;
    const measured = `${formatTime(medianMs('allMs'))}, and ${formatTime(medianMs('quickMs'))} for the quick ones`;
    return [{ work: 'All methods on `warsaw-flat-ble`, from cold', measured }];
  },
};
