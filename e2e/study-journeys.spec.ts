// From a study's files to the table and the figures of a paper.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { writeThreeRooms } from '../src/core/testing/three-rooms';
import { expect, test } from './support/app';
import { look } from './support/look';

const baliza = (...args) =>
  execFileSync('node', ['scripts/launch.js', ...args], { encoding: 'utf8' });

test('a published study becomes one table and one figure, as the command makes them', async ({
  app,
  page,
}, info) => {
  const rooms = writeThreeRooms(info.outputPath('rooms'));
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    app.button(/^Import a folder/).click(),
  ]);
  await chooser.setFiles(rooms);
  await expect(app.dialog.getByRole('button', { name: 'Import', exact: true })).toBeEnabled();
  await look(page, 'study-import');
  await app.confirmImport();
  await app.button('Compare them').click();
  const table = page.getByRole('table', { name: /^Methods against conditions/ });
  await expect(table.locator('tbody tr').first().locator('td')).toHaveCount(9, { timeout: 60_000 });
  await look(page, 'study-compare');

  const files = [
    await app.export('Methods against conditions', 'Table as LaTeX'),
    await app.export('Distribution', 'Figure as SVG'),
  ];
  const out = info.outputPath('results');
  expect(baliza('analyse', rooms, '--out', out)).toContain('== Comparison ==');
  for (const file of files) {
    expect(readFileSync(file, 'utf8')).toBe(readFileSync(join(out, basename(file)), 'utf8'));
  }

  await app.choose('Bars');
  await page.getByLabel('A link’s level').selectOption('The median');
  await expect(app.main.locator('code')).toContainText('--set statistic=median --figure bars');
  await app.openMenu(app.button(/^Export Mean error by condition/));
  await app.button(/^Adjust the figure/).click();
  await app.dialog.getByLabel('Title of the y axis').fill('Erro médio (m)');
  await app.dialog.getByRole('checkbox').nth(1).uncheck();
  await look(page, 'study-bars');
  await app.choose('One column');
  expect(readFileSync(await app.download('Figure as SVG'), 'utf8')).toMatch(
    /width="84.93mm"[^]*Erro médio/,
  );
});
