import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sum } from 'd3-array';
import { workbook } from '../src/core/testing/file-makers';
import { EXPECTED, SAMPLES, isFolder } from '../src/core/testing/sample-files';
import { App, expect, filesOf, test } from './support/app';
import { accessibilityViolations } from './support/axe';
import { inDatabase } from './support/known-source';

const HAVE_OTHER_SENDERS = [
  'esp8266-scan.log',
  'mixed-sensor-rows.txt',
  'tap.pcap',
  'two-tags.csv',
  'rotating-address.csv',
  'tag-out-of-range',
];

const campaigns = (app: App) =>
  app.page.getByRole('list', { name: 'Your campaigns' }).getByRole('listitem');
const importSummary = (app: App) => app.page.getByRole('list', { name: 'What is imported' });
const importButton = (app: App) => app.dialog.getByRole('button', { name: 'Import', exact: true });

/** How many records each store of the database holds. */
const recordCounts = (app: App) =>
  inDatabase(app.page, async (database, result) => {
    const counts = {};
    for (const name of ['campaigns', 'recordings', 'chunks', 'staged']) {
      counts[name] = await result(database.transaction(name).objectStore(name).count());
    }
    return counts;
  });
const NOTHING = { campaigns: 0, recordings: 0, chunks: 0, staged: 0 };

function largeTable(rows: number, tail = '') {
  const path = test.info().outputPath('large.csv');
  const lines = Array.from(
    { length: 1000 },
    (_, index) => `${1 + (index % 20)},${-40 - (index % 20) - ((index * 7) % 31)}\n`,
  );
  writeFileSync(path, `distance,rssi\n${lines.join('').repeat(rows / 1000)}${tail}`);
  return path;
}

async function pickFolder(app: App, folder: string) {
  const [chooser] = await Promise.all([
    app.page.waitForEvent('filechooser'),
    app.button(/^Import a folder/).click(),
  ]);
  await chooser.setFiles(folder);
}

/** The mean level of all the files in the preview, from each one's count and mean. */
async function previewedMeanDbm(app: App) {
  const rows = (await app.rows('Files')).map((cells) =>
    cells.slice(-2).map((cell) => Number(cell.replace('−', '-').replace(',', ''))),
  );
  const heard = rows.filter(([count, meanDbm]) => count > 0 && meanDbm < 0);
  return sum(heard, ([count, meanDbm]) => count * meanDbm) / sum(heard, ([count]) => count);
}

test('every sample file gives its expected result @slow', async ({ app }) => {
  for (const [name, { readings, meanRssiDbm, refused, answer }] of EXPECTED) {
    await test.step(name, async () => {
      const path = join(SAMPLES, name);
      await (isFolder(name) ? pickFolder(app, path) : app.pick(path));
      if (refused) {
        await expect(app.dialog).toContainText('holds no RSSI');
        await expect(importButton(app)).toBeDisabled();
        return app.button('Cancel').click();
      }
      if (answer) await app.button(answer).click();
      await expect(importButton(app)).toBeEnabled();
      await expect(importSummary(app)).toContainText(`: ${readings} readings`);
      // Where other senders were heard, a file's mean is that of the tag alone.
      if (!HAVE_OTHER_SENDERS.includes(name)) {
        expect(await previewedMeanDbm(app)).toBeCloseTo(meanRssiDbm, 2);
      }
      await app.confirmImport();
      await app.tab('Share');
      await expect(app.main).toContainText(`${readings} readings`);
      await app.home();
    });
  }
});

test('a folder of raw logs is asked about once, and corrected in the preview', async ({
  app,
  page,
}) => {
  const folder = test.info().outputPath('Pitch');
  mkdirSync(folder);
  const logs = { '1m.log': 28, '2m.log': 22, 'far.log': 16 };
  for (const [name, raw] of Object.entries(logs)) {
    writeFileSync(join(folder, name), `boot\nrssi=${raw}\nrssi=${raw}\n`);
  }
  writeFileSync(join(folder, 'README.txt'), 'rssi=-1');
  await pickFolder(app, folder);
  await expect(app.dialog).toContainText('run from 16 to 28, which is not like dBm');
  await expect(importButton(app)).toBeDisabled();
  await app.button('Raw, CC2530 (73 dB)').click();
  await app.type('Distance of far.log (m)', 4);
  await expect(importSummary(app)).toContainText(
    '“Pitch”, a ranging campaign: 6 readings in 3 takes',
  );
  expect(await app.rows('Unused rows')).toEqual(
    Object.keys(logs).map((name) => [`Pitch/${name}`, '1', 'it holds no reading', '1']),
  );
  for (const colorScheme of ['light', 'dark'] as const) {
    await page.emulateMedia({ colorScheme });
    expect(await accessibilityViolations(page)).toEqual([]);
  }
  await app.confirmImport();
  await expect
    .poll(async () => (await app.rows('Propagation'))[0]?.[1])
    .toBe((0.6 / Math.log10(2)).toFixed(2));
});

