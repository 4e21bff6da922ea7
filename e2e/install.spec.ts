import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { serve } from '../scripts/server.js';
import { App, expect, test } from './support/app';
import { runDocumentedExamples, runModule } from './support/documented-examples';

const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
// A user's shell has none of the variables that npm sets for a script.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^npm_(package|lifecycle|config_local)/.test(name),
  ),
);
const npm = (cwd, ...words) =>
  execFileSync('npm', [...words, '--no-audit', '--no-fund', '--prefer-offline'], {
    cwd,
    env,
    stdio: 'pipe',
  });

const INSTALLS = {
  'a tarball'(folder) {
    npm('.', 'pack', '--pack-destination', folder);
    npm(folder, 'install', '--global', '--prefix', folder, `./baliza-${version}.tgz`);
    expect(readdirSync(join(folder, 'lib/node_modules/baliza'))).not.toContain('node_modules');
    // A program finds the library only in its own folder.
    npm(folder, 'install', '--prefix', '.', `./baliza-${version}.tgz`);
    return join(folder, 'bin/baliza');
  },
  'a git URL'(folder) {
    test.skip(!existsSync('.git'), 'This is no git checkout.');
    npm(folder, 'install', '--prefix', '.', `git+${pathToFileURL('.')}`);
    return join(folder, 'node_modules/.bin/baliza');
  },
};

for (const [source, install] of Object.entries(INSTALLS)) {
  test(`installed from ${source}, the app, the command and the library agree @alone`, async ({
    page,
  }) => {
    test.setTimeout(600_000);
    const probe = await serve('dist', 8154).catch(() => null);
    test.skip(!probe && !process.env.CI, 'Port 8154 is in use.');
    probe.close();
    const cwd = mkdtempSync(join(tmpdir(), 'baliza-install-'));
    const command = install(cwd);
    const run = (...flags) => spawnSync(command, flags, { cwd, encoding: 'utf8' });
    expect(run('--version').stdout).toBe(`${version}\n`);
    expect(run('--help').stdout).toContain('Usage: baliza');
    expect(run('--port')).toMatchObject({ status: 2, stderr: expect.stringContaining("'--port'") });

    runDocumentedExamples(cwd, command);
    const { scores } = JSON.parse(run('analyse', '--json', 'site').stdout);
    const program =
      "import * as b from 'baliza'; console.log(JSON.stringify(await b.analyse(await b.openCampaign('site'))))";
    expect(JSON.parse(runModule(cwd, program)).scores).toEqual(scores);

    const server = spawn(command, { cwd });
    try {
      expect(String(await once(server.stdout, 'data'))).toContain('http://localhost:8154');
      expect(run()).toMatchObject({ status: 1, stderr: expect.stringContaining('8154 is taken') });
      await page.goto('http://localhost:8154');
      const app = new App(page);
      await app.start('Thesis, indoors');
      await expect(app.main).toContainText('0.710 m');
      const [[, shownM]] = await app.rows('Methods');
      expect(Number(shownM)).toBeCloseTo(scores[0].meanErrorM, 2);
    } finally {
      server.kill();
      rmSync(cwd, { recursive: true });
    }
  });
}

test('Chromium finds the app installable, and Home offers it', async ({
  playwright,
  launchOptions,
  site,
}) => {
  // Playwright's usual context is incognito, where Chromium installs no app.
  const context = await playwright.chromium.launchPersistentContext('', launchOptions);
  const page = await context.newPage();
  await page.goto(site.url);
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const session = await context.newCDPSession(page);
  expect((await session.send('Page.getInstallabilityErrors')).installabilityErrors).toEqual([]);

  const { data, errors } = await session.send('Page.getAppManifest');
  const { icons, screenshots } = JSON.parse(data);
  expect(errors).toEqual([]);
  expect(icons.at(-1).purpose).toBe('maskable');
  expect(new Set(screenshots.map((each) => each.form_factor))).toEqual(new Set(['wide', 'narrow']));
  for (const { src, sizes } of [...icons, ...screenshots]) {
    const response = await page.request.get(site.url + src);
    const png = await response.body();
    expect(`${png.readUInt32BE(16)}x${png.readUInt32BE(20)}`, src).toBe(sizes);
  }
  const install = new App(page).button('Install');
  await install.click();
  await expect(install).toBeHidden();
  await context.close();
});
