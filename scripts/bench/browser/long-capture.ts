// What a recording costs in memory over hours, and on disk afterwards.
import type { Page } from '@playwright/test';
import type { Benchmark } from '../harness/benchmark';
import { fakePorts, setUpRoom } from './fake-ports';
import { CORNERS } from './noisy-tables';
import { button, goTo, residentMB, storedBytes, withPage, withSite } from './session';

const HOURS = 8;
const SPEED = 200;
const HOUR_MS = 3_600_000;
const TAKE_S = 120;

async function startTrack(page: Page): Promise<void> {
  await goTo(page, 'Live');
  await button(page, 'Record a track').click();
}

/** Returns how many readings it has. */
async function stopTrack(page: Page): Promise<number> {
  const saved = await page.getByText(/readings saved/).innerText();
  await button(page, 'Stop the track').click();
  await button(page, 'Record a track').waitFor();
  return Number(/([\d,]+) readings/.exec(saved)![1]!.replaceAll(',', ''));
}

async function residentAfterGcMB(page: Page): Promise<number> {
  for (const thread of [page, ...page.workers()]) await (thread as Page).evaluate('gc()');
  await page.waitForTimeout(300);
  return residentMB(page, 'VmRSS');
}

export const EIGHT_HOURS: Benchmark = {
  name: 'eight-hours',
  run: () =>
    withSite((site) =>
      withPage(
        site,
        'long',
        async (page) => {
          await setUpRoom(page, site, CORNERS);
          await startTrack(page);
          await page.evaluate(`speedUp(${SPEED})`);
          const startMs = performance.now();
          const hourlyMB: number[] = [];
          for (let hour = 1; hour <= HOURS; hour++) {
            const hourEndMs = startMs + (hour * HOUR_MS) / SPEED;
            await page.waitForTimeout(hourEndMs - performance.now());
            hourlyMB.push(await residentAfterGcMB(page));
          }
          const readings = await stopTrack(page);
          return [
            {
              work: `Eight hours of four boards in Live, played ${SPEED}× fast`,
              target: 'Resident memory grows by under 10 % after the second hour',
              measured: `${hourlyMB.map((size) => size.toFixed(0)).join(', ')} MB, hour by hour; ${readings.toLocaleString('en')} readings`,
              met: hourlyMB.at(-1)! < 1.1 * hourlyMB[1]!,
            },
          ];
        },
        fakePorts(CORNERS, 1),
      ),
    ),
};

export const TAKE_STORAGE: Benchmark = {
  name: 'take-storage',
  run: () =>
    withSite(async (site) => {
      const visit = <T>(work: (page: Page) => Promise<T>): Promise<T> =>
        withPage(site, 'take', work, fakePorts(CORNERS, 1));
      let bytesBefore = 0;
      const readings = await visit(async (page) => {
        await setUpRoom(page, site, CORNERS);
        await startTrack(page);
        bytesBefore = storedBytes(site, 'take');
        await page.waitForTimeout(1000 * TAKE_S);
        return stopTrack(page);
      });
      await visit((page) => page.waitForTimeout(5000));
      const bytesPerReading = (storedBytes(site, 'take') - bytesBefore) / readings;
      return [
        {
          work: `Storage for a finished recording: four boards at 10 packets a second, for ${TAKE_S} s`,
          target: '16 bytes a reading',
          measured: `${bytesPerReading.toFixed(1)} bytes`,
          met: bytesPerReading <= 16,
        },
      ];
    }),
};
