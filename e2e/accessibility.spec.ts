import { type App, expect, test } from './support/app';
import { accessibilityViolations } from './support/axe';

const TABS = ['Set up', 'Measure', 'Analyse', 'Live', 'Share'];
const DISPLAYS = [
  { colorScheme: 'light', width: 1366, tag: [] },
  { colorScheme: 'dark', width: 390, tag: ['@slow'] },
];

async function checkScreen({ page }: App, screen: string) {
  await page.screenshot({ path: test.info().outputPath(`${screen}.png`) });
  expect.soft(await accessibilityViolations(page), screen).toEqual([]);
  const scrollWidth = await page.evaluate(() => document.documentElement.scrollWidth);
  expect.soft(scrollWidth, screen).toBe(page.viewportSize().width);
}

for (const { colorScheme, width, tag } of DISPLAYS) {
  test.describe(`${colorScheme}, ${width} px wide`, { tag }, () => {
    test.use({ colorScheme, viewport: { width, height: 800 } });

    test('every screen passes axe and fits the window', async ({ app }) => {
      for (const simulation of ['Simulated indoor campaign', 'Simulated outdoor campaign']) {
        await expect(app.button('New campaign')).toBeVisible();
        await checkScreen(app, 'Home');
        await app.start(simulation);
        await app.choose('200×');
        for (const take of [1, 2, 3]) await app.measure(take);
        for (const tab of TABS) {
          await app.tab(tab);
          if (tab === 'Analyse') await app.analysed();
          await checkScreen(app, `${tab} of ${simulation}`);
        }
        await app.home();
      }
      await app.button('New campaign').click();
      await checkScreen(app, 'New campaign');
    });

    test('empty screens and the manual pass axe and fit the window @slow', async ({
      app,
      page,
    }) => {
      for (const kind of ['ranging', 'positioning']) {
        await app.create(`Empty ${kind} campaign`);
        for (const tab of TABS) {
          await app.tab(tab);
          // An empty screen must offer a next step.
          await expect(app.main).toContainText(/Go to|Add |Connect|Export/);
          await checkScreen(app, `${tab} of an empty ${kind} campaign`);
        }
        await app.home();
      }
      for (const name of ['outdoor', 'boards', 'accuracy', 'sharing']) {
        await page.evaluate((hash) => (location.hash = hash), `#/manual/${name}`);
        await expect(app.dialog).toBeVisible();
        await checkScreen(app, `The manual on ${name}`);
      }
    });
  });
}
