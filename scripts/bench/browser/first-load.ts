import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import type { Page } from '@playwright/test';
import { sum } from '../../../src/core/maths/statistics';
import type { Benchmark } from '../harness/benchmark';
import { button, withPage, withSite } from './session';

/** Home is shown and clicked with every script refused but those that the page itself names. */
async function scriptsOfHome(page: Page): Promise<string[]> {
  const entryScripts = readFileSync('dist/index.html', 'utf8').match(/\/assets\/[^"]+\.js/g)!;
  await page.route('**/assets/*.js', (route) =>
    entryScripts.includes(new URL(route.request().url()).pathname)
      ? route.continue()
      : route.abort(),
  );
  await page.evaluate('navigator.serviceWorker.ready.then((worker) => worker.unregister())');
  await page.reload();
  await button(page, 'New campaign').click();
  await page.getByRole('dialog').waitFor();
  return entryScripts;
}

export const FIRST_LOAD: Benchmark = {
  name: 'first-load',
  async run() {
    const paths = await withSite((site) => withPage(site, 'new', scriptsOfHome));
    const kilobytes = sum(paths.map((path) => gzipSync(readFileSync(`dist${path}`)).length)) / 1000;
    return [
      {
        work: 'Gzipped script before Home is usable',
        measured: `${kilobytes.toFixed(0)} kB`,
      },
    ];
  },
};