test('pasted text has its columns and units corrected', async ({ app, page }) => {
  await expect(app.button('Import files')).toBeVisible();
  await page.evaluate(() => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', 'Steg\tPegel\n100\t-45\n1000\t-70\n');
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  });
  await page.getByLabel('Steg holds').selectOption('Distance');
  await page.getByLabel('Unit of Steg').selectOption('cm');
  await expect(importSummary(app)).toContainText('2 points');
  await app.confirmImport();
  await expect.poll(async () => (await app.rows('Propagation'))[0]?.[1]).toBe('2.50');
});

test('a table is corrected in the preview, and its recipe serves the next one @slow', async ({
  app,
  page,
}) => {
  const day = (atTenDbm: number) =>
    `Messung\nSteg~Pegel~Funk\n1~-40~a\n10~${atTenDbm}~a\n1~-48~b\n10~-90~b\n`;
  await app.pick(filesOf({ 'monday.txt': day(-65) }));
  await app.button('Choose a separator instead').click();
  await page.getByRole('combobox', { name: 'Separator' }).selectOption('Another…');
  await app.type('Separator’s text', '~');
  await app.type('Header is on line', 2);
  await page.getByLabel('Steg holds').selectOption('Distance');
  await page.getByLabel('Pegel holds').selectOption('Level');
  await page.getByLabel('Choose rows by a column').selectOption('Funk');
  await page.getByRole('group', { name: 'Rows by Funk' }).getByLabel('a', { exact: true }).check();
  await expect(importSummary(app)).toContainText('2 readings in 2 takes');
  await app.download('Save the recipe');
  await app.confirmImport();
  await expect.poll(async () => (await app.rows('Propagation'))[0]?.[1]).toBe('2.50');
  await page.getByRole('radio', { name: 'Files' }).click();
  await expect(app.main).toContainText(/Used: 2 of \d rows/);

  await app.home();
  await app.pick(filesOf({ 'tuesday.txt': day(-70) }));
  await app.button('Use this recipe').click();
  await expect(importSummary(app)).toContainText('2 readings in 2 takes');
  await app.confirmImport();
  await expect.poll(async () => (await app.rows('Propagation'))[0]?.[1]).toBe('3.00');
});

test('typing replaces a value that the preview has just filled in @slow', async ({ app, page }) => {
  await app.pick(filesOf({ 'monday.txt': 'Messung\nSteg~Pegel\n1~-40\n10~-65\n' }));
  await app.button('Choose a separator instead').click();
  await page.getByRole('combobox', { name: 'Separator' }).selectOption('Another…');
  await page.getByLabel('Separator’s text').fill('~');
  const header = page.getByLabel('Header is on line');
  await header.focus();
  await expect(header).toHaveValue('2');
  await page.keyboard.type('1');
  await expect(header).toHaveValue('1');
});

test('each condition is analysed by itself @slow', async ({ app, page }) => {
  const rows = 'ble,1,-50\nble,10,-70\nwifi,1,-30\nwifi,10,-60';
  await app.import(filesOf({ 'radios.csv': `condition,distance,rssi\n${rows}` }));
  await expect.poll(async () => (await app.rows('Propagation'))[0]?.[1]).toBe('2.00');
  await page.getByRole('combobox', { name: 'Condition' }).selectOption('wifi');
  await expect(app.main).toContainText('from 2 readings of wifi');
  await expect.poll(async () => (await app.rows('Propagation'))[0]?.[1]).toBe('3.00');
});

test('an unknown log is pointed out, and its places are asked for', async ({ app, page }) => {
  await app.pick(
    filesOf({
      'desk.log': ['K1', 'K2', 'K3'].map((name) => `heard from ${name} at 60 ok\n`).join(''),
    }),
  );
  const tokens = page.getByRole('group', { name: 'Sample line' }).getByRole('button');
  for (const index of [4, 2]) await tokens.nth(index).click();
  await app.button('Use this pattern').click();
  await expect(importSummary(app)).toContainText(
    '3 readings in 1 take, with 1 point and 3 anchors',
  );
  await app.confirmImport();
  await expect(page.getByText('Now enter the positions of the anchors')).toBeVisible();
  await expect(page.getByLabel('x of K1 (m)')).toBeVisible();
});

test('files are added to a campaign, and recognised the second time', async ({ app, page }) => {
  const first = filesOf({ 'pitch.csv': 'distance,rssi\n1,-40\n2,-46' });
  const second = {
    name: 'more.xlsx',
    mimeType: '',
    buffer: Buffer.from(
      workbook({
        '4m': [
          ['Distance', 'RSSI'],
          [4, -52],
          [4, -52],
        ],
      }),
    ),
  };
  await app.import(first);
  await app.home();
  await app.pick(first);
  await expect(app.dialog).toContainText('“pitch” already has 2 recordings from these files');
  await app.button('Cancel').click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    app.button('Add files to pitch').click(),
  ]);
  await chooser.setFiles([...first, second]);
  await expect(importSummary(app)).toContainText('Adds 2 readings in 1 take to “pitch”');
  await app.confirmImport();
  await expect(app.main).toContainText('from 4 readings');
  expect(await recordCounts(app)).toEqual({ campaigns: 1, recordings: 3, chunks: 3, staged: 0 });
});

