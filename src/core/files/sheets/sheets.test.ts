import { readFileSync } from 'node:fs';
import { range } from 'd3-array';
import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { linkStatistics } from '../../campaign/tally';
import { blankPattern, withRole } from '../../field/protocols/text/pattern';
import { heardIn, imported, refusal, withRecipe } from '../../testing/campaigns';
import { pcap, pcapng, tapPacket, workbook } from '../../testing/file-makers';
import { WIRES, ackFrame, macFrame, textOf, withFcs } from '../../testing/wire';
import { EXAMPLES } from '../../testing/wire-examples';

const SENT = [-57, -58, -61, -57].map((dbm, sequence) => ({ source: 1, sequence, dbm }));
const AT_3_M = SENT.map(({ dbm }) => `3 R1 ${dbm}`);
const warningKinds = ({ warnings }) => warnings.map(({ kind }) => kind);
const levelsOf = (data) => heardIn(data).map((text) => Number(text.split(' ').at(-1)));

describe('what a board sent, saved as it came', () => {
  it.each(Object.entries(WIRES))('is read in %s, after boot text', async (_, { encode }) => {
    const bytes = Uint8Array.from([...textOf('boot ok\r\n'), ...SENT.flatMap(encode)]);
    expect(heardIn(await imported({ 'capture_3m.bin': bytes }))).toEqual(AT_3_M);
  });

  it.each(EXAMPLES.filter(({ protocol, read }) => protocol === 'text' && read.length > 0))(
    'is read in lines like $what',
    async ({ bytes, read }) => {
      const data = await imported({ log: Uint8Array.from([...bytes, ...bytes]) });
      expect(levelsOf(data)).toEqual([...read, ...read].map(({ dbm }) => dbm));
    },
  );

  it('lists the lines that hold no reading, and does not take a cut −57 for −5', async () => {
    const data = await imported({ log: 'rssi=-57\nreset\n\nrssi=-58\nrssi=-5' });
    expect(levelsOf(data)).toEqual([-57, -58]);
    expect(data.warnings[0].message).toMatch(/line 2: it holds no .*line 5: the file ends/);
  });

  it('keeps a monitor’s time stamps, past midnight too', async () => {
    const log = '23:59:59.500 -> 7,1,-57\n00:00:00.250 -> 7,2,-58\n00:00:01.000 -> 7,3,-59\n';
    const [{ timeMs, sequence }] = (await imported({ log })).readings.values();
    expect([[...timeMs], [...sequence]]).toEqual([
      [500, 1250, 2000],
      [1, 2, 3],
    ]);
  });

  it('reads an unknown format by a pattern that was taught', async () => {
    const files = { '3m.log': SENT.map(({ dbm }) => `heard node seven at ${-dbm} ok\n`).join('') };
    expect((await refusal(files)).message).toContain('point out the level');
    const pattern = withRole(blankPattern('heard node seven at 60 ok'), 4, 'level');
    expect(heardIn(await imported(files, { rememberedPatterns: [pattern] }))).toEqual(AT_3_M);
  });
});

describe('a packet capture', () => {
  const tapPackets = SENT.map((sent) => tapPacket(sent));
  const withLevelsInFcs = (offsetDb) =>
    SENT.map((sent) => [...macFrame(sent), (sent.dbm + offsetDb) & 0xff, 0xea]);

  it.each(
    Object.entries({
      pcap: pcap(283, tapPackets),
      'big-endian pcap in nanoseconds': pcap(283, tapPackets, { little: false, nano: true }),
      'pcap with checksums': pcap(
        283,
        SENT.map((sent) => tapPacket(sent, true)),
      ),
      pcapng: pcapng(283, tapPackets),
      'big-endian pcapng': pcapng(283, tapPackets, { little: false }),
      'pcap with levels in place of checksums': pcap(195, withLevelsInFcs(0)),
    }),
  )('is read from %s', async (_, bytes) => {
    const data = await imported({ '3 m': bytes });
    const [take] = data.recordings;
    expect(heardIn(data)).toEqual(AT_3_M);
    expect([take.startedAtMs, linkStatistics(take.links[0]).loss]).toEqual([1.7e12, 0]);
    expect([...data.readings.get(take.id).timeMs]).toEqual([0, 500, 1000, 1500]);
  });

  it('makes an anchor of each interface', async () => {
    const data = await imported({ desk: pcapng(283, tapPackets, { names: ['A', 'B'] }) });
    expect(heardIn(data)).toEqual(['desk A -57', 'desk B -58', 'desk A -61', 'desk B -57']);
  });

  it('asks for the offset of levels near zero', async () => {
    expect((await refusal({ c: pcap(195, withLevelsInFcs(73)) })).kind).toBe('ambiguous-levels');
  });

  it.each([
    [195, SENT.map((sent) => withFcs(macFrame(sent)))],
    [230, SENT.map(macFrame)],
    [1, [range(60)]],
  ])('of link type %i holds no RSSI', async (linkType, packets) => {
    expect((await refusal({ c: pcap(linkType, packets) })).message).toContain('holds no RSSI');
  });

  it('reports a cut end, and keeps the rest', async () => {
    const ack = [...tapPackets[0].slice(0, 28), ...ackFrame(1)];
    const data = await imported({
      '3m': pcap(283, [ack, ...tapPackets, tapPackets[0]]).subarray(0, -5),
    });
    expect(heardIn(data)).toEqual(AT_3_M);
    expect(data.warnings[0].message).toMatch(/1 row of 3m .line 6: the file ends/);
  });

  it('ranges to the sender that is in every file, and keeps the others unused', async () => {
    const captureFrom = (...sources) =>
      pcap(
        283,
        sources.map((source, sequence) => tapPacket({ source, sequence, dbm: -50 - source })),
      );
    const files = { '1m.pcap': captureFrom(1, 9, 9, 9), '2m.pcap': captureFrom(1) };
    const data = await imported(files);
    expect(heardIn(data).filter((text) => text.includes('R1'))).toEqual(['1 R1 -51', '2 R1 -51']);
    expect([heardIn(data).length, warningKinds(data).at(-1)]).toEqual([5, 'several-senders']);
    const tag = { use: 'one', sender: '0009@2007' };
    expect(heardIn(await imported(files, withRecipe({ tag })))).toContain('1 R1 -59');
  });
});

