import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { textOf } from '../../../testing/wire';
import { tokensOf } from './pattern';
import { textLinesProtocol } from './text-lines';

/** Each packet as [receiver, sender, sequence, level]. */
function read(lines, pattern = null) {
  return textLinesProtocol(pattern)
    .createDecoder()
    .push(Uint8Array.from(textOf(lines.map((line) => `${line}\n`).join(''))))
    .map(({ receiver, sender, sequence, level }) => [receiver, sender, sequence, level]);
}

it.each([
  ['RSSI: -57', ['', '', null, -57]],
  ['RSSI is -57 dBm', ['', '', null, -57]],
  ['snr=-12 rssi=-57.5dBm txPower=-4', ['', '', null, -57.5]],
  ['anchor=A, tag=0007, seq=12, rssi=-57', ['A', '0007', 12, -57]],
  ['node: 3; tag: T1; RSSI (dBm): -57', ['3', 'T1', null, -57]],
  ['I (812) scan: mac=02:11:22:33:44:55 rssi=-57', ['', '02:11:22:33:44:55', null, -57]],
  ['{"gateway":"G1","src":7,"fcnt":300,"radio":{"snr":-20,"rssi":-57}}', ['G1', '7', 300, -57]],
  ['[2025-03-04 14:02:10.200] from=2 signal=-57', ['', '2', null, -57]],
])('reads %s', (line, expected) => {
  expect(read([line])).toEqual([expected]);
});

it.each([
  [
    ['tag=T rssi1=-53 RSSI_B=-61'],
    [
      ['1', 'T', null, -53],
      ['B', 'T', null, -61],
    ],
  ],
  [
    ['{"tag":"T","heard":[{"anchor":"A","rssi":-53},{"anchor":"B","rssi":-61}]}'],
    [
      ['A', 'T', null, -53],
      ['B', 'T', null, -61],
    ],
  ],
  [
    ['boot ok', 'Rx P: -53', 'Rx Q: -61', 'P:-54 Q:-60'],
    [
      ['P', '', null, -53],
      ['Q', '', null, -61],
      ['P', '', null, -54],
      ['Q', '', null, -60],
    ],
  ],
  [['seq,node,RSSI (dBm),snr', '4,B,-53,-30'], [['', 'B', 4, -53]]],
])('reads %j', (lines, expected) => {
  expect(read(lines)).toEqual(expected);
});

it.each([
  'Temperature: -14',
  'snr=-15',
  'min RSSI: -90',
  'Noise RSSI -98 dBm',
  'battery level: 87',
  'x=-40 y=-52 z=-61',
  'Connecting failed with error -110',
  '{"temp":-40}',
  '12,7,99',
  '0.5,-0.25,-3',
])('makes no reading of %s, however often it comes', (line) => {
  expect(read(range(10).map(() => line))).toEqual([]);
});

describe('senders that are not written as pairs', () => {
  const MAC = '24:6F:28:AA:BB:0';

  it.each([
    [(index) => `Address: ${MAC}${index}\nLocal Name: x\nRSSI: -5${index}\n`, `${MAC}1`, `${MAC}2`],
    [(index) => `Packet from ${MAC}${index} RSSI: -5${index} dBm`, `${MAC}1`, `${MAC}2`],
    [(index) => `Node ${index} RSSI: -5${index}`, '1', '2'],
    [(index) => `${['', 'LoRa', 'WiFi'][index]} RSSI: -5${index}`, 'LoRa', 'WiFi'],
    [(index) => `Name: Galaxy ${index}, RSSI: -5${index}`, 'Galaxy 1', 'Galaxy 2'],
    [(index) => `${index}: Cafe ${index} (-5${index})*`, 'Cafe 1', 'Cafe 2'],
    [
      (index) => `${index}) Cafe ${index}\tSignal: -5${index} dBm\tEncryption: WPA2`,
      'Cafe 1',
      'Cafe 2',
    ],
    [
      (index) => `Nr | SSID | RSSI | CH\n${index} | Cafe ${index} | -5${index} | 6`,
      'Cafe 1',
      'Cafe 2',
    ],
    [(index) => (index === 1 ? 'id=A rssi=-51 id=B rssi=-52' : ''), 'A', 'B'],
  ])('are kept apart in format %#', (lineOf, first, second) => {
    expect(read([1, 2].map(lineOf))).toEqual([
      ['', first, null, -51],
      ['', second, null, -52],
    ]);
  });
});