test('two people’s halves are merged @slow', async ({ app, browser, site }) => {
  await app.start('Simulated outdoor campaign');
  await app.measure(1);
  await app.tab('Share');
  const colleague = new App(await browser.newPage());
  await colleague.page.goto(site.url);
  await colleague.pick(await app.download('Export .baliza file'));
  await colleague.tab('Measure');
  await colleague.page.keyboard.press('s');
  await colleague.measure(2);
  await app.tab('Measure');
  await app.measure(2);
  await colleague.tab('Share');
  await app.home();
  await app.pick(await colleague.download('Export .baliza file'));
  await app.button('Add what is new to it').click();
  await expect(app.dialog).toContainText('already has 1 take of these');
  await app.confirmImport();
  await app.tab('Measure');
  await expect(app.main).toContainText(/3 of \d+ measured/);
  await colleague.page.close();
});

test('a backup restores every campaign, and Home shows what has changed since @slow', async ({
  app,
  browser,
  site,
}) => {
  for (const [name, distanceM] of Object.entries({ 'a.csv': 2, 'b.csv': 3 })) {
    await app.import(filesOf({ [name]: `distance,rssi\n1,-40\n${distanceM},-50` }));
    await app.home();
  }
  await expect(campaigns(app)).toContainText(['Not exported', 'Not exported']);
  const backup = await app.download('Back up all');
  await expect(app.main).not.toContainText('Not exported');
  await app.button('Rename a').click();
  await app.type('Name', 'Renamed');
  await expect(campaigns(app).filter({ hasText: 'Changed since export' })).toContainText([
    'Renamed',
  ]);

  await app.pick(backup);
  await expect(app.dialog).toContainText('“b” is here already');
  await expect(importSummary(app).getByRole('listitem')).toContainText(['“a”']);
  await app.button('Cancel').click();
  await campaigns(app)
    .getByRole('link', { name: /^Renamed/ })
    .click();
  await app.tab('Share');
  await app.download('Export .baliza file');
  await app.home();
  await expect(campaigns(app)).toHaveCount(2);
  await expect(app.main).not.toContainText('Changed since export');

  const elsewhere = new App(await browser.newPage());
  await elsewhere.page.goto(site.url);
  await elsewhere.import(backup);
  await expect(campaigns(elsewhere)).toContainText([
    /^\s*b .*2 recordings/,
    /^\s*a .*2 recordings/,
  ]);
  await elsewhere.page.close();
});

test('a large import that is cancelled, cut off or refused leaves nothing behind @slow', async ({
  app,
  page,
}) => {
  const path = largeTable(12e6);
  for (const stop of [() => app.button('Cancel').click(), () => page.reload()]) {
    await app.pick(path);
    await expect(app.dialog).toContainText('from the first part');
    await importButton(app).click();
    await expect(page.getByRole('progressbar', { name: 'Importing' })).toBeVisible();
    await expect
      .poll(async () => (await recordCounts(app)).chunks, { intervals: [50] })
      .toBeGreaterThan(0);
    await stop();
    await expect.poll(() => recordCounts(app)).toEqual(NOTHING);
  }
  await app.pick(largeTable(1e6, '"never closed,-50\n'));
  await importButton(app).click();
  await expect(page.getByRole('alert')).toContainText('Line 1000002');
  expect(await recordCounts(app)).toEqual(NOTHING);
});

test('a row that is skipped past the preview is reported at the end @slow', async ({ app }) => {
  await app.pick(largeTable(1e6, '2,oops\n'));
  await importButton(app).click();
  await expect
    .poll(() => app.rows('Unused rows'))
    .toEqual([['1', 'rssi is “oops”, not a number', '1000002']]);
  await app.button('Go on').click();
  await expect(app.main).toContainText('from 1,000,000 readings');
});

test('the installed app opens a .baliza file @slow', async ({ app, page, browser, site }) => {
  const manifest = await (await page.request.get(`${site.url}manifest.webmanifest`)).json();
  expect(Object.values(manifest.file_handlers[0].accept)).toEqual([['.baliza']]);
  await app.start('Thesis, outdoors');
  await app.tab('Share');
  const bytes = [...readFileSync(await app.download('Export .baliza file'))];
  const launched = await browser.newPage();
  // A headless browser cannot install the app, so the test hands the file to the launch queue.
  await launched.addInitScript((content) => {
    const files = [{ getFile: async () => new File([Uint8Array.from(content)], 'c.baliza') }];
    LaunchQueue.prototype.setConsumer = (consume) => consume({ files });
  }, bytes);
  await launched.goto(site.url);
  await expect(launched.getByRole('main')).toContainText('Ranging, from 28,000 readings');
  await launched.close();
});
