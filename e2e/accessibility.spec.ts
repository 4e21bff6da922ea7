import { expect, test } from './support/app';
import { accessibilityViolations } from './support/axe';

const TABS = ['Set up', 'Measure', 'Analyse', 'Live', 'Share'];
const DISPLAYS = [
  { colorScheme: 'light', width: 1366 },
  { colorScheme: 'dark', width: 390 },
];

for (const { colorScheme, width } of DISPLAYS) {
  test.describe(`${colorScheme}, ${width} px wide`, () => {
    test.use({ colorScheme, viewport: { width, height: 800 } });

    test('every screen passes axe and fits the window', async ({ app, page }) => {
      const check = async (screen) => {
        await page.screenshot({ path: test.info().outputPath(`${screen}.png`) });
        expect.soft(await accessibilityViolations(page), screen).toEqual([]);
        const scrollWidth = await page.evaluate(() => document.documentElement.scrollWidth);
        expect.soft(scrollWidth, screen).toBe(width);
      };
      for (const simulation of ['Simulated indoor campaign', 'Simulated outdoor campaign']) {
        await expect(app.button('New campaign')).toBeVisible();
        await check('Home');
        await app.start(simulation);
        await app.choose('200×');
        for (const take of [1, 2, 3]) await app.measure(take);
        for (const tab of TABS) {
          await app.tab(tab);
          if (tab === 'Analyse') await app.analysed();
          await check(`${tab} of ${simulation}`);
        }
        await app.home();
      }
      await app.button('New campaign').click();
      await check('New campaign');
      await page.keyboard.press('Escape');

      for (const kind of ['ranging', 'positioning']) {
        await app.create(`Empty ${kind} campaign`);
        for (const tab of TABS) {
          await app.tab(tab);
          // An empty screen must offer a next step.
          await expect(app.main).toContainText(/Go to|Add |Connect|Export/);
          await check(`${tab} of an empty ${kind} campaign`);
        }
        await app.home();
      }
      for (const name of ['outdoor', 'boards', 'accuracy', 'sharing']) {
        await page.evaluate((hash) => (location.hash = hash), `#/manual/${name}`);
        await expect(app.dialog).toBeVisible();
        await check(`The manual on ${name}`);
      }
    });
  });
}
