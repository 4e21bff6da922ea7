// Importing, opening, analysing and exporting campaigns of 100,000 to 10 million readings.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Page } from '@playwright/test';
import { median } from '../../../src/core/maths/statistics';
import type { Benchmark, Figure } from '../harness/benchmark';
import { positioningFiles, rangingFiles } from './noisy-tables';
import {
  type Site,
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

type Kind = 'positioning' | 'ranging';
type Run = Record<
  | 'papaMs'
  | 'importMs'
  | 'openMs'
  | 'analysisMs'
  | 'changeMs'
  | 'exportMs'
  | 'tableMs'
  | 'peakMB'
  | 'bytesPerReading',
  number
>;

const ROUNDS = 3;

async function medianOf(measure: () => Promise<number>): Promise<number> {
  const values: number[] = [];
  while (values.length < ROUNDS) values.push(await measure());
  return median(values)!;
}

async function papaMs(page: Page, path: string): Promise<number> {
  await page.goto('about:blank');
  await page.setContent('<input type="file">');
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('papaparse') });
  await page.locator('input').setInputFiles(path);
  return page.evaluate<number>(`new Promise((resolve) => {
    const startMs = performance.now();
    const complete = () => resolve(performance.now() - startMs);
    Papa.parse(document.querySelector('input').files[0], { chunk() {}, complete });
  })`);
}

async function downloadMs(page: Page, name: string): Promise<number> {
  await button(page, name).waitFor();
  const startMs = performance.now();
  const [download] = await Promise.all([page.waitForEvent('download'), button(page, name).click()]);
  await download.path();
  const tookMs = performance.now() - startMs;
  await download.delete();
  return tookMs;
}

/** The slowest change: one that has the packets read for the first time, or every model fitted again. */
async function changeMs(page: Page, kind: Kind): Promise<number> {
  if (kind === 'ranging') await page.getByRole('radio', { name: /^Points/ }).click();
  const [setting, undo] =
    kind === 'ranging'
      ? [page.getByRole('switch').nth(3), page.getByRole('switch').nth(3)]
      : [page.getByRole('radio', { name: 'First 50' }), page.getByRole('radio', { name: 'All' })];
  const tookMs = await msUntil(setting, ANALYSED);
  await msUntil(undo, ANALYSED);
  return tookMs;
}

async function measure(site: Site, kind: Kind, readings: number): Promise<Run> {
  const profile = `${kind}-${readings}`;
  const write = kind === 'ranging' ? rangingFiles : positioningFiles;
  const paths = write(join(site.folder, 'files'), readings);
  const peerMs = await withPage(site, 'peer', (page) => papaMs(page, paths[0]!));
  const run = await withPage(site, profile, async (page) => {
    const importMs = await importFiles(page, paths);
    const fromHome = async (condition: string): Promise<number> => {
      await page.getByRole('link', { name: 'Baliza' }).click();
      return msUntil(page.getByRole('main').getByRole('link').first(), condition);
    };
    const openMs = await medianOf(() =>
      fromHome(`document.querySelector('h1')?.innerText === 'Analyse'`),
    );
    const analysisMs = await medianOf(() => fromHome(ANALYSED));
    const slowestChangeMs = await medianOf(() =>
      fromHome(ANALYSED).then(() => changeMs(page, kind)),
    );
    await goTo(page, 'Share');
    const exportMs = await downloadMs(page, 'Export .baliza file');
    const tableMs = await downloadMs(page, kind === 'ranging' ? 'ranging.csv' : 'samples.csv');
    const peakMB = await residentMB(page, 'VmHWM');
    return { importMs, openMs, analysisMs, changeMs: slowestChangeMs, exportMs, tableMs, peakMB };
  });
  return { ...run, papaMs: peerMs, bytesPerReading: storedBytes(site, profile) / readings };
}

const formatTime = (ms: number): string =>
  ms < 1000 ? `${ms.toFixed(0)} ms` : `${(ms / 1000).toFixed(1)} s`;
const formatRatio = (ms: number, otherMs: number): string =>
  `${formatTime(ms)} against ${formatTime(otherMs)}: ${(ms / otherMs).toFixed(1)}×`;

function figuresOf(kind: Kind, small: Run, medium: Run, large: Run): Figure[] {
  const timesThatScale = {
    import: 'importMs',
    analysis: 'analysisMs',
    'export as .baliza': 'exportMs',
    'export as CSV': 'tableMs',
  } as const;
  return [
    {
      work: 'changing a setting at 1 million readings',
      target: 'Under 500 ms',
      measured: formatTime(medium.changeMs),
      met: medium.changeMs < 500,
    },
    {
      work: 'opening 10 million readings',
      target: '2× the time for 100,000, or under 100 ms',
      measured: formatRatio(large.openMs, small.openMs),
      met: large.openMs < Math.max(100, 2 * small.openMs),
    },
    {
      work: 'importing a CSV of 10 million readings',
      target: '2× Papa Parse (a `File`, an empty `chunk` callback, else defaults)',
      measured: formatRatio(large.importMs, large.papaMs),
      met: large.importMs <= 2 * large.papaMs,
    },
    ...Object.entries(timesThatScale).map(([work, key]) => ({
      work: `${work} of 10 million readings`,
      target: '12× the time for 1 million',
      measured: formatRatio(large[key], medium[key]),
      met: large[key] <= 12 * medium[key],
    })),
    {
      work: 'peak resident memory through all of these',
      target: '350 MB',
      measured: `${large.peakMB.toFixed(0)} MB`,
      met: large.peakMB <= 350,
    },
    {
      work: 'storage for an import',
      target: '16 bytes a reading',
      measured: `${large.bytesPerReading.toFixed(1)} bytes`,
      met: large.bytesPerReading <= 16,
    },
  ].map((figure) => ({
    ...figure,
    work: `${kind === 'ranging' ? 'Ranging' : 'Positioning'}: ${figure.work}`,
  }));
}

export const SIZE_BENCHMARKS = (['positioning', 'ranging'] as const).map((kind): Benchmark => ({
  name: `large-${kind}`,
  run: () =>
    withSite(async (site) =>
      figuresOf(
        kind,
        await measure(site, kind, 1e5),
        await measure(site, kind, 1e6),
        await measure(site, kind, 1e7),
      ),
    ),
}));
