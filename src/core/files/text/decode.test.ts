import { expect, it } from 'vitest';
import { inputFile, readInPieces } from '../file';
import { decodeText, detectEncoding } from './decode';

async function decoded(bytes, startBytes = bytes.length) {
  const encoding = detectEncoding(bytes.subarray(0, startBytes));
  const pieces = readInPieces(inputFile('f', new Blob([bytes])));
  let text = '';
  for await (const piece of decodeText(pieces, encoding)) text += piece;
  return text;
}

it.each([
  'Distância (m);Potência (dBm)\n1;-40,5\n',
  'distance,rssi\n1,-40 ± 2\n',
  'point,rssi,°C\nSalão,-50,20\nKüche,-61,20\nBaño,-70,21',
  'point,rssi\nP1,-50\n',
])('reads %j alike in every encoding', async (text) => {
  const utf16 = (prefix) => Buffer.from(prefix + text, 'utf16le');
  const saved = [
    Buffer.from(text),
    Buffer.from(`\ufeff${text}`),
    Buffer.from(text, 'latin1'),
    utf16(''),
    utf16('\ufeff'),
    utf16('').swap16(),
    utf16('\ufeff').swap16(),
  ];
  for (const bytes of saved) expect(await decoded(bytes)).toBe(text);
});

it('reads the UTF-8 that follows a board’s boot noise', async () => {
  const noise = Buffer.from('726c006c9c9e7c008c6ce07c030c8c0c6cec0c637c8f82', 'hex');
  const text = '\n1: Café (-57)\n'.repeat(40);
  expect(await decoded(Buffer.concat([noise, Buffer.from(text)]))).toContain(text);
});

it.each([4094, 4095, 4096, 4097])('reads a first accent at byte %i', async (offset) => {
  const text = `${'a\n'.repeat(3000).slice(0, offset)}−57 chão\n`;
  expect(await decoded(Buffer.from(text), 100)).toBe(text);
});

it('reads a line ending that is split between two pieces as one', async () => {
  const line = 'a'.repeat(4095);
  expect(await decoded(Buffer.from(`${line}\r\nb\r`))).toBe(`${line}\nb\n`);
});
