import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { csv, rowsOf, surveyTables } from '../src/core/testing/campaigns';
import { textsOf } from '../src/core/testing/xml';
import { simulatedSurvey } from '../src/core/testing/worlds';
import { expect, filesOf, test } from './support/app';
import { accessibilityViolations } from './support/axe';

async function chooseExport(app, what, format) {
  await app.openMenu(app.button(`Export ${what}`));
  await app.button(new RegExp(`^${format}`)).click();
}

async function exported(app, what, format) {
  await app.openMenu(app.button(`Export ${what}`));
  return readFileSync(await app.download(new RegExp(`^${format}`)));
}

const exportedText = async (...choice) => (await exported(...choice)).toString('utf8');

async function openReport(app) {
  await app.tab('Share');
  const path = await app.download('Export report');
  const report = await app.page.context().newPage();
  const requests = [];
  report.on('request', (request) => requests.push(request.url()));
  await report.goto(pathToFileURL(path).href);
  expect(requests).toHaveLength(1);
  return report;
}

/** Fakes the system's share sheet, which a headless browser lacks. `refusal` names its error. */
async function fakeShareSheet(page, refusal = '') {
  await page.evaluate((name) => {
    window.shared = [];
    navigator.canShare = ({ files }) => files[0].type.startsWith('text/');
    navigator.share = async ({ files: [file] }) => {
      window.shared.push([file.name, file.type, (await file.text()).slice(0, 15)]);
      if (name) throw new DOMException('', name);
    };
  }, refusal);
}

test('every table, chart and plan of an analysis can be exported, offline too @slow', async ({
  app,
  page,
  site,
}) => {
  await app.goOffline();
  site.stop();
  await page.reload();
  for (const example of ['Thesis, outdoors', 'Thesis, indoors']) {
    await app.start(example);
    await app.analysed();
    const figure = page.getByRole('img', { name: /^(Chart|Plan)/ });
    const cards = await page.locator('.card', { has: figure.or(page.getByRole('table')) }).all();
    expect(cards.length).toBeGreaterThan(6);
    for (const card of cards) {
      await app.openMenu(card.getByRole('button', { name: /^Export / }));
      if (await card.locator(figure).count()) {
        const svg = readFileSync(await app.download(/^Figure as SVG/), 'utf8');
        expect(textsOf(svg, 'text').some((text) => /\((m|dBm)\)$/.test(text))).toBe(true);
      } else {
        const latex = readFileSync(await app.download(/^Table as LaTeX/), 'utf8');
        const shown = await card.locator('tbody tr').last().locator('> *').first().innerText();
        expect(latex).toContain(`\n${shown.trim()} & `);
      }
    }
    await app.home();
  }
});

test('a chart leaves a dark screen as a white PNG of 600 dpi, and has its table', async ({
  app,
  page,
}) => {
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.start('Thesis, outdoors');
  const png = await exported(app, 'Level against distance', 'Figure as PNG');
  const perMetre = png.readUInt32BE(png.indexOf('pHYs') + 4);
  expect(perMetre * 0.0254).toBeCloseTo(600, 1);
  expect(png.readUInt32BE(16) / perMetre).toBeCloseTo(0.16, 3);
  const coverage = await page.evaluate(async (base64) => {
    const blob = new Blob([Uint8Array.from(atob(base64), (each) => each.charCodeAt(0))]);
    const image = await createImageBitmap(blob);
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    const { data } = context.getImageData(0, 0, image.width, image.height);
    const pixels = new Uint32Array(data.buffer);
    const fractionOf = (abgr) => pixels.filter((pixel) => pixel === abgr).length / pixels.length;
    return { white: fractionOf(0xffffffff), blue: fractionOf(0xffb27200) };
  }, png.toString('base64'));
  expect(coverage.white).toBeGreaterThan(0.9);
  expect(coverage.blue).toBeGreaterThan(0.001);

  await chooseExport(app, 'Level against distance', 'Show the table');
  expect((await app.rows('Level against distance'))[1]).toEqual(['height 0 m', '2', '−49.004']);
  await app.button('Close').click();
  await expect(app.button('Export Level against distance')).toBeFocused();
  expect(await exportedText(app, 'Level against distance', 'Table as CSV')).toContain(
    'Series,True distance (m),Level (dBm)\nheight 0 m,1,-38.002\n',
  );
});

