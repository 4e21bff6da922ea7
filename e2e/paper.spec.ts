// From a published study's files to the table and the figures of a paper.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { PLACES, csv, surveyTables } from '../src/core/testing/campaigns';
import { writeThreeRooms } from '../src/core/testing/three-rooms';
import { expect, filesOf, test } from './support/app';
import { look } from './support/look';

const baliza = (...args) =>
  execFileSync('node', ['scripts/launch.js', ...args], { encoding: 'utf8' });

async function exported(app, name, format) {
  await app.button(new RegExp(`^Export ${name}`)).click();
  return app.download(new RegExp(`^${format}`));
}

test('three rooms and three radios become one table and one figure, as the command makes them', async ({
  app,
  page,
}, info) => {
  test.slow();
  const rooms = writeThreeRooms(info.outputPath('rooms'));
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    app.button(/folder/i).click(),
  ]);
  await chooser.setFiles(rooms);
  await expect(app.dialog.getByRole('button', { name: 'Import', exact: true })).toBeEnabled();
  await look(page, 'paper-import');
  await app.confirmImport();
  await app.button('Compare them').click();
  const table = page.getByRole('table', { name: /^Methods against conditions/ });
  await expect(table.locator('tbody tr').first().locator('td')).toHaveCount(9, { timeout: 60_000 });
  await look(page, 'paper-compare');

  const files = [
    await exported(app, 'Methods against conditions', 'Table as LaTeX'),
    await exported(app, 'Distribution', 'Figure as SVG'),
  ];
  const out = info.outputPath('results');
  expect(baliza('analyse', rooms, '--out', out)).toContain('== Comparison ==');
  for (const file of files) {
    expect(readFileSync(file, 'utf8')).toBe(readFileSync(join(out, basename(file)), 'utf8'));
  }

  await app.choose('Bars');
  await page.getByLabel('A link’s level').selectOption('The median');
  await expect(app.main.locator('code')).toContainText('--set statistic=median --figure bars');
  await app.button(/^Export Mean error by condition/).click();
  await app.button(/^Adjust the figure/).click();
  await app.dialog.getByLabel('Title of the y axis').fill('Erro médio (m)');
  await app.dialog.getByRole('checkbox').nth(1).uncheck();
  await look(page, 'paper-bars');
  await app.choose('One column');
  expect(readFileSync(await app.download('Figure as SVG'), 'utf8')).toMatch(
    /width="84.93mm"[^]*Erro médio/,
  );
});

test('campaigns of two kinds are not compared', async ({ app, page }) => {
  for (const example of ['Thesis, indoors', 'Thesis, outdoors']) {
    await app.start(example);
    await app.home();
  }
  for (const site of ['indoors', 'outdoors']) {
    await page.getByLabel(`Compare Thesis, ${site}`).check();
  }
  await look(page, 'paper-home');
  await page.getByRole('link', { name: 'Compare 2 campaigns' }).click();
  await expect(app.main).toContainText('cannot be compared. Choose campaigns of one kind.');
});

test('an analysis is varied, swept, and joined by a method of one’s own', async ({ app, page }) => {
  await app.import(filesOf(surveyTables()));
  await app.analysed();
  await page.getByText('Vary the analysis').click();
  const estimates = PLACES.map(([x, y], index) => [`P${index}`, x + 0.3, y + 0.4]);
  await app.pick(filesOf({ 'Mine.csv': csv('point,x,y', [...estimates, ['P9', 1, 1]]) }));
  await expect(app.main).toContainText('“P9”, but the campaign has no such point');
  await app.pick(filesOf({ 'Mine.csv': csv('point,x,y', estimates) }));
  await expect(page.getByRole('row', { name: /Mine \(imported\)/ })).toContainText('0.50');

  await page.getByLabel('Points to hold out').selectOption({ index: 2 });
  await app.type('Number of folds', 3);
  await app.type('LANDMARC: k', 2);
  await page
    .getByRole('row', { name: /LANDMARC, k = 2/ })
    .getByRole('radio')
    .check();
  await page.getByText('Sweep a setting').click();
  await page.getByLabel(/^Plot the error/).selectOption({ index: 1 });
  await expect(app.main).toContainText('picked on the points that are scored');
  await look(page, 'paper-vary');

  await app.tab('Share');
  await expect(app.main.locator('code', { hasText: 'baliza analyse' })).toContainText(
    '--set method=landmarc --set protocol=k-folds --set folds=3 --set landmarc.k=2',
  );
  await look(page, 'paper-share');
  await app.tab('Set up');
  await page.getByLabel(/^Set the roles/).selectOption('Every third a test');
  await look(page, 'paper-roles');
  await app.tab('Analyse');
  await page.getByText('Vary the analysis').click();
  await page.getByLabel('Points to hold out').selectOption({ index: 0 });
  await expect(app.main).toContainText('of 2 points');
});
