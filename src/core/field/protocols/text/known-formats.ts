// The lines that well-known example sketches and AT modules print.
import { compact } from '../../../common/collections';
import type { DecodedReading } from '../../decoding/protocol';

type Groups = Partial<Record<string, string>>;

export interface KnownFormat {
  name: string;
  /** The line with the level. It has a group named `level`, and may have one named `sender`. */
  levelLine: RegExp;
  /** Its other lines, which hold no reading although their payloads may look like one. */
  companionLine?: RegExp;
  /** Whether a level line gives its sender's true level. Without this, every one does. */
  isUsable?(groups: Groups): boolean;
}

const LEVEL = String.raw`(?<level>-?\d{1,3}(?:\.\d+)?)`;
const MAC = String.raw`(?<sender>[\da-f]{2}(?::[\da-f]{2}){5})`;

function knownFormat(name: string, levelLine: string, companionLine?: RegExp): KnownFormat {
  return { name, levelLine: new RegExp(levelLine, 'i'), companionLine };
}

/** Some releases of arduino-esp32 print only three characters of a level, so −104 reads as −10. */
function isUncutLevel({ level }: Groups): boolean {
  return !/^-1[0-2]$/.test(level!);
}

/** A hidden network has no name, so several would pass for one sender. */
function hasSender({ sender }: Groups): boolean {
  return Boolean(sender);
}

/**
 * Meshtastic logs a packet at each stage of its handling, and only the first stage is a reception.
 * The level of a packet that has used a hop is the repeater's. A long line is cut short, and may
 * have lost its `hopStart`; before release 2.3 there was none.
 */
function isDirectReception({ stage, hopLimit, rest = '' }: Groups): boolean {
  if (!stage || rest.includes('via MQTT')) return false;
  const hopStart = /hopStart=(\d)/.exec(rest)?.[1];
  return hopStart ? hopStart === hopLimit : rest.endsWith(')');
}

