// Worked examples of each format: its protocol, what it shows, its bytes, and their readings.
import { bytesOf, textOf } from './wire';

const reading = (dbm: number, sender = '', sequence: number | null = null) => [
  { sender, sequence, dbm },
];
const MAC_FRAME = '41 88 2A 07 20 FF FF 01 00 3F 01';
const MAC_FRAME_READING = reading(-57, '0001@2007', 42);
const MAC_ADDRESS = '02:11:22:33:44:55';
const XBEE_ADDRESS = '00:13:A2:00:40:A1:B2:C3';

type Rows<Start extends unknown[]> = [...Start, read: ReturnType<typeof reading>][];

const binaryExamples = (protocol: string, rows: Rows<[what: string, hex: string]>) =>
  rows.map(([what, hex, read]) => ({ protocol, what, bytes: bytesOf(hex), read }));
const lineExamples = (protocol: string, rows: Rows<[line: string]>) =>
  rows.map(([line, read]) => ({
    protocol,
    what: JSON.stringify(line),
    bytes: textOf(`${line}\r\n`),
    read,
  }));

export const EXAMPLES = [
  ...binaryExamples('four-byte', [
    ['a frame', '7A 07 10 0A', reading(-57, '', 7)],
    ['sequence 10', '7A 0A F6 0A', reading(-83, '', 10)],
    [
      'an extra start byte',
      '7A 7A 05 0A 0A 7A 06 0A 0A 7A 07 0A 0A',
      [5, 6, 7].flatMap((sequence) => reading(-63, '', sequence)),
    ],
  ]),
  ...lineExamples('kit', [
    ['$scan 02:11:22:33:44:55 -57*1536', reading(-57, MAC_ADDRESS)],
    ['$scan 02:11:22:33:44:55 -5*1536', []],
  ]),
  ...binaryExamples('sensniff', [
    ['a data frame', `C1 1F FE 72 02 00 00 0D ${MAC_FRAME} C7 EA`, MAC_FRAME_READING],
    [
      'a correlation that starts like the marker',
      `C1 1F FE 72 02 00 00 0D ${MAC_FRAME} C7 C1`,
      MAC_FRAME_READING,
    ],
    ['an acknowledgement', 'C1 1F FE 72 02 00 00 05 02 00 2A A6 B0', []],
    ['replies', 'C1 1F FE 72 02 01 00 01 19 C1 1F FE 72 02 7F 00 00', []],
  ]),
  ...binaryExamples('sensniff-1', [
    ['a data frame', `C1 1F FE 72 01 00 0D ${MAC_FRAME} C7 EA`, MAC_FRAME_READING],
  ]),
  ...binaryExamples('sensniff-legacy', [
    ['a data frame', `53 6E 69 66 0D ${MAC_FRAME} C7 EA`, MAC_FRAME_READING],
    ['a bad CRC', `53 6E 69 66 0D ${MAC_FRAME} C7 6A`, []],
  ]),
  ...lineExamples('nrf-sniffer', [
    ['received: 41882a0720ffff01003f012400 power: -57 lqi: 144 time: 1000000', MAC_FRAME_READING],
    [
      '\x1b[1;32muart:~$ \x1b[mreceived:  41882a0720ffff01003f012400  power: -57 lqi: 1 time: -5',
      MAC_FRAME_READING,
    ],
    ['received: 02002a0300 power: -90 lqi: 12 time: 4294967400', []],
    [`received: 41882a0720ffff01003f012400 power: -${'5'.repeat(320)} lqi: 1 time: 1`, []],
  ]),
  ...binaryExamples('ti-sniffer', [
    [
      'a data frame',
      `40 53 C0 16 00 40 42 0F 00 00 00 0D ${MAC_FRAME} E7 8F C7 80 40 45`,
      MAC_FRAME_READING,
    ],
    [
      'a bad FCS marked good',
      `40 53 C0 16 00 40 42 0F 00 00 00 0D ${MAC_FRAME} E7 8E C7 80 40 45`,
      [],
    ],
    [
      '“@E” in the time',
      `40 53 C0 16 00 40 45 10 00 00 00 0D ${MAC_FRAME} E7 8F C7 80 40 45`,
      MAC_FRAME_READING,
    ],
    ['an acknowledgement', '40 53 C0 0E 00 40 45 10 00 00 00 05 02 00 2A E0 3B A6 80 40 45', []],
    ['replies', '40 53 80 07 00 00 52 26 21 21 0A 01 4C 40 45 40 53 C1 01 00 01 40 45', []],
  ]),
  ...binaryExamples('xbee', [
    ['a packet', '7E 00 07 81 00 01 39 00 68 69 73', reading(-57, '0001')],
    ['a checksum of 7D', '7E 00 07 81 00 01 2F 00 68 69 7D', reading(-47, '0001')],
    ['an escaped checksum', '7E 00 07 81 00 01 2F 00 68 69 7D 5D', reading(-47, '0001')],
    ['7E in the payload', '7E 00 07 81 00 11 28 02 7E 7D 48', reading(-40, '0011')],
    ['an escaped payload', '7E 00 07 81 00 7D 31 28 02 7D 5E 7D 5D 48', reading(-40, '0011')],
    [
      'a long source',
      '7E 00 0D 80 00 13 A2 00 40 A1 B2 C3 5A 00 68 69 49',
      reading(-90, XBEE_ADDRESS),
    ],
    [
      'an escaped source',
      '7E 00 0D 80 00 7D 33 A2 00 40 A1 B2 C3 5A 00 68 69 49',
      reading(-90, XBEE_ADDRESS),
    ],
    ['a packet with no level', '7E 00 0E 90 00 13 A2 00 40 A1 B2 C3 12 34 01 68 69 4C', []],
    ['a level with no packet', '7E 00 06 88 01 44 42 00 39 B7', []],
    [
      'a packet and then its level',
      '7E 00 0E 90 00 7D 33 A2 00 40 A1 B2 C3 12 34 01 68 69 4C 7E 00 06 88 01 44 42 00 39 B7',
      reading(-57, XBEE_ADDRESS),
    ],
    ['a bad checksum', '7E 00 07 81 00 01 39 00 68 69 74', []],
  ]),
  ...lineExamples('text', [
    ["Received packet 'hello 12' with RSSI -57", reading(-57)],
    ["Received packet 'it's -4\nrssi=-20\n' with RSSI -9 ' with RSSI -57", reading(-57)],
    ["14:02:10.200 -> Received packet 'temp -4 n0' with RSSI -57", reading(-57)],
    [
      '[SX1262] Data:\t\trssi: -20\n[SX1262] RSSI:\t\t-57.25 dBm\n[SX1262] SNR:\t\t-15.00 dB',
      reading(-57.25),
    ],
    ['received packet "hello 12" with rssi -57 , length 8', reading(-57)],
    ['received packet "-3" with Rssi -57 , length 8', reading(-57)],
    ['[2] hello   [RX_RSSI:-57]', reading(-57, '2')],
    ['+RCV=7,5,a,b,c,-57,11', reading(-57, '7')],
    ['+RCV=7,7,-20,-30,-57,-11', reading(-57, '7')],
    ['+EVT:RXP2P:-57:9:6869', reading(-57)],
    ['+EVT:RXP2P, RSSI -57, SNR -9\r\n+EVT:RXP2P RECEIVE ERROR', reading(-57)],
    ['+TEST: LEN:2, RSSI:-57, SNR:9\r\n+TEST: RX "6869"', reading(-57)],
    [
      `Advertised Device: Name: , Address: ${MAC_ADDRESS}, txPower: -12, rssi: -57`,
      reading(-57, MAC_ADDRESS),
    ],
    [`Advertised Device: Name: , Address: ${MAC_ADDRESS}, txPower: -12`, []],
    ['Device found: C2:11:22:33:44:55 (random) (RSSI -57)', reading(-57, 'C2:11:22:33:44:55')],
    [`+CWLAP:(3,"lab-2",-57,"${MAC_ADDRESS}",6)`, reading(-57, MAC_ADDRESS)],
    [`+CWLAP:(3,"a",-20,"b",-57,"${MAC_ADDRESS}",6,-31,-1)`, reading(-57, MAC_ADDRESS)],
    [
      `OK+DISIS${['-057', '-101'].map((dbm) => `OK+DISC:4C000215:${'A'.repeat(32)}:00010002C5:021122334455:${dbm}`).join('')}OK+DISCE`,
      [...reading(-57, '021122334455'), ...reading(-101, '021122334455')],
    ],
    [`CSI_DATA,12,${MAC_ADDRESS},-57,11,1,0,-96,"[-20,4,-31]"`, reading(-57, MAC_ADDRESS)],
  ]),
];
