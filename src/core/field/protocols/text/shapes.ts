// The lines that well-known example sketches and AT modules print.
import type { DecodedReading } from '../../decoding/protocol';

export interface LineShape {
  name: string;
  /** It has a group named `level`, and may have one named `sender`. */
  line: RegExp;
  /** The other lines that come with it, whose payloads may look like readings. */
  beside?: RegExp;
}

const LEVEL = String.raw`(?<level>-?\d{1,3}(?:\.\d+)?)`;
const MAC = String.raw`(?<sender>[\da-f]{2}(?::[\da-f]{2}){5})`;

function shape(name: string, line: string, beside?: RegExp): LineShape {
  return { name, line: new RegExp(line, 'i'), beside };
}

/** A payload may hold anything, so the level is found from the end of the line where it can be. */
export const SHAPES: LineShape[] = [
  shape(
    'arduino-LoRa',
    `' with RSSI ${LEVEL}(?: dBm)?(?:,?(?: and)? SNR:? [-\\d.]+(?: dB)?)?$`,
    /Received packet '/,
  ),
  shape(
    'RadioLib',
    String.raw`^(?![^]*\] Data:)[^]*\[\w+\] RSSI:\s*${LEVEL} dBm$`,
    /^\[(?:SX|RF|CC|LR|LLCC|Si|nRF|STM)\w+\] (?:Data|SNR|Received|Frequency)/i,
  ),
  shape(
    'Heltec',
    String.raw`" with rssi ${LEVEL} ?, ?length \d+(?: ?, ?snr [-\d.]+)?$`,
    /received packet "|into RX mode/,
  ),
  shape(
    'LowPowerLab RFM69',
    String.raw`^(?:#\[\d+\])?\[(?<sender>\d+)\] .*\[RX_RSSI:${LEVEL}\][^[]*$`,
  ),
  shape('REYAX', String.raw`\+RCV=(?<sender>\d+),\d+,.*,${LEVEL},-?\d+$`),
  shape(
    'RAK RUI3',
    String.raw`\+EVT:RXP2P(?::|, RSSI )${LEVEL}(?::-?\d+:[\da-f]*|, SNR -?\d+)$`,
    /^\+EVT:/,
  ),
  shape('Wio-E5', String.raw`\+TEST: LEN:\d+, RSSI:${LEVEL}, SNR:-?\d+$`, /^\+TEST:/),
  shape(
    'ESP32 BLE scan',
    `Advertised Device: .*Address: ${MAC}.*, rssi: ${LEVEL}(?:,.*)?$`,
    /Advertised Device:/,
  ),
  shape('Zephyr BLE scan', String.raw`Device found: ${MAC} \([\w-]+\) \(RSSI ${LEVEL}\)`),
  shape('ESP-AT Wi-Fi scan', String.raw`\+CWLAP:\(\d+,".*",${LEVEL},"${MAC}",\d+.*\)$`),
  shape(
    'HM-10 beacon scan',
    String.raw`OK\+DISC:[\da-f]{8}:[\da-f]{32}:[\da-f]{10}:(?<sender>[\da-f]{12}):(?<level>-\d{3})$`,
  ),
  shape('ESP Wi-Fi scan', String.raw`^\d+: (?<sender>.+) \((?<level>-\d{2,3})\)[* ]?$`),
  shape('Arduino Wi-Fi scan', String.raw`^\d+\) (?<sender>.+?)\s+Signal: ${LEVEL} dBm`),
  shape('bluetoothctl', String.raw`Device ${MAC} RSSI: (?:0x[\da-f]+ \()?${LEVEL}\)?$`),
  shape('esp-csi', String.raw`CSI_DATA,\w+,${MAC},${LEVEL},`),
];

const SOURCES = SHAPES.flatMap(({ line, beside }) => (beside ? [line, beside] : line)).map(
  ({ source }) => source.replaceAll(/\(\?<\w+>/g, '(?:'),
);
// Those that start a line are kept apart, or they too would be tried at every character.
const AT_START = new RegExp(`^(?:${SOURCES.filter((each) => each[0] === '^').join('|')})`, 'i');
const ANYWHERE = new RegExp(SOURCES.filter((each) => each[0] !== '^').join('|'), 'i');

/** True wherever a shape or a line beside one matches, which two searches tell sooner than many. */
export function mayHaveShape(line: string): boolean {
  return AT_START.test(line) || ANYWHERE.test(line);
}

/** An HM-10 may end its records with nothing, but they all have one length. */
export const UNENDED_RECORD = { start: 'OK+DISC:', length: 78 };

export function readShape({ line: pattern }: LineShape, line: string): DecodedReading | null {
  const groups = pattern.exec(line)?.groups;
  if (!groups) return null;
  const sender =
    groups.sender?.replace(/^[\da-f:]{12,}$/i, (address) => address.toUpperCase()) ?? '';
  return { sender, receiver: '', sequence: null, level: Number(groups.level) };
}
