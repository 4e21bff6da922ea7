// The books balance: whatever comes in is used, or is listed as unused with a reason.
import { sum } from 'd3-array';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { heardIn, imported, previewOf } from '../../testing/campaigns';
import { pcap, pcapng, tapPacket, workbook } from '../../testing/file-makers';
import { EXPECTED, sampleFiles } from '../../testing/sample-files';

const HEADER = ['rssi', 'sequence', 'operator'];
const cellsOf = (level, index) => [level ?? 'lost', index, 'JB'];
const recordOf = (level, index) => ({ rssi: level ?? 'lost', sequence: index, operator: 'JB' });
const delimited = (separator) => (levels) =>
  [HEADER, ...levels.map(cellsOf)].map((cells) => cells.join(separator)).join('\n');
const packetOf = (level, sequence) =>
  level === null ? [0, 0, 4, 0] : tapPacket({ source: 1, sequence, dbm: level });

/** Each writes a row for every level. Null stands for a row that holds no reading. */
const WRITERS = {
  csv: delimited(','),
  tsv: delimited('\t'),
  xlsx: (levels) => workbook({ Data: [HEADER, ...levels.map(cellsOf)] }),
  json: (levels) => JSON.stringify({ packets: levels.map(recordOf) }),
  jsonl: (levels) =>
    levels.map((level, index) => JSON.stringify(recordOf(level, index))).join('\n'),
  log: (levels) =>
    levels.map((level) => (level === null ? 'timeout' : `RSSI: ${level}`)).join('\n'),
  pcap: (levels) => pcap(283, levels.map(packetOf)),
  pcapng: (levels) => pcapng(283, levels.map(packetOf)),
};

const level = fc.integer({ min: -90, max: -40 });
const levels = fc.tuple(
  fc.array(level, { minLength: 12, maxLength: 20 }),
  fc.array(fc.option(level, { freq: 2 }), { maxLength: 6 }),
);

function expectBalance({ tables, unusedFiles }) {
  for (const { sheets, columns, rules } of tables) {
    for (const { rows, usedRows, unusedRows, unusedReason } of sheets) {
      expect(usedRows + sum(unusedRows, ({ count }) => count)).toBe(rows);
      expect(unusedReason === null).toBe(usedRows > 0);
    }
    const isRead = sheets.some(({ usedRows }) => usedRows > 0);
    const unread = columns.filter((_, index) => !isRead || rules.columns[index].name === null);
    expect(unread.filter(({ unusedReason }) => !unusedReason)).toEqual([]);
  }
  expect(unusedFiles.filter(({ reason }) => !reason)).toEqual([]);
}

it.each(Object.entries(WRITERS))('accounts for every row of a %s file', async (type, write) => {
  await fc.assert(
    fc.asyncProperty(levels, async (parts) => {
      const written = parts.flat();
      const heard = written.filter((value) => value !== null);
      const files = { [`3m.${type}`]: write(written), 'photo.png': Uint8Array.of(137, 80, 0, 0) };
      const preview = await previewOf(files);
      expectBalance(preview);
      expect(preview.unusedFiles.map(({ name }) => name)).toEqual(['photo.png']);
      expect(preview.tables.flatMap(({ sheets }) => sheets)).toMatchObject([
        {
          rows: written.length,
          usedRows: heard.length,
          readings: heard.length,
          meanDbm: expect.closeTo(sum(heard) / heard.length),
        },
      ]);
      expect(heardIn(await imported(files)).map((text) => Number(text.split(' ').at(-1)))).toEqual(
        heard,
      );
    }),
    { seed: 1, numRuns: 15 },
  );
});

it.each(EXPECTED)('balances the books of %s', async (name) => {
  const files = sampleFiles(name);
  const preview = await previewOf(files);
  expectBalance(preview);
  const listedCount =
    sum(preview.tables, ({ sheets }) => sheets.length) + preview.unusedFiles.length;
  expect(listedCount).toBeGreaterThanOrEqual(Object.keys(files).length);
});
