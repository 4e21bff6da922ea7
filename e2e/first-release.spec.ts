import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { serve } from '../scripts/server.js';
import { rowsOf } from '../src/core/testing/campaigns';
import { App, expect, test } from './support/app';

test('a browser profile that the first release wrote opens whole', async ({
  playwright,
  launchOptions,
}, info) => {
  const files = unzipSync(readFileSync('src/storage/format-1/profile.zip'));
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(info.outputPath('profile', name)), { recursive: true });
    writeFileSync(info.outputPath('profile', name), bytes);
  }
  // The storage belongs to that address, whose port may be in use here.
  const server = await serve('dist', 0);
  const mapping = `--host-resolver-rules=MAP localhost:8154 127.0.0.1:${server.address().port}`;
  const context = await playwright.chromium.launchPersistentContext(info.outputPath('profile'), {
    ...launchOptions,
    args: [...launchOptions.args, mapping],
  });
  const app = new App(await context.newPage());
  const open = (name) =>
    app.page.getByRole('list', { name: 'Your campaigns' }).getByRole('link', { name }).click();
  await app.page.goto('http://localhost:8154/');

  await open('Thesis, indoors');
  await expect(app.answer).toContainText('0.710 m');
  for (const [name, table] of [
    ['Simulated outdoor', 'ranging.csv'],
    ['Simulated indoor', 'samples.csv'],
  ]) {
    await app.home();
    await open(name);
    await expect(app.lastTake).toContainText('Take 4:');
    await app.tab('Share');
    const rows = rowsOf(readFileSync(await app.download(table), 'utf8'));
    expect(rows).toMatchObject(rowsOf(strFromU8(files[table])));
  }
  await context.close();
  server.close();
});
