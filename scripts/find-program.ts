import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from '@playwright/test';

const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'];

export function findOnPath(name: string): string | undefined {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)])
    .find((path) => existsSync(path));
}

/** The `CHROME_PATH` setting, else a Chrome or Chromium on `PATH`, else Playwright's download. */
export function findBrowser(): string | undefined {
  if (process.env.CHROME_PATH) return process.env.CHROME_PATH;
  return [...BROWSER_NAMES, 'chrome']
    .map(findOnPath)
    .concat(chromium.executablePath())
    .find((path) => path !== undefined && existsSync(path));
}
