import { readFileSync } from 'node:fs';
import { App, expect, test } from './support/app';

const file = (name, content) => ({
  name,
  mimeType: 'application/octet-stream',
  buffer: Buffer.from(content),
});
const names = (app) => app.page.getByRole('list', { name: 'Your campaigns' }).locator('b');

test('a campaign is renamed, duplicated, deleted with undo and repeated', async ({ app, page }) => {
  await app.start('Thesis, indoors');
  await app.home();
  await app.button('Rename Thesis, indoors').click();
  await app.type('Name', 'Hall');
  await app.button('Duplicate Hall').click();
  await expect(names(app)).toHaveText(['Hall (copy)', 'Hall']);
  await app.button('Delete Hall').click();
  await expect(names(app)).toHaveText(['Hall (copy)']);
  await app.button('Undo').click();
  await expect(names(app)).toHaveText(['Hall (copy)', 'Hall']);
  await page.getByRole('link', { name: /^Hall \(copy\)/ }).click();
  await expect(app.main).toContainText('0.654 m');

  await app.home();
  await app.create('Repeat an earlier campaign');
  await expect(app.main).toContainText('4 anchors and 14 points');
  await app.tab('Analyse');
  await expect(app.main).toContainText('There are no readings yet');
});

test('bad files are refused with their cause, and leave nothing behind', async ({ app, page }) => {
  await app.start('Thesis, outdoors');
  await app.tab('Share');
  const archive = readFileSync(await app.download('Export .baliza file'));
  await app.home();
  await app.pick([file('whole.baliza', archive), file('cut.baliza', archive.subarray(0, -200))]);
  await expect(page.getByRole('alert')).toContainText('cut.baliza is damaged: it is cut short');
  await page.keyboard.press('Escape');
  await app.pick(file('notes.csv', 'when,what\n1,2'));
  await expect(app.dialog).toContainText('notes.csv lacks the columns of a table');
  await page.reload();
  await expect(names(app)).toHaveCount(1);
});

test('a dropped table is imported, and its skipped rows are reported', async ({ app, page }) => {
  await expect(app.button('Import files')).toBeVisible();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(['distance;rssi\n2;-52,53\n4;oops\n8;-67,58'], 'pitch.csv'));
    return transfer;
  });
  await app.main.dispatchEvent('drop', { dataTransfer });
  await expect
    .poll(() => app.rows('Unused rows'))
    .toEqual([['1', 'rssi is “oops”, not a number', '3']]);
  await page.keyboard.press('Enter');
  await expect(app.main).toContainText(
    'No point lies near 1 m, so the level at 1 m comes from a least-squares fit',
  );
  expect((await app.rows('Propagation'))[0][1]).toBe('2.50');
});

test('impossible geometry is named in Set up, and a removal can be undone', async ({
  app,
  page,
}) => {
  await app.create('Thesis indoor layout');
  await app.type('x of R2 (m)', 'five');
  await expect(page.getByRole('alert')).toHaveText('Type a number of metres.');
  await app.type('x of R2 (m)', 0);
  await expect(app.main).toContainText('R1 and R2 share a place');
  await app.button('Remove R2').click();
  await expect(app.main).toContainText('3 anchors');
  await app.button('Undo').click();
  await expect(app.main).toContainText('4 anchors');
});

test('a campaign can be opened in a second tab once the first has closed', async ({
  app,
  page,
  context,
}) => {
  await app.create('Empty ranging campaign');
  const other = new App(await context.newPage());
  await other.page.goto(page.url());
  await expect(other.main).toContainText('open in another tab');
  await other.home();
  await page.close();
  await other.page.getByRole('link', { name: /^Test/ }).click();
  await expect(other.main).toContainText('Ranging with 1 anchor');
});