describe('a board’s other lines', () => {
  const levels = (lines) => read(lines).map((row) => row[3]);
  const repeated = (line, count = 20) => range(count).map(() => line);

  it.each([
    ['WiFi connected, MAC=24:6F:28:AA:BB:01 RSSI=-41', 'LoRa packet RSSI: -97'],
    ['wifi:security: WPA2-PSK, phy: bgn, rssi: -38', '1,5,-97'],
    ['[SX1262] Data: hello', 'RSSI: -97 dBm'],
    ['', "Received packet 'hi' with RSSI -97 and SNR 9.25"],
    ['', 'signal strength (RSSI):-97 dBm'],
    ['', 'AA:BB:CC:DD:EE:01,-97,-59'],
    ['', '5,-97,9.5,-118'],
  ])('such as “%s” do not block “%s”', (boot, line) => {
    expect(levels([boot, ...repeated(line)]).slice(-10)).toEqual(repeated(-97, 10));
  });

  it('stay out of a stream of readings', () => {
    const lines = [
      ...repeated('seq=3 rssi=-61', 5),
      'status: device=gw1 wifi rssi=-40',
      'seq=4 rssi=-61',
    ];
    expect(levels(lines)).toEqual(repeated(-61, 6));
  });

  it.each(['Pitch:-28.5 Roll:-45.2', 'T: -18.6', 'RSSI: 0xzz'])(
    'such as “%s” are no levels',
    (line) => {
      expect(levels(repeated(line))).toEqual([]);
    },
  );
});

it('drops a counter that runs on across senders, since it only counts the board’s lines', () => {
  const sequences = (counterOf) =>
    read(range(30).map((index) => `count=${counterOf(index)} node=R${index % 2} rssi=-55`))
      .slice(-2)
      .map((row) => row[2]);
  expect(sequences((index) => index)).toEqual([null, null]);
  expect(sequences((index) => (index >> 1) + (index % 2))).toEqual([14, 15]);
});

describe('plain columns', () => {
  const lastPacket = (lineOf) => read(range(20).map(lineOf)).at(-1);

  it('reads the lines that it held back, but never a single number alone', () => {
    expect(read(['-57', '-58', '-59']).map((row) => row[3])).toEqual([-57, -58, -59]);
    expect(read(['-57'])).toEqual([]);
  });

  it('forgets the layout of boot text that only looked like columns', () => {
    const boot = ['0,-30', '1,-30', '2,-30'];
    const rows = range(20).map((index) => `T7,${index},-57`);
    expect(read([...boot, ...rows]).at(-1)).toEqual(['', 'T7', 19, -57]);
  });

  it.each([
    ['a counter', (index) => `${100 + index},-57`, ['', '', 119, -57]],
    ['senders in turn', (index) => `${1 + (index % 4)} -57`, ['', '4', null, -57]],
    [
      'a sender and its counter',
      (index) => `${index % 2};${index >> 1};-57;-12`,
      ['', '1', 9, -57],
    ],
    [
      'a clock, which is no counter',
      (index) => `${103 * index}\t-57\t${9 + (index % 2)}`,
      ['', '', null, -57],
    ],
    ['two names', (index) => `A${index % 2},T7,-57`, ['A1', 'T7', null, -57]],
    ['a level for each anchor', (index) => `${index},-53,-61,-57`, ['3', '', 19, -57]],
  ])('finds %s', (_, lineOf, expected) => {
    expect(lastPacket(lineOf)).toEqual(expected);
  });
});

describe('a pattern that the user points out', () => {
  const patternOf = (sample, roleOfToken, negated = false) => ({
    sample,
    roles: tokensOf(sample).map(({ text }) => roleOfToken[text] ?? null),
    negated,
  });

  it('finds its fields from the words beside them, and passes over other lines', () => {
    const pattern = patternOf('<1A2B> msg hi #12 pwr(-57) q(-11)', {
      '1A2B': 'sender',
      hi: 'varies',
      12: 'counter',
      '-57': 'level',
    });
    const lines = [
      '<0007> msg a b -3 #13 pwr(-101) q(4)',
      'idle q(-20)',
      '<FF> msg #14 pwr(-60) q(1)',
    ];
    expect(read(lines, pattern)).toEqual([
      ['', '0007', 13, -101],
      ['', 'FF', 14, -60],
    ]);
  });

  it('goes by position where there are no words, and puts a missing minus sign back', () => {
    const pattern = patternOf('3|12|57', { 3: 'receiver', 12: 'counter', 57: 'level' }, true);
    expect(read(['4|13|61', '13|61', '1|4|13|61'], pattern)).toEqual([['4', '', 13, -61]]);
  });
});
