import { readFileSync } from 'node:fs';
import { App, expect, filesOf, test } from './support/app';
import { accessibilityViolations } from './support/axe';

const SURVEY = {
  'anchors.csv': 'anchor,x,y\nA,0,0\nB,10,0\nC,5,8',
  'samples.csv': 'point,x,y,anchor,rssi\nP,2,2,A,-50\nP,2,2,B,-60\nP,2,2,C,-58',
};

async function editAndExport(app: App, edits: Record<string, number>) {
  await app.tab('Set up');
  for (const [label, value] of Object.entries(edits)) await app.type(label, value);
  await app.tab('Share');
  return app.download('Export .baliza file');
}

test('a merge takes what one side changed, and asks about what both did @slow', async ({
  app,
  page,
  browser,
  site,
}) => {
  await app.import(filesOf(SURVEY));
  const colleague = new App(await browser.newPage());
  await colleague.page.goto(site.url);
  await colleague.pick(await editAndExport(app, {}));
  await editAndExport(app, { 'x of B (m)': 11, 'x of C (m)': 6 });
  const theirs = await editAndExport(colleague, { 'x of A (m)': 0.05, 'x of B (m)': 12 });
  await colleague.page.close();

  await app.home();
  await app.pick(theirs);
  await app.button('Add what is new to it').click();
  await expect(app.dialog).toContainText('Anchor B: position. Both changed it.');
  await expect(app.dialog).toContainText('1 change taken from the file, and 1 kept from here');
  await expect(app.button('Import')).toBeDisabled();
  expect(await accessibilityViolations(page)).toEqual([]);
  await app.choose(/In the file: x 12 m/);
  await app.confirmImport();
  await app.tab('Set up');
  for (const [name, xM] of Object.entries({ A: '0.05', B: '12', C: '6' })) {
    await expect(page.getByLabel(`x of ${name} (m)`)).toHaveValue(xM);
  }

  await app.home();
  await app.pick(theirs);
  await app.button('Add what is new to it').click();
  await expect(app.dialog).toContainText('Adds 0 readings');
  await expect(app.button('Import')).toBeEnabled();
});

test('a log that has grown is counted once @slow', async ({ app }) => {
  const start = 'distance,rssi\n1,-40\n1,-41\n2,-46\n';
  await app.import(filesOf({ 'pitch.csv': start }));
  await app.home();
  await app.pick(filesOf({ 'pitch.csv': `${start}2,-47\n4,-52\n` }));
  await app.button('Add what is new to it').click();
  await expect(app.dialog).toContainText('Adds 2 readings');
  await app.confirmImport();
  await expect(app.main).toContainText('from 5 readings');
});

test('a backup that is cut short restores what is sound, and says why @slow', async ({
  app,
  browser,
  site,
}) => {
  for (const name of ['a', 'b']) {
    await app.import(
      filesOf({ [`${name}.csv`]: `distance,rssi\n1,-40\n${name.charCodeAt(0)},-80` }),
    );
    await app.home();
  }
  const buffer = readFileSync(await app.download('Back up all')).subarray(0, -600);
  const elsewhere = new App(await browser.newPage());
  await elsewhere.page.goto(site.url);
  await elsewhere.pick({ name: 'backup.zip', mimeType: '', buffer });
  await expect(elsewhere.dialog).toContainText('2-a.baliza is damaged: it is cut short');
  await elsewhere.confirmImport();
  await expect(elsewhere.main).toContainText('from 2 readings');
  await elsewhere.page.close();
});
