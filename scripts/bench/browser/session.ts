// The built app in a browser with a profile on disk, and measurements of its time, memory and storage.
import { mkdtempSync, readFileSync, readdirSync, rmSync, statSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type Locator, type Page, chromium } from '@playwright/test';
import { sum } from '../../../src/core/maths/statistics';
import { findBrowser } from '../../find-program';
import { serve } from '../../server.js';

export interface Site {
  url: string;
  /** For profiles and files. It is removed afterwards. */
  folder: string;
}

const TIMEOUT_MS = 600_000;

export async function withSite<T>(work: (site: Site) => Promise<T>): Promise<T> {
  const server = await serve('dist', 0);
  const folder = mkdtempSync(join(tmpdir(), 'baliza-bench-'));
  try {
    return await work({
      url: `http://localhost:${(server.address() as AddressInfo).port}/`,
      folder,
    });
  } finally {
    server.close().closeAllConnections();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

/** Starts a browser on Home. A profile keeps its campaigns from one call to the next. */
export async function withPage<T>(
  { url, folder }: Site,
  profile: string,
  work: (page: Page) => Promise<T>,
  initScript = '',
): Promise<T> {
  const context = await chromium.launchPersistentContext(join(folder, profile), {
    executablePath: findBrowser(),
    viewport: { width: 1366, height: 900 },
    args: ['--js-flags=--expose-gc'],
  });
  try {
    context.setDefaultTimeout(TIMEOUT_MS);
    if (initScript) await context.addInitScript(initScript);
    const page = context.pages()[0]!;
    await page.goto(url);
    await button(page, 'New campaign').waitFor();
    return await work(page);
  } finally {
    await context.close();
  }
}

export function button(page: Page, name: string | RegExp): Locator {
  return page.getByRole('button', { name, exact: true });
}

export function goTo(page: Page, tab: string): Promise<void> {
  return page.getByRole('navigation').getByRole('link', { name: tab }).click();
}

/** Clicks, and times in the page until the frame in which a script's condition first holds. */
export async function msUntil(target: Locator, condition: string): Promise<number> {
  const page = target.page();
  await target.waitFor();
  await page.evaluate(`void (window.timed = new Promise((resolve) =>
    addEventListener('click', ({ timeStamp }) => {
      const check = () => (${condition})
        ? setTimeout(() => resolve(performance.now() - timeStamp))
        : requestAnimationFrame(check);
      setTimeout(() => requestAnimationFrame(check));
    }, { capture: true, once: true })))`);
  await target.click();
  return page.evaluate<number>('window.timed');
}

export const ANALYSED = `document.querySelector('#data-in-use') &&
  !document.querySelector('.progress progress, .stack[aria-busy=true]')`;

/** Returns the time from the click on Import until the campaign is stored. */
export async function importFiles(page: Page, paths: string[]): Promise<number> {
  await page.locator('input[type=file]').setInputFiles(paths);
  return msUntil(button(page, 'Import'), `!document.querySelector('dialog[open]')`);
}

/** The page's process, which holds its workers too: now (`VmRSS`) or at its peak (`VmHWM`). Linux only. */
export async function residentMB(page: Page, field: 'VmRSS' | 'VmHWM'): Promise<number> {
  const session = await page.context().browser()!.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const kibibytes = processInfo
    .filter(({ type }) => type === 'renderer')
    .map(({ id }) => readFileSync(`/proc/${id}/status`, 'utf8'))
    .map((status) => Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)![1]));
  return (Math.max(...kibibytes) * 1024) / 1e6;
}

/** The size of a profile's IndexedDB files, with its browser closed. */
export function storedBytes({ folder }: Site, profile: string): number {
  const root = join(folder, profile, 'Default');
  return sum(
    readdirSync(root, { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile() && entry.parentPath.includes('IndexedDB'))
      .map((entry) => statSync(join(entry.parentPath, entry.name)).size),
  );
}

/** Collects the page's tasks of over 50 ms in `window.longTasks`. */
export const WATCH_TASKS = `window.longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration)))
    .observe({ type: 'longtask' })`;

export function describeTasks(tasksMs: number[]): string {
  return tasksMs.length === 0
    ? 'no task over 50 ms'
    : `${tasksMs.length} over 50 ms, up to ${Math.max(...tasksMs)} ms`;
}
