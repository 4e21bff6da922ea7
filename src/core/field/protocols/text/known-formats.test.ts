// Each sketch's output as its source prints it, with its banner and its other lines. The values are
// made up.
import { readFileSync } from 'node:fs';
import { range } from 'd3-array';
import { describe, expect, it } from 'vitest';
import { BoardBench } from '../../../testing/board-bench';
import { talker } from '../../../testing/fake-boards';
import { textOf } from '../../../testing/wire';
import { textLinesProtocol } from './text-lines';

/** Each packet as [sender, level]. */
function read(text) {
  const packets = textLinesProtocol()
    .createDecoder()
    .push(Uint8Array.from(textOf(`${text}\r\n`)));
  return packets.map(({ sender, level }) => [sender, level]);
}

const mac = (radio) => `02:00:5E:10:00:0${radio}`;
const unnamed = () => '';
const meshLine = (stage, fields) =>
  `\x1b[34mDEBUG \x1b[0m| ??:??:?? 12 [RadioIf] \x1b[34m${stage} (id=0x1a2b3c40 ${fields}\n\x1b[0m`;
const meshFields = (radio, dbm, hopLimit = 3) =>
  `fr=0x433d2b1${radio} to=0xffffffff, transport = 0, WantAck=0, HopLim=${hopLimit} Ch=0x8 encrypted len=45 rxSNR=-6.25 rxRSSI=${dbm} hopStart=3 relay=0x10)`;

/** By sketch: its banner, what it prints for a packet, and the sender that must be read from it. */
const SKETCHES = {
  'arduino-LoRa, LoRaDuplex': [
    'LoRa Duplex\r\nLoRa init succeeded.',
    (radio, dbm) =>
      `Sending HeLoRa World!\r\nReceived from: 0xb${radio}\r\nSent to: 0xff\r\nMessage ID: 7\r\nMessage length: 9\r\nMessage: RSSI: -20\r\nRSSI: ${dbm}\r\nSnr: -12.25\r\n`,
    (radio) => `0xb${radio}`,
  ],
  'arduino-LoRa, LoRaSetSpread': [
    'LoRa Duplex - Set spreading factor',
    (_, dbm) => `Message: HeLoRa World! 3\r\nRSSI: ${dbm}\r\nSnr: -12.25\r\n`,
    unnamed,
  ],
  'RadioLib, SX127x_Receive_Blocking': [
    '[SX1278] Initializing ... success!',
    (_, dbm) =>
      `[SX1278] Waiting for incoming transmission ... success!\r\n[SX1278] Data:\t\t\tHello\r\n[SX1278] RSSI:\t\t\t${dbm}.00 dBm\r\n[SX1278] SNR:\t\t\t-12.25 dB\r\n[SX1278] Frequency error:\t-45.10 Hz`,
    unnamed,
  ],
  'RadioLib, LR11x0_WiFi_Scan_Blocking': [
    '[LR1110] Reading 2 scan results:\r\n # | WiFi type\t| Frequency\t| MAC Address\t    | Country\t| RSSI [dBm]\t| SSID',
    (radio, dbm) => ` ${radio} | 802.11b\t| 2412 MHz\t| ${mac(radio)} | PT  \t| ${dbm}\t| campus`,
    mac,
  ],
  'LowPowerLab, Gateway': [
    '\nListening at 915 Mhz...\r\nSPI Flash Init OK. Unique MAC = [D7:65:30:34:13:2C:1B:25:]',
    (radio, dbm) =>
      `#[9][${radio}] 1] 123 ABC   [RX_RSSI:${dbm}] - ACK sent. Pinging node ${radio} - ACK...ok!`,
    String,
  ],
  'LowPowerLab, Gateway_sleepMCU': ['', (radio, dbm) => `#[9][${radio}] a  [RSSI:${dbm}]`, String],
  'LowPowerLab, PiGateway_Basic': ['', (radio, dbm) => `[${radio}] F:-18   [RSSI:${dbm}]`, String],
  'LowPowerLab, PiGateway': ['', (radio, dbm) => `[${radio}] F:-18 H:40 SS:${dbm}`, String],
  'LowPowerLab, Struct_receive': [
    '',
    (radio, dbm) => `[${radio}]  [RX_RSSI:${dbm}]to [1]  nodeId=99 uptime=5 temp=-18.00`,
    String,
  ],
  'Heltec, pingpong': [
    'into RX mode',
    (_, dbm) => `\r\nreceived packet "hello 3, Rssi : -20" with Rssi ${dbm} , length 19`,
    unnamed,
  ],
  'RAK RUI3, in FSK mode': ['', (_, dbm) => `+EVT:RXFSK:${dbm}:0:6869`, unnamed],
  Meshtastic: [
    'INFO  | ??:??:?? 2 Set radio: region=EU_868, name=LongFast, config=0, ch=0, power=27',
    (radio, dbm) =>
      [
        meshLine('Lora RX', meshFields(radio, dbm)),
        'DEBUG | ??:??:?? 12 [RadioIf] Corrected frequency offset: -123.500000\n',
        ...range(9).map(() => meshLine('Routing sniffing', meshFields(radio, dbm))),
        meshLine('Lora RX', meshFields(radio, -33, 2)),
      ].join(''),
    (radio) => `0x433d2b1${radio}`,
  ],
  'arduino-esp32, BLE Client': [
    '',
    (radio, dbm) =>
      [-10, dbm]
        .map(
          (level) => `BLE Advertised Device found: Name: , Address: ${mac(radio)}, rssi: ${level}`,
        )
        .join('\r\n'),
    mac,
  ],
  'arduino-esp32, WiFiScan, joined after its header': [
    ` 1 | ${''.padEnd(32)} |  -20 |  6 | WPA2`,
    (radio, dbm) =>
      ` ${radio} | ${`Cafe, floor ${radio}`.padEnd(32)} | ${String(dbm).padStart(4)} | 11 | WPA+WPA2`,
    (radio) => `Cafe, floor ${radio}`,
  ],
  'ESP8266, WiFiScan': [
    'Starting WiFi scan...\r\n2 networks found:',
    (radio, dbm) => `  0${radio}: [CH 06] [${mac(radio)}] ${dbm}dBm * V 802.11b/g/n WPS Lab (-20)`,
    mac,
  ],
  'WiFiNINA, ScanNetworks': [
    `MAC: ${mac(9)}\r\n** Scan Networks **\r\nnumber of available networks:2`,
    (radio, dbm) => `${radio}) Lab ${radio}\tSignal: ${dbm} dBm\tEncryption: WPA2`,
    (radio) => `Lab ${radio}`,
  ],
  'WiFiNINA, ScanNetworksAdvanced': [
    `MAC: ${mac(9)}\r\n** Scan Networks **\r\nnumber of available networks: 2`,
    (radio, dbm) =>
      `${radio}) Signal: ${dbm} dBm\tChannel: 6\t\tBSSID: ${mac(radio)}\r\n\tEncryption: WPA2\t\tSSID: Lab`,
    mac,
  ],
  'Zephyr, observer': [
    'Started scanning...',
    (radio, dbm) =>
      `Device found: ${mac(radio)} (random) (RSSI ${dbm}), type 0, AD data len 31\n[DEVICE]: ${mac(radio)} (random), AD evt type 0, Tx Pwr: 127, RSSI ${dbm} Data status: 0`,
    mac,
  ],
  'ESP-AT, BLESCAN': ['OK', (radio, dbm) => `+BLESCAN:"${mac(radio)}",${dbm},020106,,1`, mac],
  bluetoothctl: [
    'Discovery started',
    (radio, dbm) =>
      `[CHG] Device ${mac(radio)} RSSI: 0x${(dbm >>> 0).toString(16)} (${dbm})\n[CHG] Device ${mac(radio)} TxPower: 0xfffffff4 (-12)`,
    mac,
  ],
  'esp-csi, console_test': [
    '',
    (radio, dbm) => `CSI_DATA,3,1200,0,unknown,${mac(radio)},${dbm},11,1,0,-96,"[-20,4]"`,
    mac,
  ],
};