describe('a workbook', () => {
  it('gives each worksheet as a table', async () => {
    const data = await imported({
      'lab.xlsx': workbook({
        Notes: [['Measured on a dry day']],
        Anchors: [
          ['Âncora', 'x', 'y'],
          ['A', 0, 0],
          ['B', 5, 0],
        ],
        Levels: [
          ['Lab 2'],
          [],
          [null, 'Ponto', 'x (cm)', 'y (cm)', 'A', 'B'],
          [null, 'P1', 150, 200, -50.5, -61],
        ],
      }),
    });
    expect(heardIn(data)).toEqual(['P1 A -50.5', 'P1 B -61']);
    expect(data.campaign).toMatchObject({
      anchors: [{ xM: 0 }, { xM: 5 }],
      points: [{ xM: 1.5, yM: 2 }],
    });
    expect(data.warnings[0].message).toContain('lab.xlsx (Notes)');
  });

  it.each([
    ['libreoffice-saved.xlsx', ['1 R1 -41.5', '2 R1 -47', '4 R1 -53.5', '8 R1 -59']],
    ['excel-saved.xlsx', ['1 R1 -44', '2 R1 -51', '4 R1 -57', '8 R1 -64']],
  ])('is read as a spreadsheet program saves it: %s', async (name, heard) => {
    const bytes = readFileSync(new URL(`../../testing/files/${name}`, import.meta.url));
    expect(heardIn(await imported({ [name]: bytes }))).toEqual(heard);
  });

  it('takes no text in a cell for a cell reference', async () => {
    const data = await imported({
      'w.xlsx': workbook({
        Levels: [
          ['distance', 'RSSI', 'note'],
          [1, -40, 'sketch has r="far"'],
        ],
      }),
    });
    expect(heardIn(data)).toEqual(['1 R1 -40']);
  });

  it('takes distances from the names of its worksheets', async () => {
    const data = await imported({
      w: workbook({ '1m': [['RSSI'], [-40]], '2,5 m': [['RSSI'], [-50]] }),
    });
    expect(heardIn(data)).toEqual(['1 R1 -40', '2.5 R1 -50']);
  });

  it.each([
    [
      'cannot be read',
      zipSync({
        'xl/workbook.xml': strToU8(''),
        'xl/worksheets/1.xml': strToU8('<c r="Bxéé92"/>'),
      }),
    ],
    ['old format', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0, 0)],
    ['cannot be read as a workbook', zipSync({ 'xl/workbook.xml': strToU8('<') })],
    [
      'larger than',
      zipSync({
        'xl/workbook.xml': strToU8(''),
        'xl/worksheets/1.xml': strToU8('<c r="XFD999999"><v>1</v></c>'),
      }),
    ],
  ])('is refused with “%s”', async (cause, bytes) => {
    expect((await refusal({ 'w.xlsx': bytes })).message).toContain(cause);
  });
});

describe('a zip', () => {
  it('is read as its files, with a group for each folder', async () => {
    const folderWith = (text) => ({ '1m.txt': strToU8(text) });
    const data = await imported({
      'all.zip': zipSync({
        low: folderWith('-40\n'),
        high: folderWith('-45\n'),
        __MACOSX: folderWith('x'),
      }),
    });
    expect(heardIn(data)).toEqual(['1 R1 -45', '1 R1 -40']);
    expect(data.campaign.groups.map(({ name }) => name)).toEqual(['high', 'low']);
  });

  it('is refused if it expands absurdly', async () => {
    const bytes = zipSync({ 'a.csv': new Uint8Array(6e7) }, { level: 1 });
    expect((await refusal({ 'a.zip': bytes })).message).toContain('absurd');
  });
});

it('refuses a line that never ends, in a log as in a table', async () => {
  for (const start of ['', 'rssi=-57\n']) {
    expect((await refusal({ log: start + 'x'.repeat(3e6) })).message).toContain('never ends');
  }
});
