// Whether import and export cost in proportion to the readings, however these are divided into takes
// and links. It counts CPU time, which a busy machine changes less than it does the time of day.
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { range } from 'd3-array';
import { gaussian, seededRandom } from '../../../src/core/maths/numerics/random';
import { sum } from '../../../src/core/maths/statistics';
import type { Benchmark, Figure } from '../harness/benchmark';
import { type Site, WATCH_TASKS, button, residentMB, withPage, withSite } from './session';

const READINGS = 100_000;

interface Cost {
  cpuS: number;
  peakMB: number;
}

/** Of all the browser's processes, since the database is not in the page's. */
async function cpuS(page: Page): Promise<number> {
  const session = await page.context().browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  return sum(processInfo.filter(({ type }) => type !== 'GPU').map(({ cpuTime }) => cpuTime));
}

async function costOf(page: Page, work: () => Promise<unknown>): Promise<Cost> {
  const startS = await cpuS(page);
  await work();
  return { cpuS: (await cpuS(page)) - startS, peakMB: await residentMB(page, 'VmHWM') };
}

/** Each point is one take, with one link for each anchor. */
function writeSurvey(path: string, points: number, anchors: number, packets: number): string {
  const random = seededRandom(1);
  writeFileSync(path, `point,x,y,${range(anchors).map((anchor) => `RSSI A${anchor}`)}\n`);
  for (const point of range(points)) {
    const levels = (): number[] => range(anchors).map(() => Math.round(-70 + 5 * gaussian(random)));
    const rows = range(packets).map(
      () => `P${point},${point % 100},${Math.floor(point / 100)},${levels()}\n`,
    );
    appendFileSync(path, rows.join(''));
  }
  return path;
}

/** From the choice of the file until it is stored. The page is kept from opening the campaign. */
function importCost(site: Site, profile: string, path: string): Promise<Cost & { url: string }> {
  const stayOnHome = `void (window.opened = new Promise((resolve) =>
    navigation.addEventListener('navigate', (event) => {
      event.preventDefault();
      resolve(event.destination.url);
    })))`;
  return withPage(site, profile, async (page) => {
    await page.evaluate(stayOnHome);
    const cost = await costOf(page, async () => {
      await page.locator('input[type=file]').setInputFiles(path);
      if (!path.endsWith('.baliza')) await button(page, 'Import').click();
      await page.evaluate('window.opened');
    });
    return { ...cost, url: await page.evaluate<string>('window.opened') };
  });
}

interface RoundTrip {
  table: Cost;
  exported: Cost;
  archive: Cost;
  /** The page's longest task while it loads the campaign, opens Share and exports. */
  longestTaskMs: number;
}

async function roundTrip(site: Site, name: string, path: string): Promise<RoundTrip> {
  const table = await importCost(site, name, path);
  const archivePath = join(site.folder, `${name}.baliza`);
  const share = await withPage(site, name, async (page) => {
    await page.evaluate(WATCH_TASKS);
    await page.evaluate(`location.href = '${table.url.replace(/\w+$/, 'share')}'`);
    const exportButton = button(page, 'Export .baliza file');
    await exportButton.waitFor();
    const exported = await costOf(page, async () => {
      const [download] = await Promise.all([page.waitForEvent('download'), exportButton.click()]);
      await download.saveAs(archivePath);
    });
    return { exported, longestTaskMs: await page.evaluate<number>('Math.max(0, ...longTasks)') };
  });
  return { table, ...share, archive: await importCost(site, `${name} again`, archivePath) };
}

const STEPS = {
  table: 'Importing a table of',
  exported: 'Exporting',
  archive: 'Importing a .baliza file of',
} as const;
const STEP_KEYS = Object.keys(STEPS) as (keyof typeof STEPS)[];

export const MANY_TAKES: Benchmark = {
  name: 'many-takes',
  run: () =>
    withSite(async (site) => {
      const inTakes = (takes: number): Promise<RoundTrip> => {
        const path = join(site.folder, `${takes}.csv`);
        return roundTrip(site, `${takes}`, writeSurvey(path, takes, 2, READINGS / takes / 2));
      };
      const few = await inTakes(20);
      const many = await inTakes(10_000);
      return STEP_KEYS.map((step): Figure => {
        const ratio = many[step].cpuS / few[step].cpuS;
        return {
          work: `${STEPS[step]} 100,000 readings in 10,000 takes`,
          target: '3× the CPU time for 20 takes',
          measured: `${many[step].cpuS.toFixed(1)} against ${few[step].cpuS.toFixed(1)} s: ${ratio.toFixed(1)}×`,
          met: ratio <= 3,
        };
      });
    }),
};

export const MANY_LINKS: Benchmark = {
  name: 'many-links',
  run: () =>
    withSite(async (site) => {
      const path = writeSurvey(join(site.folder, 'links.csv'), 10_300, 100, 1);
      const trip = await roundTrip(site, 'links', path);
      const figures = STEP_KEYS.map((step): Figure => ({
        work: `${STEPS[step]} 10,300 points × 100 anchors`,
        target: '700 MB',
        measured: `${trip[step].peakMB.toFixed(0)} MB, in ${trip[step].cpuS.toFixed(0)} s of CPU time`,
        met: trip[step].peakMB <= 700,
      }));
      const responsiveness = {
        work: 'Loading them into Share, and exporting',
        target: 'No task over 1 s',
        measured: `${trip.longestTaskMs.toFixed(0)} ms`,
        met: trip.longestTaskMs <= 1000,
      };
      return [...figures, responsiveness];
    }),
};