it.each(Object.entries(SKETCHES))('reads each packet once from %s', (_, sketch) => {
  const [banner, print, senderOf] = sketch;
  const sent = range(12).map((index) => [1 + (index % 2), -95 - index]);
  const text = [banner, ...sent.map(([radio, dbm]) => print(radio, dbm))].join('\r\n');
  expect(read(text)).toEqual(sent.map(([radio, dbm]) => [senderOf(radio), dbm]));
});

describe('a level that is of no use', () => {
  const repeated = (line) => range(30).map(() => line);

  it.each([
    ['cut from three digits', `Advertised Device: Name: , Address: ${mac(1)}, rssi: -10 `],
    ['a repeater’s', meshLine('Lora RX', meshFields(1, -57, 2))],
    ['cut with its line', meshLine('Lora RX', meshFields(1, -104).replace(/4 hopStart.*/, ''))],
  ])('is never read, however often it comes: %s', (_, line) => {
    expect(read(repeated(line).join('\n'))).toEqual([]);
  });
});

it('takes a labelled sender, and not the recipient that follows it', () => {
  expect(read(`From: ${mac(1)}\nTo: ${mac(2)}\nRSSI: -57`)).toEqual([[mac(1), -57]]);
  expect(read('Sender ID = 7\nRSSI: -57')).toEqual([['7', -57]]);
});

it.each([
  ['ble-cut-level.log', { [mac(1)]: [-97, -98, -99, -96] }],
  ['mesh-stages.log', { '0x433d2b10': [-57, -58, -59] }],
  ['esp8266-scan.log', { [mac(1)]: [-50, -51, -52], [mac(2)]: [-70, -71, -72] }],
])('reads %s from a board', (name, levelsBySender) => {
  const log = readFileSync(new URL(`../../../testing/files/${name}`, import.meta.url), 'latin1');
  const bench = new BoardBench().plugIn(
    'A',
    talker(() => []),
    460800,
  );
  for (const line of log.split(/(?<=\n)/)) bench.run(0.2).print('A', textOf(line));
  const streams = bench.capture
    .monitorOf('A')
    .streams.map(({ endpoints, recentPackets }) => [
      endpoints.sender,
      recentPackets.map(({ level }) => level),
    ]);
  expect(Object.fromEntries(streams)).toEqual(levelsBySender);
});
