// Live under load. Only the ports are fakes.
import type { Page } from '@playwright/test';
import { range } from 'd3-array';
import { quantile } from '../../../src/core/maths/statistics';
import type { Benchmark, Figure } from '../harness/benchmark';
import { fakePorts, setUpRoom } from './fake-ports';
import { WATCH_TASKS, button, describeTasks, goTo, withPage, withSite } from './session';

const TAGS = 10;
const SECONDS = 30;
const TAGS_PER_PAGE = 8;
const ANCHORS = range(24).map((index) => [4 * (index % 6), 5 * Math.floor(index / 6)] as const);

// A fix is on screen once the frame that holds it has been painted.
const MEASURE_DELAYS = `new Promise((resolve) => {
  const delaysMs = [];
  new MutationObserver((changes) => {
    const heardMs = Math.min(...changes.map(({ target }) => Number(target.dataset.heardMs)));
    requestAnimationFrame(() => setTimeout(() => delaysMs.push(performance.now() - heardMs)));
  }).observe(document.querySelector('table[aria-label=Tags]'), { subtree: true, attributeFilter: ['data-heard-ms'] });
  setTimeout(() => resolve(delaysMs), ${SECONDS * 1000});
})`;

/** Watches Live, which must be following a tag already. */
export async function delaysOf(page: Page, load: string): Promise<Figure> {
  await page.waitForTimeout(3000);
  await page.evaluate(WATCH_TASKS);
  const delaysMs = await page.evaluate<number[]>(MEASURE_DELAYS);
  const tasksMs = await page.evaluate<number[]>('longTasks');
  const medianMs = quantile(delaysMs, 0.5)!;
  const worstMs = Math.max(...delaysMs);
  return {
    work: `Live with ${load}, for ${SECONDS} s`,
    measured: `Median ${medianMs.toFixed(0)} ms, worst ${worstMs.toFixed(0)} ms; ${describeTasks(tasksMs)}`,
  };
}

export const LIVE: Benchmark = {
  name: 'live',
  run: () =>
    withSite((site) =>
      withPage(
        site,
        'live',
        async (page) => {
          await setUpRoom(page, site, ANCHORS);
          const radios = page.locator('.card', { hasText: 'Radios heard' });
          for (const tag of range(TAGS)) {
            if (tag === TAGS_PER_PAGE) {
              await radios.getByRole('button', { name: 'Next page' }).click();
            }
            await page
              .getByLabel(`Use T${tag} as`)
              .selectOption(tag === 0 ? 'The tag' : 'Another tag');
          }
          await goTo(page, 'Live');
          await button(page, `T${TAGS - 1}`).waitFor();
          return [
            await delaysOf(
              page,
              `${ANCHORS.length} boards and ${TAGS} tags at 10 packets a second`,
            ),
          ];
        },
        fakePorts(ANCHORS, TAGS),
      ),
    ),
};
