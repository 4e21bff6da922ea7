import { createHash } from 'node:crypto';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type Locator, type Page, test as base, expect } from '@playwright/test';
import { serve } from '../../scripts/server.js';

/** An analysis is bound by the CPU, so it takes several times as long on a busy machine. */
const ANALYSIS_TIMEOUT_MS = 180_000;

/** Drives Baliza by the names that a user sees. */
export class App {
  constructor(readonly page: Page) {}

  button(name: string | RegExp) {
    return this.page.getByRole('button', { name, exact: typeof name === 'string' });
  }

  get strip() {
    return this.page.getByRole('region', { name: 'Boards' });
  }

  get stage() {
    return this.page.getByRole('region', { name: 'Next take' });
  }

  get lastTake() {
    return this.page.getByRole('region', { name: 'Last take' });
  }

  get answer() {
    return this.page.getByRole('region', { name: 'Result' });
  }

  get main() {
    return this.page.getByRole('main');
  }

  async tab(name: string) {
    await this.page.getByRole('navigation').getByRole('link', { name }).click();
    await expect(this.page.getByRole('heading', { level: 1, name })).toBeAttached();
  }

  async home() {
    await this.page.getByRole('link', { name: 'Baliza' }).click();
    await expect(this.button('New campaign')).toBeVisible();
  }

  /** Starts one of Home's examples or simulations. */
  async start(name: string) {
    await this.button(new RegExp(`^${name}`)).click();
    await expect(this.page.getByRole('navigation')).toBeVisible();
  }

  async create(template: string, { name = 'Test', simulated = false } = {}) {
    await this.button('New campaign').click();
    await this.page.getByLabel('Name', { exact: true }).fill(name);
    await this.choose(template);
    await this.page.getByLabel('Use simulated boards').setChecked(simulated);
    await this.button('Create').click();
    await expect(this.page.getByRole('heading', { name: 'Set up' })).toBeVisible();
  }

  async choose(name: string | RegExp) {
    await this.page.getByRole('radio', { name }).click();
  }

  async type(label: string, text: string | number) {
    const field = this.page.getByLabel(label, { exact: true });
    await field.fill(String(text));
    await field.press('Enter');
  }

  async addDistances(toM: number) {
    await this.button('Add points').click();
    await this.type('To (m)', toM);
  }

  /** Presses the space bar once a take can start. */
  async record() {
    await expect(this.button(/^(Record|Arm for|Resume)/)).toBeEnabled();
    await this.page.keyboard.press('Space');
  }

  async measure(takeNumber: number) {
    await this.record();
    await expect(this.lastTake).toContainText(`Take ${takeNumber}:`);
  }

  /** Waits for the analysis to finish, and for any follow-up job that its result starts. */
  async analysed() {
    const timeout = ANALYSIS_TIMEOUT_MS;
    await expect(this.main.getByRole('heading', { name: 'Data in use' })).toBeVisible({ timeout });
    await expect(this.main.locator('progress, [aria-busy=true]')).toHaveCount(0, { timeout });
  }

  /** The cells of a table's body, row by row. */
  rows(name: string) {
    return this.page
      .getByRole('table', { name, exact: true })
      .locator('tbody tr')
      .evaluateAll((rows) =>
        rows.map((row) => [...row.children].map((cell) => cell.textContent.trim())),
      );
  }

  async download(button: string | RegExp) {
    const [download] = await Promise.all([
      this.page.waitForEvent('download'),
      this.button(button).click(),
    ]);
    const path = base.info().outputPath(download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  /**
   * Opens an export menu clear of the strip. Playwright would otherwise scroll to an item and click
   * where it was, since the menu follows its button only a frame later.
   */
  async openMenu(button: Locator) {
    await button.evaluate((element) => element.scrollIntoView({ block: 'start' }));
    await button.click();
  }

  /** Saves a table or a figure from its export menu, and gives the file's path. */
  async export(name: string, format: string) {
    await this.openMenu(this.button(new RegExp(`^Export ${name}`)));
    return this.download(new RegExp(`^${format}`));
  }

  /** Opens a part that is folded away. */
  async unfold(summary: string) {
    await this.page.locator('summary', { hasText: summary }).click();
  }

  get dialog() {
    return this.page.getByRole('dialog');
  }

  async pick(files: Parameters<Page['setInputFiles']>[1]) {
    await this.page.locator('input[type=file]').setInputFiles(files);
  }

  /** Accepts the import dialog's preview, and waits for the import to finish. */
  async confirmImport() {
    await this.dialog.getByRole('button', { name: 'Import', exact: true }).click();
    await expect(this.dialog).toBeHidden({ timeout: 60_000 });
  }

  async import(files: Parameters<Page['setInputFiles']>[1]) {
    await this.pick(files);
    await this.confirmImport();
  }

  async expectTagNear(xM: number, yM: number, withinM: number) {
    const errorM = async () => {
      const [firstTag = []] = await this.rows('Tags');
      const [, shownX, shownY] = firstTag;
      return Math.hypot(Number(shownX) - xM, Number(shownY) - yM);
    };
    await expect.poll(errorM).toBeLessThan(withinM);
  }

  /** The running web workers whose script has this name, such as "capture". */
  workers(name: string) {
    return this.page.workers().filter((worker) => worker.url().includes(`/${name}-`));
  }

  async goOffline() {
    await this.page.waitForFunction(() => navigator.serviceWorker.controller);
    await this.page.context().setOffline(true);
  }
}

export const filesOf = (tables: Record<string, string>) =>
  Object.entries(tables).map(([name, text]) => ({
    name,
    mimeType: 'text/csv',
    buffer: Buffer.from(text),
  }));

/**
 * The hashes of the inline styles that give a copied table its number formats in Excel. The browser
 * reports each as a policy violation, but still puts it on the clipboard.
 */
const COPIED_STYLES = ['\\@', '0', '0.0', '0.00', '0.000'].map((format) =>
  createHash('sha256').update(`mso-number-format:"${format}"`).digest('base64'),
);

/** Collects a page's uncaught errors and Content Security Policy violations. */
export function watchForErrors(page: Page) {
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.stack ?? error.message));
  page.on('console', (line) => {
    const text = line.text();
    const isCopiedStyle = COPIED_STYLES.some((hash) => text.includes(hash));
    if (/Content Security Policy/.test(text) && !isCopiedStyle) errors.push(text);
  });
  return errors;
}

export const test = base.extend<{
  initScript: string;
  app: App;
  site: { url: string; stop(): void };
}>({
  initScript: ['', { option: true }],
  // The build is served from a sub-path, as a static host might.
  // eslint-disable-next-line no-empty-pattern
  site: async ({}, use) => {
    const root = mkdtempSync(join(tmpdir(), 'baliza-site-'));
    symlinkSync(resolve('dist'), join(root, 'baliza'), 'junction');
    const server = await serve(root, 0);
    const stop = () => server.close().closeAllConnections();
    await use({ url: `http://localhost:${server.address().port}/baliza/`, stop });
    stop();
    rmSync(root, { recursive: true });
  },
  app: async ({ page, site, initScript }, use) => {
    if (initScript) await page.addInitScript(initScript);
    const errors = watchForErrors(page);
    await page.goto(site.url);
    await use(new App(page));
    expect(errors).toEqual([]);
  },
});

export { expect };