test('a table is copied from the keyboard alone', async ({ app, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await app.start('Thesis, outdoors');
  await app.button('Export Propagation').press('Enter');
  await expect(app.button(/^Copy the table/)).toBeVisible();
  expect(await accessibilityViolations(page)).toEqual([]);
  await page.keyboard.press('ArrowUp');
  await expect(app.button(/^Table as LaTeX/)).toBeFocused();
  await page.keyboard.press('ArrowDown');
  await page.keyboard.press('Enter');
  await expect(app.main.getByText('Copied')).toBeVisible();
  await expect(app.button('Export Propagation')).toBeFocused();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain(
    'height 0 m\t3.780\t1.176\t1.298\t-38.002',
  );
  const html = await page.evaluate(async () => {
    const [item] = await navigator.clipboard.read({ unsanitized: ['text/html'] });
    return (await item.getType('text/html')).text();
  });
  expect(html).toContain('style="mso-number-format');

  await app.button('Export Propagation').press('Enter');
  await page.keyboard.press('Escape');
  await expect(app.button(/^Copy the table/)).toBeHidden();
});

test('a plan is exported as it is zoomed, with its heat map @slow', async ({ app, page }) => {
  await app.start('Thesis, indoors');
  await page.getByLabel('Heat map').selectOption('Level of R1');
  const texts = async () => textsOf(await exportedText(app, 'the plan', 'Figure as SVG'), 'text');
  expect(await texts()).toEqual(
    expect.arrayContaining(['R1’s level on the radio map (dBm)', 'x (m)', 'y (m)', '0', '5']),
  );
  for (let step = 0; step < 4; step++) await app.button('Zoom in').click();
  expect(await texts()).not.toContain('0');
});

test('a floor plan goes into an SVG as PNG, which any viewer shows', async ({ app, page }) => {
  await app.create('Thesis indoor layout');
  await app.choose('Floor plan');
  await page.getByLabel('Floor-plan image').setInputFiles('public/icons/512.png');
  await expect(page.locator('svg image')).toHaveAttribute('href', /^data:image\/webp/);
  expect(await exportedText(app, 'the plan', 'Figure as SVG')).toMatch(
    /<image [^>]*xlink:href="data:image\/png;base64,[^"]{1000}/,
  );
});

test('names that look like code stay text everywhere, and come back unchanged @slow', async ({
  app,
  page,
}) => {
  const names = ['=1+1', '<b>', '<img src=x onerror=alert(1)>'];
  const tables = surveyTables();
  names.forEach((name, index) => {
    tables['samples.csv'] = tables['samples.csv'].replaceAll(`\nP${index},`, `\n${name},`);
  });
  const shownNames = async () => {
    await app.analysed();
    return (await app.rows('Estimates')).slice(0, 3).map(([name]) => name);
  };
  await app.import(filesOf(tables));
  expect(await shownNames()).toEqual(names);
  const before = await app.rows('Estimates');

  const estimates = 'Levels, ranges, positions and errors';
  expect(await exportedText(app, estimates, 'Table as CSV')).toMatch(/\n'=1\+1,.*,-5\d\.\d+,/);
  expect(await exportedText(app, estimates, 'Table as LaTeX')).toContain(
    '\n\\textless{}b\\textgreater{} & ',
  );
  expect(textsOf(await exportedText(app, 'the plan', 'Figure as SVG'), 'title')).toEqual(
    expect.arrayContaining(names),
  );
  const report = await openReport(app);
  for (const name of names) {
    await expect(report.getByRole('cell', { name, exact: true }).first()).toBeVisible();
  }
  for (const each of [page, report]) await expect(each.locator('main img, td b')).toHaveCount(0);
  await report.close();

  const archive = await app.download('Export .baliza file');
  const plain = [await app.download('anchors.csv'), await app.download('samples.csv')];
  for (const files of [archive, plain]) {
    await app.home();
    await app.pick(files);
    if (files === archive) await page.getByLabel('Import a copy').check();
    await app.confirmImport();
    expect(await shownNames()).toEqual(names);
    expect(await app.rows('Estimates')).toEqual(before);
  }
});

test('a name stays text on a crowded plan, where it can still be clicked @slow', async ({
  app,
  page,
}) => {
  const name = '<a id=run>';
  const tables = simulatedSurvey({ calibration: 120 });
  tables['samples.csv'] = tables['samples.csv'].replaceAll('\nP119,', `\n${name},`);
  await app.import(filesOf(tables));
  await app.analysed();
  await page.getByRole('img', { name: /^Plan/ }).locator('circle', { hasText: name }).click();
  await expect(page.getByRole('region', { name: 'Selected point' })).toContainText(name);
  await expect(page.locator('#run')).toHaveCount(0);
});

test('both thesis reports stand alone, are accessible, and fit the width of A4 @slow', async ({
  app,
}) => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  for (const [example, figure] of [
    ['Thesis, outdoors', '3.780'],
    ['Thesis, indoors', '0.710'],
  ]) {
    await app.start(example);
    const report = await openReport(app);
    await expect(report.getByRole('banner')).toContainText(`Baliza ${version}`);
    await expect(report.getByRole('table').first()).toContainText(figure);
    expect(await accessibilityViolations(report)).toEqual([]);
    await report.emulateMedia({ media: 'print' });
    const widestPx = await report
      .locator('table, figure > svg')
      .evaluateAll((all) => Math.max(...all.map((each) => each.getBoundingClientRect().width)));
    expect((widestPx / 96) * 25.4).toBeLessThan(178.1);
    await report.close();
    await app.home();
  }
});

