// Files as other programs write them, from the formats' descriptions.
import { strToU8, zipSync } from 'fflate';
import { type Sent, macFrame, withFcs } from './wire';

type Cell = string | number | null;

const SPREADSHEET_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const RELATIONSHIPS_NAMESPACE =
  'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

function uint32s(littleEndian: boolean, ...values: number[]) {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, index) => view.setUint32(4 * index, value, littleEndian));
  return [...new Uint8Array(view.buffer)];
}

function uint16s(littleEndian: boolean, ...values: number[]) {
  const view = new DataView(new ArrayBuffer(2 * values.length));
  values.forEach((value, index) => view.setUint16(2 * index, value, littleEndian));
  return [...new Uint8Array(view.buffer)];
}

function padToFourBytes(bytes: number[]) {
  const paddingBytes = (4 - (bytes.length % 4)) % 4;
  return [...bytes, ...Array(paddingBytes).fill(0)];
}

/** A type, a length and a padded value, as in both TAP headers and pcapng blocks. */
function option(littleEndian: boolean, type: number, value: number[]) {
  return [...uint16s(littleEndian, type, value.length), ...padToFourBytes(value)];
}

/** An IEEE 802.15.4 frame on channel 25, behind a TAP header. */
export function tapPacket(sent: Sent, hasFcs = false) {
  const level = Buffer.alloc(4);
  level.writeFloatLE(sent.dbm);
  const fcsType = option(true, 0, [Number(hasFcs)]);
  const signalStrength = option(true, 1, [...level]);
  const channel = option(true, 3, [25, 0, 0]);
  const options = [...fcsType, ...signalStrength, ...channel];
  const versionAndLength = uint16s(true, 0, 4 + options.length);
  const frame = hasFcs ? withFcs(macFrame(sent)) : macFrame(sent);
  return [...versionAndLength, ...options, ...frame];
}

/** Its packets are half a second apart. */
export function pcap(linkType: number, packets: number[][], { little = true, nano = false } = {}) {
  const magic = uint32s(little, nano ? 0xa1b23c4d : 0xa1b2c3d4);
  const version = uint16s(little, 2, 4);
  const snapLength = 65535;
  const header = [...magic, ...version, ...uint32s(little, 0, 0, snapLength, linkType)];
  const ticksPerS = nano ? 1e9 : 1e6;
  const records = packets.flatMap((bytes, index) => {
    const seconds = 1_700_000_000 + Math.floor(index / 2);
    const ticks = ((index % 2) * ticksPerS) / 2;
    return [...uint32s(little, seconds, ticks, bytes.length, bytes.length), ...bytes];
  });
  return Uint8Array.from([...header, ...records]);
}

function pcapngBlock(littleEndian: boolean, type: number, body: number[]) {
  const paddedBody = padToFourBytes(body);
  const length = uint32s(littleEndian, 12 + paddedBody.length);
  return [...uint32s(littleEndian, type), ...length, ...paddedBody, ...length];
}

/** The packets come from the named interfaces in turn, and their clocks count milliseconds. */
export function pcapng(
  linkType: number,
  packets: number[][],
  { little = true, names = ['a'] } = {},
) {
  const byteOrderMagic = uint32s(little, 0x1a2b3c4d);
  const version = uint16s(little, 1, 0);
  const unknownLength = Array(8).fill(255);
  const section = pcapngBlock(little, 0x0a0d0d0a, [
    ...byteOrderMagic,
    ...version,
    ...unknownLength,
  ]);
  const interfaces = names.flatMap((name) => {
    const fixedFields = [...uint16s(little, linkType, 0), ...uint32s(little, 0)];
    const nameOption = option(little, 2, [...Buffer.from(name)]);
    const resolutionOption = option(little, 9, [3]);
    return pcapngBlock(little, 1, [...fixedFields, ...nameOption, ...resolutionOption]);
  });
  // A block of a type that the reader has to pass over.
  const statistics = pcapngBlock(little, 5, uint32s(little, 0, 0, 0));
  const packetBlocks = packets.flatMap((bytes, index) => {
    const timeMs = 1.7e12 + 500 * index;
    const timeWords = [Math.floor(timeMs / 2 ** 32), timeMs % 2 ** 32];
    const header = uint32s(little, index % names.length, ...timeWords, bytes.length, bytes.length);
    return pcapngBlock(little, 6, [...header, ...bytes]);
  });
  return Uint8Array.from([...section, ...interfaces, ...statistics, ...packetBlocks]);
}

function cellXml(value: Cell, columnIndex: number, rowNumber: number) {
  if (value === null) return '';
  const reference = `${String.fromCharCode(65 + columnIndex)}${rowNumber}`;
  if (typeof value === 'number') return `<c r="${reference}"><v>${value}</v></c>`;
  return `<c r="${reference}" t="inlineStr"><is><t>${value}</t></is></c>`;
}

function worksheetXml(rows: Cell[][]) {
  const rowElements = rows.map((cells, rowIndex) => {
    const cellElements = cells.map((value, columnIndex) =>
      cellXml(value, columnIndex, rowIndex + 1),
    );
    return `<row r="${rowIndex + 1}">${cellElements.join('')}</row>`;
  });
  return `<worksheet xmlns="${SPREADSHEET_NAMESPACE}"><sheetData>${rowElements.join('')}</sheetData></worksheet>`;
}

export function workbook(rowsBySheetName: Record<string, Cell[][]>) {
  const sheets = Object.entries(rowsBySheetName).map(([name, rows], index) => ({
    name,
    rows,
    id: index + 1,
  }));
  const sheetElements = sheets.map(
    ({ name, id }) => `<sheet name="${name}" sheetId="${id}" r:id="rId${id}"/>`,
  );
  const relationships = sheets.map(
    ({ id }) =>
      `<Relationship Id="rId${id}" Type="${RELATIONSHIPS_NAMESPACE}/worksheet" Target="worksheets/sheet${id}.xml"/>`,
  );
  const parts: Record<string, Uint8Array> = {
    'xl/workbook.xml': strToU8(
      `<workbook xmlns="${SPREADSHEET_NAMESPACE}" xmlns:r="${RELATIONSHIPS_NAMESPACE}"><sheets>${sheetElements.join('')}</sheets></workbook>`,
    ),
    'xl/_rels/workbook.xml.rels': strToU8(
      `<Relationships>${relationships.join('')}</Relationships>`,
    ),
  };
  for (const { id, rows } of sheets) {
    parts[`xl/worksheets/sheet${id}.xml`] = strToU8(worksheetXml(rows));
  }
  return zipSync(parts);
}
