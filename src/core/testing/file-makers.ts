// Files as other programs write them, from the formats' descriptions.
import { strToU8, zipSync } from 'fflate';
import { type Sent, macFrame, withFcs } from './wire';

function words(little: boolean, ...values: number[]) {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, at) => bytes[little ? 'writeUInt32LE' : 'writeUInt32BE'](value, 4 * at));
  return [...bytes];
}

const halves = (little: boolean, a: number, b: number) =>
  words(little, little ? a + 65536 * b : 65536 * a + b);
const padded = (bytes: number[]) => [...bytes, ...Array((4 - (bytes.length % 4)) % 4).fill(0)];

export function tapPacket(sent: Sent, hasFcs = false) {
  const level = Buffer.alloc(4);
  level.writeFloatLE(sent.dbm);
  const options = [
    0,
    0,
    1,
    0,
    Number(hasFcs),
    0,
    0,
    0,
    1,
    0,
    4,
    0,
    ...level,
    3,
    0,
    3,
    0,
    25,
    0,
    0,
    0,
  ];
  return [
    0,
    0,
    4 + options.length,
    0,
    ...options,
    ...(hasFcs ? withFcs(macFrame(sent)) : macFrame(sent)),
  ];
}

/** Its packets are half a second apart. */
export function pcap(linkType: number, packets: number[][], { little = true, nano = false } = {}) {
  const header = [
    ...words(little, nano ? 0xa1b23c4d : 0xa1b2c3d4),
    ...halves(little, 2, 4),
    ...words(little, 0, 0, 65535, linkType),
  ];
  const records = packets.flatMap((bytes, at) => [
    ...words(
      little,
      1_700_000_000 + (at >> 1),
      (at % 2) * (nano ? 5e8 : 5e5),
      bytes.length,
      bytes.length,
    ),
    ...bytes,
  ]);
  return Uint8Array.from([...header, ...records]);
}

/** The packets go round its interfaces, whose clocks count milliseconds. */
export function pcapng(
  linkType: number,
  packets: number[][],
  { little = true, names = ['a'] } = {},
) {
  const block = (type: number, body: number[]) => {
    const length = words(little, 12 + padded(body).length);
    return [...words(little, type), ...length, ...padded(body), ...length];
  };
  const option = (type: number, value: number[]) => [
    ...halves(little, type, value.length),
    ...padded(value),
  ];
  return Uint8Array.from([
    ...block(0x0a0d0d0a, [
      ...words(little, 0x1a2b3c4d),
      ...halves(little, 1, 0),
      ...Array(8).fill(255),
    ]),
    ...names.flatMap((name) =>
      block(1, [
        ...halves(little, linkType, 0),
        ...words(little, 0),
        ...option(2, [...Buffer.from(name)]),
        ...option(9, [3]),
      ]),
    ),
    ...block(5, words(little, 0, 0, 0)),
    ...packets.flatMap((bytes, at) => {
      const timeMs = 1.7e12 + 500 * at;
      const time = [Math.floor(timeMs / 2 ** 32), timeMs % 2 ** 32];
      return block(6, [
        ...words(little, at % names.length, ...time, bytes.length, bytes.length),
        ...bytes,
      ]);
    }),
  ]);
}

export function workbook(sheets: Record<string, (string | number | null)[][]>) {
  const main = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
  const related = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const cell = (value: string | number | null, column: number, row: number) => {
    const place = `r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (typeof value === 'number') return `<c ${place}><v>${value}</v></c>`;
    return value === null ? '' : `<c ${place} t="inlineStr"><is><t>${value}</t></is></c>`;
  };
  const each = (make: (name: string, number: number) => string) =>
    Object.keys(sheets)
      .map((name, at) => make(name, at + 1))
      .join('');
  const files = {
    'xl/workbook.xml': `<workbook xmlns="${main}" xmlns:r="${related}"><sheets>${each((name, n) => `<sheet name="${name}" sheetId="${n}" r:id="rId${n}"/>`)}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_, n) => `<Relationship Id="rId${n}" Type="${related}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}</Relationships>`,
    ...Object.fromEntries(
      Object.values(sheets).map((rows, at) => [
        `xl/worksheets/sheet${at + 1}.xml`,
        `<worksheet xmlns="${main}"><sheetData>${rows.map((cells, row) => `<row r="${row + 1}">${cells.map((value, column) => cell(value, column, row)).join('')}</row>`).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
  return zipSync(
    Object.fromEntries(Object.entries(files).map(([name, xml]) => [name, strToU8(xml)])),
  );
}