test('a long report can be cancelled @slow', async ({ app }) => {
  await app.import(filesOf(simulatedSurvey({ calibration: 1500 })));
  await app.tab('Share');
  await app.button('Export report').click();
  await app.button('Cancel').click();
  await expect(app.button('Export report')).toBeEnabled();
  await expect.poll(() => app.workers('analysis').length).toBe(0);
});

test('a simulated campaign says so in every export, and its track is not counted as a take @slow', async ({
  app,
}) => {
  await app.start('Simulated indoor campaign');
  await app.choose('200×');
  for (const take of [1, 2]) await app.measure(take);
  await app.tab('Live');
  await app.button('Record a track').click();
  await expect(app.main).toContainText(/\d{3} readings saved/);
  await app.button('Stop the track').click();
  await app.page.getByLabel('Source').selectOption({ index: 1 });
  for (const format of ['Table as CSV', 'Table as LaTeX', 'Figure as SVG']) {
    expect(await exportedText(app, 'Whole track', format), format).toContain('Simulated');
  }

  const report = await openReport(app);
  await expect(app.main).toContainText('in 2 takes and 1 track.');
  await expect(report.getByRole('banner')).toContainText('Simulated data');
  await expect(report.getByRole('heading', { name: 'Tracks' })).toBeVisible();
  const [packet] = rowsOf(readFileSync(await app.download('samples.csv'), 'utf8'));
  expect(packet).toMatchObject({ take: '1', source: 'simulated' });
  for (const column of ['rssi', 'time', 'sequence', 'channel', 'power_dbm', 'packets_sent']) {
    expect(packet[column], column).toMatch(/^-?[\d.]+$/);
  }
});

test.describe('the share sheet', () => {
  const SHARE = /^Share .*ranging\.csv$/;

  test.beforeEach(async ({ app }) => {
    await app.import(filesOf({ 'r.csv': csv('distance,rssi', [[1, -40]]) }));
    await app.analysed();
  });

  test('is offered for the types that the browser allows', async ({ app, page }) => {
    await fakeShareSheet(page);
    await app.tab('Share');
    await app.button(SHARE).click();
    await expect.poll(() => page.evaluate(() => window.shared.length)).toBe(1);
    await app.button(/^Share .*report\.html$/).click();
    await expect
      .poll(() => page.evaluate(() => window.shared))
      .toEqual([
        [expect.stringMatching(/ranging\.csv$/), 'text/csv', 'group,distance,'],
        [expect.stringMatching(/report\.html$/), 'text/html', '<!doctype html>'],
      ]);
    await expect(app.button(/^Share .*\.baliza$/)).toHaveCount(0);
  });

  test('gives way to a download if it refuses, but not if the user closes it', async ({
    app,
    page,
  }) => {
    const downloads = [];
    page.on('download', (download) => downloads.push(download));
    await fakeShareSheet(page, 'AbortError');
    await app.tab('Share');
    await app.button(SHARE).click();
    await expect.poll(() => page.evaluate(() => window.shared.length)).toBe(1);
    await fakeShareSheet(page, 'NotAllowedError');
    expect(readFileSync(await app.download(SHARE), 'utf8')).toContain(',-40,');
    await expect(page.getByText('so it was downloaded')).toBeVisible();
    expect(downloads).toHaveLength(1);
  });

  test('asks for another click if the file took too long to make', async ({ app, page }) => {
    await fakeShareSheet(page);
    await page.evaluate(() =>
      Object.defineProperty(navigator, 'userActivation', { value: { isActive: false } }),
    );
    await app.tab('Share');
    await app.button(SHARE).click();
    await expect(page.getByText('is ready to share')).toBeVisible();
    expect(await page.evaluate(() => window.shared)).toEqual([]);
    await app.button('Share').click();
    await expect.poll(() => page.evaluate(() => window.shared.length)).toBe(1);
  });
});
