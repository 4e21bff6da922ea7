import { type Page, expect } from '@playwright/test';
import { accessibilityViolations } from './axe';

const VIEWS = [
  { width: 1440, height: 900, colorScheme: 'light' },
  { width: 1440, height: 900, colorScheme: 'dark' },
  { width: 390, height: 844, colorScheme: 'dark' },
  { width: 390, height: 844, colorScheme: 'light' },
] as const;

async function savePicture(page: Page, path: string) {
  await page.evaluate(() => scrollTo(0, 0));
  await page.screenshot({ path, fullPage: !(await page.locator('dialog[open]').count()) });
}

/**
 * Checks the screen on a laptop and on a phone, light and dark: axe finds nothing, and the page does
 * not scroll sideways. If `SHOTS` names a folder, each view is also saved there as a picture.
 */
export async function look(page: Page, name: string) {
  const viewport = page.viewportSize();
  for (const { width, height, colorScheme } of VIEWS) {
    const view = `${name}-${width}-${colorScheme}`;
    await page.setViewportSize({ width, height });
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await expect
      .configure({ soft: true })
      .poll(() => page.evaluate(() => document.documentElement.scrollWidth), view)
      .toBeLessThanOrEqual(width);
    expect.soft(await accessibilityViolations(page), view).toEqual([]);
    if (process.env.SHOTS) await savePicture(page, `${process.env.SHOTS}/${view}.png`);
  }
  await page.setViewportSize(viewport);
}
