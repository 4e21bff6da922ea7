// Varying an analysis, and comparisons that cannot be made.
import { PLACES, csv, surveyTables } from '../src/core/testing/campaigns';
import { expect, filesOf, test } from './support/app';
import { accessibilityViolations } from './support/axe';

test('campaigns of two kinds are not compared', async ({ app, page }) => {
  for (const example of ['Thesis, indoors', 'Thesis, outdoors']) {
    await app.start(example);
    await app.home();
  }
  for (const site of ['indoors', 'outdoors']) {
    await page.getByLabel(`Compare Thesis, ${site}`).check();
  }
  await page.getByRole('link', { name: 'Compare 2 campaigns' }).click();
  await expect(app.main).toContainText('cannot be compared. Choose campaigns of one kind.');
});

test('an analysis is varied, swept, and joined by a method of one’s own', async ({ app, page }) => {
  await app.import(filesOf(surveyTables()));
  await app.analysed();
  await app.unfold('Vary the analysis');
  const estimates = PLACES.map(([x, y], index) => [`P${index}`, x + 0.3, y + 0.4]);
  await app.pick(filesOf({ 'Mine.csv': csv('point,x,y', [...estimates, ['P9', 1, 1]]) }));
  await expect(app.main).toContainText('“P9”, but the campaign has no such point');
  await app.pick(filesOf({ 'Mine.csv': csv('point,x,y', estimates) }));
  await expect(page.getByRole('row', { name: /Mine \(imported\)/ })).toContainText('0.5');

  await page.getByLabel('Points to hold out').selectOption({ index: 2 });
  await app.type('Number of folds', 3);
  await app.type('LANDMARC: k', 2);
  await page
    .getByRole('row', { name: /LANDMARC, k = 2/ })
    .getByRole('radio')
    .check();
  await app.unfold('Sweep a setting');
  await page.getByLabel(/^Plot the error/).selectOption({ index: 1 });
  await expect(app.main).toContainText('picked on the points that are scored');
  expect(await accessibilityViolations(page)).toEqual([]);

  await app.tab('Share');
  await expect(app.main.locator('code', { hasText: 'baliza analyse' })).toContainText(
    '--set method=landmarc --set protocol=k-folds --set folds=3 --set landmarc.k=2',
  );
  await app.tab('Set up');
  await page.getByLabel(/^Set the roles/).selectOption('Every third a test');
  await app.tab('Analyse');
  await app.unfold('Vary the analysis');
  await page.getByLabel('Points to hold out').selectOption({ index: 0 });
  await expect(app.main).toContainText('over 2 points');
});