/** A payload may hold anything, so the level is found from the end of the line where it can be. */
export const KNOWN_FORMATS: KnownFormat[] = [
  knownFormat(
    'arduino-LoRa',
    `' with RSSI ${LEVEL}(?: dBm)?(?:,?(?: and)? SNR:? [-\\d.]+(?: dB)?)?$`,
    /Received packet '/,
  ),
  knownFormat(
    'RadioLib',
    String.raw`^(?![^]*\] Data:)[^]*\[\w+\] RSSI:\s*${LEVEL} dBm$`,
    /^\[(?:SX|RF|CC|LR|LLCC|Si|nRF|STM)\w+\] (?:Data|SNR|Received|Frequency)/i,
  ),
  knownFormat(
    'Heltec',
    String.raw`" with rssi ${LEVEL} ?, ?length \d+(?: ?, ?snr [-\d.]+)?$`,
    /received packet "|into RX mode/,
  ),
  knownFormat(
    'LowPowerLab RFM69',
    String.raw`^(?:#\[\d+\])?\[(?<sender>\d+)\] .*\[(?:RX_)?RSSI:${LEVEL}\](?:to \[\d+\])?[^[]*$`,
  ),
  knownFormat('LowPowerLab PiGateway', String.raw`^\[(?<sender>\d+)\] .* SS:${LEVEL}$`),
  knownFormat('REYAX', String.raw`\+RCV=(?<sender>\d+),\d+,.*,${LEVEL},-?\d+$`),
  knownFormat(
    'RAK RUI3',
    String.raw`\+EVT:RX(?:P2P|FSK)(?::|, RSSI )${LEVEL}(?::-?\d+:[\da-f]*|, SNR -?\d+)$`,
    /^\+EVT:/,
  ),
  knownFormat('Wio-E5', String.raw`\+TEST: LEN:\d+, RSSI:${LEVEL}, SNR:-?\d+$`, /^\+TEST:/),
  {
    ...knownFormat(
      'Meshtastic',
      String.raw`(?<stage>Lora RX )?\(id=0x[\da-f]{8} fr=(?<sender>0x[\da-f]+) .*HopLim=(?<hopLimit>\d) .* rxRSSI=${LEVEL}(?<rest>.*)`,
    ),
    isUsable: isDirectReception,
  },
  {
    ...knownFormat(
      'ESP32 BLE scan',
      `Advertised Device(?: found)?: .*Address: ${MAC}.*, rssi: ${LEVEL}(?:,.*)?$`,
      /Advertised Device:/,
    ),
    isUsable: isUncutLevel,
  },
  knownFormat('Zephyr BLE scan', String.raw`Device found: ${MAC} \([\w-]+\) \(RSSI ${LEVEL}\)`),
  knownFormat('ESP-AT Wi-Fi scan', String.raw`\+CWLAP:\(\d+,".*",${LEVEL},"${MAC}",\d+.*\)$`),
  knownFormat('ESP-AT BLE scan', String.raw`\+BLESCAN:"?${MAC}"?,${LEVEL},`),
  knownFormat(
    'HM-10 beacon scan',
    String.raw`OK\+DISC:[\da-f]{8}:[\da-f]{32}:[\da-f]{10}:(?<sender>[\da-f]{12}):(?<level>-\d{3})$`,
  ),
  knownFormat('ESP8266 Wi-Fi scan', String.raw`^\d+: \[CH \d+\] \[${MAC}\] ${LEVEL}dBm`),
  {
    ...knownFormat(
      'ESP32 Wi-Fi scan',
      String.raw`^\d+ \| (?<sender>.{0,32}?) +\| +${LEVEL} \| +\d+ \| (?:open|WEP|WPA|WAPI|unknown)\S*$`,
    ),
    isUsable: hasSender,
  },
  knownFormat('ESP Wi-Fi scan', String.raw`^\d+: (?<sender>.+) \((?<level>-\d{2,3})\)[* ]?$`),
  knownFormat('Arduino Wi-Fi scan', String.raw`^\d+\) (?<sender>.+?)\s+Signal: ${LEVEL} dBm`),
  knownFormat('bluetoothctl', String.raw`Device ${MAC} RSSI: (?:0x[\da-f]+ \()?${LEVEL}\)?$`),
  knownFormat('esp-csi', String.raw`CSI_DATA,(?:\w*,){1,4}${MAC},${LEVEL},`),
];

/**
 * Every expression of the table, without its group names, which may not repeat when they are
 * joined.
 */
const SOURCES = KNOWN_FORMATS.flatMap(({ levelLine, companionLine }) =>
  compact([levelLine, companionLine]),
).map(({ source }) => source.replaceAll(/\(\?<\w+>/g, '(?:'));
// Those that begin with ^ are joined separately, or they too would be tried at every character.
const START_SOURCES = SOURCES.filter((source) => source.startsWith('^'));
const OTHER_SOURCES = SOURCES.filter((source) => !source.startsWith('^'));
const ANY_AT_START = new RegExp(`^(?:${START_SOURCES.join('|')})`, 'i');
const ANY_ELSEWHERE = new RegExp(OTHER_SOURCES.join('|'), 'i');

/** Whether any level line or companion line matches. Two searches are quicker than one for each. */
export function mayBeKnownFormat(line: string): boolean {
  return ANY_AT_START.test(line) || ANY_ELSEWHERE.test(line);
}

/** An HM-10 may print its records with no line end, but they all have the same length. */
export const UNENDED_RECORD = { start: 'OK+DISC:', length: 78 };

/** Null for a line that is no level line of the format, and empty for one that is of no use. */
export function readKnownFormat(format: KnownFormat, line: string): DecodedReading[] | null {
  const groups = format.levelLine.exec(line)?.groups;
  if (!groups) return null;
  if (format.isUsable?.(groups) === false) return [];
  const sender =
    groups.sender?.replace(/^[\da-f:]{12,}$/i, (address) => address.toUpperCase()) ?? '';
  return [{ sender, receiver: '', sequence: null, level: Number(groups.level) }];
}
