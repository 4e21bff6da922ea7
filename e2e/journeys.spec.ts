// What a new user comes to do, from an empty profile to a result. Each step leaves a screenshot.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { range } from 'd3-array';
import { textsOf } from '../src/core/testing/xml';
import { App } from './support/app';
import { look } from './support/look';
import { png } from './support/png';
import { expect, test } from './support/real-serial';

const screenshot = (page, name) => page.screenshot({ path: test.info().outputPath(`${name}.png`) });
const levelAt = (distanceM, exponent) => Math.round(-40 - 10 * exponent * Math.log10(distanceM));

/** Goes to a control with Tab alone, and presses Enter on it or types into it. */
async function useByKeyboard(target, text?: string | number) {
  const { keyboard } = target.page();
  await expect(target).toBeVisible();
  const isFocused = () => target.evaluate((element) => element === document.activeElement);
  for (let presses = 0; !(await isFocused()); presses++) {
    expect(presses, `Tab reaches ${target}`).toBeLessThan(150);
    const isBeforeFocus = await target.evaluate(
      (element) =>
        element.compareDocumentPosition(document.activeElement) ===
        Node.DOCUMENT_POSITION_FOLLOWING,
    );
    await keyboard.press(isBeforeFocus ? 'Shift+Tab' : 'Tab');
  }
  if (text !== undefined) {
    await keyboard.press('Control+A');
    await keyboard.type(String(text));
  }
  await keyboard.press('Enter');
}

test('with no hardware, one click shows a tag that moves from room to room', async ({
  app,
  page,
}) => {
  await look(page, 'home');
  await app.button('Follow a tag').click();
  const whereabouts = page.getByRole('region', { name: 'Where the tag is' });
  for (const room of ['Living room', 'Kitchen']) {
    await expect(whereabouts).toContainText(room, { timeout: 40_000 });
  }
  await expect(page.getByRole('banner')).toContainText('Simulated');
  await look(page, 'flat');
});

test('the thesis’s example answers first, on a phone too, and says why another method is better', async ({
  app,
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 700 });
  await app.start('Thesis, indoors');
  await expect(page.getByText('0.710 m', { exact: true })).toBeInViewport();
  await expect(app.answer).toContainText(/pulls its estimates 0\.\d+ m towards the middle/);
  await app.answer.getByRole('button', { name: 'Pinned' }).click();
  await expect(page.getByRole('note')).toContainText('typed in or borrowed');
  await page.keyboard.press('Escape');
  await look(page, 'thesis');
  await app.choose('Default blend');
  await expect(app.answer).toContainText('is the mean error of Default blend over 14 points');
  await app.tab('Live');
  await app.button('Simulate a tag here').click();
  await expect.poll(async () => (await app.rows('Tags'))[0]?.[1]).toMatch(/\d/);
});

test('with twelve boards, the strip covers none of the controls of Measure', async ({ app }) => {
  await app.create('Thesis indoor layout', { simulated: true });
  for (let count = 4; count < 12; count++) {
    await app.button('Add an anchor').click();
    await app.type(`x of R${count + 1} (m)`, count);
    await app.type(`y of R${count + 1} (m)`, 3);
  }
  await app.tab('Measure');
  await expect(app.strip.getByRole('button', { name: /dBm/ })).toHaveCount(12);
  const stripTop = (await app.strip.boundingBox()).y;
  for (const name of ['Record', 'Retake', 'Skip', 'Undo']) {
    const { y, height } = await app.button(new RegExp(`^${name}`)).boundingBox();
    expect(y + height, name).toBeLessThanOrEqual(stripTop);
  }
});

