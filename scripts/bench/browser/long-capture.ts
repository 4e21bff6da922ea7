// What a recording costs in memory over hours.
import type { Page } from '@playwright/test';
import type { Benchmark } from '../harness/benchmark';
import { fakePorts, setUpRoom } from './fake-ports';
import { CORNERS } from './noisy-tables';
import { button, goTo, residentMB, withPage, withSite } from './session';

const HOURS = 8;
const SPEED = 200;
const HOUR_MS = 3_600_000;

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
              measured: `${hourlyMB.map((size) => size.toFixed(0)).join(', ')} MB, hour by hour; ${readings.toLocaleString('en')} readings`,
            },
          ];
        },
        fakePorts(CORNERS, 1),
      ),
    ),
};
