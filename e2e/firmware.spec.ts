import { readFileSync } from 'node:fs';
import { expect, test } from './support/app';
import { accessibilityViolations } from './support/axe';

/** The data of an Intel HEX file in hex digits, read without the library that wrote it. */
function dataOf(path: string) {
  const records = readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .map((line) => Buffer.from(line.slice(1), 'hex'));
  for (const record of records) expect(record.reduce((sum, byte) => sum + byte) % 256).toBe(0);
  return records
    .filter((record) => record[3] === 0)
    .map((record) => record.subarray(4, -1).toString('hex'))
    .join('');
}

const MARKER = Buffer.from('BALIZAFW').toString('hex');
const BLOCK = [
  MARKER,
  '01', // version
  '0f', // channel 15
  '7569', // −8 dBm
  'fa000000', // 250 ms
  '2c010000', // 300 packets
  '0720', // PAN 2007
  'efbe', // address BEEF
].join('');

test('firmware for a campaign is patched and downloaded offline', async ({ app, page, site }) => {
  await app.goOffline();
  site.stop();
  await page.reload();
  await app.create('Thesis indoor layout');
  await app.type('Transmit power (dBm)', -8);
  await app.button('CC2530 firmware').click();

  const dialog = page.getByRole('dialog', { name: 'CC2530 firmware' });
  await expect(dialog).toContainText('only in a simulator, never on a real chip');
  await expect(dialog.getByLabel('Channel')).toHaveValue('18');
  await expect(dialog).not.toContainText('So far the campaign has');

  await app.choose('A burst per press');
  await app.type('Packets per burst', 300);

  // An invalid address blocks the download, even with its section folded and another field changed.
  await dialog.getByText('Transmitter’s address').click();
  await app.type('Address (hex)', 'FFFF');
  await dialog.getByText('Transmitter’s address').click();
  await dialog.getByLabel('Channel').selectOption('15');
  const downloads = [];
  page.on('download', (download) => downloads.push(download.suggestedFilename()));
  await app.button('Download receiver').click();
  await expect(dialog.getByText('Type a hexadecimal number from 0000 to FFFD.')).toBeVisible();
  await app.type('Address (hex)', 'beef');

  // Typed, but not yet committed by Enter.
  await dialog.getByLabel('Packet period (ms)').fill('250');
  for (const role of ['transmitter', 'receiver']) {
    const shipped = dataOf(`public/firmware/${role}.hex`);
    const expected = shipped.replace(new RegExp(`${MARKER}.{32}`), BLOCK);
    expect(expected).toContain(BLOCK);
    expect(dataOf(await app.download(`Download ${role}`))).toBe(expected);
  }
  expect(downloads).toEqual([
    'cc2530-transmitter-ch15-minus8dBm-250ms-burst300-pan2007-addrBEEF.hex',
    'cc2530-receiver-ch15-pan2007-addrBEEF.hex',
  ]);

  await expect(dialog).toContainText(
    'the campaign has channel 18, a period of 100 ms and no bursts',
  );
  expect(await accessibilityViolations(page, 'dialog')).toEqual([]);
  await app.button('Give it these settings').click();
  await expect(dialog).toContainText('The campaign now has these settings');
  await app.button('Close').click();
  await expect(page.getByLabel('Channel', { exact: true })).toHaveValue('15');
  await expect(page.getByRole('radio', { name: 'Burst' })).toBeChecked();
  await expect(page.getByLabel('Packets per point')).toHaveValue('300');
  await expect(page.getByLabel('Packet period (ms)')).toHaveValue('250');
});