test('offline, one board and the keyboard measure 15 distances at two heights', async ({
  rig,
  site,
}) => {
  const { app } = rig;
  const { page } = app;
  const field = (label) => page.getByLabel(label, { exact: true });
  await app.goOffline();
  site.stop();
  await page.reload();
  await useByKeyboard(app.button('Connect a board'));
  await expect(app.strip).toContainText('−60 dBm');
  await useByKeyboard(app.button('New campaign'));
  await page.keyboard.type('Pitch');
  for (const name of ['Tab', 'ArrowDown']) await page.keyboard.press(name);
  await screenshot(page, '1-new');
  await page.keyboard.press('Enter');
  await expect(app.button('Add points')).toBeVisible();
  await screenshot(page, '2-empty');
  for (const [groupIndex, heightM] of [0.5, 1.5].entries()) {
    if (groupIndex > 0) await useByKeyboard(app.button('Add a group'));
    await useByKeyboard(field('Tag height (m)'), heightM);
    await useByKeyboard(app.button('Add points'));
    await useByKeyboard(field('To (m)'), 15);
  }
  await useByKeyboard(field('Packets per point'), 20);
  await screenshot(page, '3-set-up');
  await useByKeyboard(page.getByRole('link', { name: 'Go to Measure' }));

  for (const [groupIndex, exponent] of [3, 2].entries()) {
    for (const distanceM of range(16).slice(1)) {
      await expect(app.stage.getByRole('heading')).toHaveText(`${distanceM} m`);
      await rig.moveTag(levelAt(distanceM, exponent));
      await app.measure(15 * groupIndex + distanceM);
    }
    await screenshot(page, `4-measure-${groupIndex}`);
  }
  await useByKeyboard(page.getByRole('navigation').getByRole('link', { name: 'Analyse' }));
  await app.analysed();
  const exponents = (await app.rows('Propagation')).map((row) => Number(row[1]));
  expect(exponents).toEqual([expect.closeTo(3, 1), expect.closeTo(2, 1)]);

  const exported = async (what, format) => {
    await useByKeyboard(app.button(`Export ${what}`));
    await screenshot(page, `5-export-${format}`);
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      useByKeyboard(app.button(new RegExp(`^${format}`))),
    ]);
    const path = test.info().outputPath(file.suggestedFilename());
    await file.saveAs(path);
    return readFileSync(path, 'utf8');
  };
  const figure = await exported('Level against distance', 'Figure as SVG');
  expect(textsOf(figure, 'text')).toEqual(expect.arrayContaining(['Level (dBm)', 'height 1.5 m']));
  const latex = await exported('Propagation', 'Table as LaTeX');
  // The screen shows two decimals, and the export three.
  const [, exportedExponent] = /height 0\.5 m & (\d\.\d{3}) /.exec(latex);
  expect(Math.abs(exportedExponent - exponents[0])).toBeLessThan(0.0056);
});

test.describe('with four boards', () => {
  test.use({ boardCount: 4 });

  test('a room is planned, surveyed through a lost cable, and a tag followed in it', async ({
    rig,
  }) => {
    const { app, boards } = rig;
    const { page } = app;
    const plan = page.getByRole('img', { name: /^Plan/ });
    const names = ['R1', 'R2', 'R3', 'R4'];
    await app.create('Empty positioning campaign', { name: 'Lab' });
    await screenshot(page, '1-empty');
    await app.choose('Floor plan');
    await page
      .getByLabel('Floor-plan image')
      .setInputFiles({ name: 'lab.png', mimeType: 'image/png', buffer: png(800, 600) });
    const clickOnImage = async (across, up) => {
      const { x, y, width, height } = await plan.locator('image').boundingBox();
      await page.mouse.click(x + across * width, y + (1 - up) * height);
    };
    for (const across of [0.1, 0.9]) await clickOnImage(across, 0.5);
    await screenshot(page, '2-scale');
    await app.type('Distance between the two points (m)', 8);
    await app.choose('Outline');
    await clickOnImage(0.02, 0.02);
    await clickOnImage(0.98, 0.02);
    await clickOnImage(0.98, 0.98);
    await clickOnImage(0.02, 0.98);
    await app.button('Finish the outline').click();
    await app.unfold('Planner');
    await app.type('Anchors to place', 4);
    await app.button('Suggest a layout').click();
    await app.button('Add points').click();
    await expect(page.getByLabel('To x (m)')).toHaveValue('9');
    const grid = { 'From x': 2, 'From y': 2, 'To x': 8, 'To y': 6, Step: 2 };
    for (const [label, value] of Object.entries(grid)) {
      await page.getByLabel(`${label} (m)`).fill(String(value));
    }
    await app.button('Add 12 points').click();
    await screenshot(page, '3-planned');
    await app.type('Packets per point', 30);
    await rig.connectAll();
    await rig.bindByTag(names);

    const valueOf = async (label) =>
      Number(await page.getByLabel(label, { exact: true }).inputValue());
    const anchors = [];
    for (const name of names) {
      anchors.push([await valueOf(`x of ${name} (m)`), await valueOf(`y of ${name} (m)`)]);
    }
    const levelsAt = (xM, yM) =>
      anchors.map(([x, y]) => levelAt(Math.hypot(x - xM, y - yM, 0.5), 2.5));
    await app.tab('Measure');
    for (const take of range(13).slice(1)) {
      const [, xM, yM] = /x ([\d.]+) m, y ([\d.]+) m/.exec(await app.stage.innerText());
      await rig.moveTag(...levelsAt(xM, yM));
      if (take === 5) {
        await boards[2].unplug();
        await expect(app.strip.getByRole('alert')).toContainText('unplugged');
        await screenshot(page, '4-unplugged');
        await boards[2].plugIn();
        await app.button('Connect a board').click();
        await expect(app.strip).toContainText('the board at R3? It hears');
        await screenshot(page, '5-returned');
        await page.keyboard.press('y');
        await rig.moveTag(...levelsAt(xM, yM));
      }
      await app.measure(take);
    }

    await app.tab('Analyse');
    await app.analysed();
    const ranking = await app.rows('Methods');
    const meanErrorM = (method) => {
      const [, cell] = ranking.find(([name]) => name.startsWith(method));
      return Number(/[\d.]+/.exec(cell)[0]);
    };
    expect(meanErrorM('Default blend')).toBeLessThan(meanErrorM('WCL 1/d'));
    await screenshot(page, '6-compared');

    await app.tab('Live');
    rig.setLevels(levelsAt(3, 3));
    await app.expectTagNear(3, 3, 0.8);
    rig.setLevels(levelsAt(7, 5));
    await app.expectTagNear(7, 5, 0.8);
    await screenshot(page, '7-live');
  });
});

