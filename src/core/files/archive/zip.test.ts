import { readFileSync } from 'node:fs';
import { range } from 'd3-array';
import { strToU8, zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { heardIn, imported, refusal } from '../../testing/campaigns';
import { inputFile } from '../file';
import { readZip } from './zip';

const fixture = (name) => readFileSync(new URL(`../../testing/zips/${name}`, import.meta.url));
const entriesOf = (bytes) => readZip(inputFile('a.zip', new Blob([bytes])));

it.each(['zip64.zip', 'streamed.zip'])('reads %s, with its accented folder', async (name) => {
  const data = await imported({ [name]: fixture(name) });
  expect(heardIn(data)).toEqual(['1 R1 -40', '1 R1 -42', ...Array(60).fill('2 R1 -50')]);
  const entries = await entriesOf(fixture(name));
  expect(entries.map(({ name }) => name).sort()).toEqual(['relvão/1m.txt', 'relvão/2m.txt']);
});

it.each([
  ['password.zip', 'encrypted-file', 'has a password'],
  ['bzip2.zip', 'unrecognised-file', 'cannot expand'],
])('names why it cannot read %s', async (name, kind, cause) => {
  expect(await refusal({ [name]: fixture(name) })).toEqual({
    kind,
    message: expect.stringContaining(cause),
  });
});

it('lists every file of a zip whose directory is over a megabyte', async () => {
  const folder = 'measurements on the pitch behind the engineering building/';
  const files = range(4500).flatMap((index) => [
    [`${folder}point ${index}.txt`, strToU8('-50\n')],
    [`__MACOSX/${folder}._point ${index}.txt`, strToU8('x')],
  ]);
  const entries = await entriesOf(zipSync(Object.fromEntries(files), { level: 0 }));
  expect(entries.map(({ name }) => name)).toEqual(files.map(([name]) => name));
});

it('stops expanding an entry that is larger than it says', async () => {
  const bytes = zipSync({ 'a.txt': new Uint8Array(1e6) });
  const directoryOffset = Buffer.from(bytes).indexOf('PK\x01\x02');
  const view = new DataView(bytes.buffer);
  view.setUint32(22, 100, true);
  view.setUint32(directoryOffset + 24, 100, true);
  const [entry] = await entriesOf(bytes);
  await expect(entry.bytes()).rejects.toMatchObject({ kind: 'damaged-file' });
  await expect(entry.pieces().next()).rejects.toMatchObject({ kind: 'damaged-file' });
});