test('a folder of old logs is asked about, and becomes a printed report', async ({ app, page }) => {
  const folder = test.info().outputPath('Car park 2019');
  mkdirSync(folder);
  for (const distanceM of [1, 2, 4, 8, 16]) {
    const lines = range(40).map(
      (sequence) => `seq=${sequence} rssi=${levelAt(distanceM, 2) + 73 + (sequence % 3) - 1}`,
    );
    const name = distanceM === 16 ? 'fence.log' : `${distanceM}m.log`;
    writeFileSync(join(folder, name), ['ready', ...lines, ''].join('\r\n'));
  }
  await expect(app.button('New campaign')).toBeVisible();
  const session = await page.context().newCDPSession(page);
  const data = { items: [], files: [folder], dragOperationsMask: 1 };
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', { type, x: 600, y: 300, data });
  }
  await expect(app.dialog).toContainText('Are they raw bytes');
  await expect(app.button('Raw, CC2530 (73 dB)')).toBeFocused();
  await screenshot(page, '1-question');
  await page.keyboard.press('Enter');
  await expect(app.button('Import')).toBeFocused();
  await app.type('Distance of fence.log (m)', 16);
  await expect(app.dialog).toContainText('200 readings in 5 takes');
  await screenshot(page, '2-answered');
  await app.confirmImport();
  await app.analysed();
  expect((await app.rows('Propagation'))[0][1]).toBe((0.6 / Math.log10(2)).toFixed(2));
  await app.tab('Share');
  await expect(app.button('ranging.csv')).toBeVisible();
  await screenshot(page, '3-share');
  await page.goto(pathToFileURL(await app.download('Export report')).href);
  await expect(page.getByRole('heading', { level: 1 })).toContainText('Car park 2019');
  const pdf = await page.pdf({ path: test.info().outputPath('report.pdf'), format: 'A4' });
  expect(pdf.toString('latin1').match(/\/Type \/Page\b/g).length).toBeGreaterThan(1);
});

test('a colleague’s file gives the same numbers on a phone, and goes back changed', async ({
  app,
  browser,
  site,
}) => {
  const resultsOn = async (device: App) => {
    await device.analysed();
    return { methods: await device.rows('Methods'), estimates: await device.rows('Estimates') };
  };
  await app.start('Thesis, indoors');
  const sent = await resultsOn(app);
  expect(sent.methods.length).toBeGreaterThan(10);
  expect(sent.estimates.length).toBeGreaterThan(10);
  await app.tab('Share');
  const file = await app.download('Export .baliza file');

  const page = await browser.newPage({
    viewport: { width: 390, height: 800 },
    isMobile: true,
    hasTouch: true,
  });
  const phone = new App(page);
  await page.goto(site.url);
  await screenshot(page, '1-home');
  await phone.pick(file);
  expect(await resultsOn(phone)).toEqual(sent);
  await screenshot(page, '2-result');
  await page.getByLabel('Use R3').tap();
  await expect.poll(() => resultsOn(phone)).not.toEqual(sent);
  const changed = await resultsOn(phone);
  await screenshot(page, '3-switched-off');
  await phone.tab('Share');
  await screenshot(page, '4-share');
  const returned = await phone.download('Export .baliza file');

  await app.home();
  await app.pick(returned);
  await expect(app.dialog).toContainText('already has 14 recordings');
  await screenshot(app.page, '5-back');
  await app.confirmImport();
  expect(await resultsOn(app)).toEqual(changed);
  await page.close();
});
