// Boards as their firmware behaves, written from the formats' descriptions. Each answers only to a
// command that is right in every byte, and hears only the channel that it has been put on.
import {
  type Sent,
  WIRES,
  bytesOf,
  macFrame,
  nrfLine,
  sensniffFrame,
  textOf,
  tiControl,
  tiFrame,
  xbeeFrame,
  xbeePacket,
} from './wire';

export interface Firmware {
  /** What it sends to the host for a packet on the air. */
  hear(sent: Sent, channel: number): number[];
  /** What it answers to bytes from the host. */
  obey(bytes: number[]): number[];
}

/** Looks for whole commands in a stream, as a firmware's parser does. */
function commandParser(table: [command: number[], action: () => number[]][]) {
  let buffer: number[] = [];
  return (bytes: number[]) =>
    bytes.flatMap((byte) => {
      buffer = [...buffer.slice(-40), byte];
      const found = table.find(
        ([command]) => String(buffer.slice(-command.length)) === String(command),
      );
      if (found) buffer = [];
      return found?.[1]() ?? [];
    });
}

const CHANNELS = Array.from({ length: 16 }, (_, index) => 11 + index);

/** It prints whatever it hears, and takes no command. */
export function talker(encode: (sent: Sent) => number[]): Firmware {
  return { hear: encode, obey: () => [] };
}

export function sensniff(version: 1 | 2, channel = 26): Firmware {
  const head = bytesOf(`C1 1F FE 72 0${version}`);
  const length = version === 2 ? [0, 1] : [1];
  const channelReply = () => [...head, 1, ...length, channel];
  return {
    hear: (sent, airChannel) =>
      airChannel === channel ? sensniffFrame(version, macFrame(sent), sent.dbm) : [],
    obey: commandParser([
      [[...head, 0x81], channelReply],
      ...CHANNELS.map((newChannel) => [
        [...head, version === 2 ? 0x84 : 0x82, ...length, newChannel],
        () => {
          channel = newChannel;
          return channelReply();
        },
      ]),
    ]),
  };
}

export function nrfSniffer(channel = 25): Firmware {
  let line = '';
  let running = false;
  let echo = true;
  function run(command: string) {
    if (command === 'sleep' || command === 'receive') running = command === 'receive';
    else if (command === 'shell echo off') echo = false;
    else if (/^channel (1[1-9]|2[0-6])$/.test(command)) channel = Number(command.slice(8));
    else if (command === 'channel') return `${channel}\r\n`;
    else if (command !== '') return `${command}: command not found\r\n`;
    return '';
  }
  return {
    hear: (sent, airChannel) =>
      running && airChannel === channel ? nrfLine(macFrame(sent), sent.dbm) : [],
    obey: (bytes) =>
      bytes.flatMap((byte) => {
        const character = String.fromCharCode(byte);
        const echoed = echo && /[ -~\r\n]/.test(character) ? [byte] : [];
        if (character !== '\n') line += character;
        if (character !== '\n' || !line.endsWith('\r')) return echoed;
        const answer = run(line.slice(0, -1));
        line = '';
        return [...echoed, ...textOf(answer)];
      }),
  };
}

const TI_OK = 0;
const TI_INVALID_STATE = 4;

export function tiSniffer({ id = 0x21, minor = 10, rightPhy = 0, running = false } = {}): Firmware {
  let phy = running ? rightPhy : null;
  let channel = running ? 25 : null;
  const status = (code: number) => tiControl(0x80, code);
  const whenStopped = (action: () => void) => () => {
    if (running) return status(TI_INVALID_STATE);
    action();
    return status(TI_OK);
  };
  const start = whenStopped(() => {
    running = true;
  });
  function stop() {
    if (!running) return status(TI_INVALID_STATE);
    running = false;
    return status(TI_OK);
  }
  return {
    hear: (sent, airChannel) =>
      running && airChannel === channel && phy === rightPhy
        ? tiFrame(macFrame(sent), sent.dbm)
        : [],
    obey: commandParser([
      [tiControl(0x40), () => tiControl(0x80, 0, 0x52, 0x26, 0x21, id, minor, 1)],
      [tiControl(0x41), start],
      [tiControl(0x42), stop],
      // The frequency belongs to the PHY, so choosing one forgets it.
      ...Array.from({ length: 0x13 }, (_, index) => [
        tiControl(0x47, index),
        whenStopped(() => {
          phy = index;
          channel = null;
        }),
      ]),
      ...CHANNELS.map((newChannel) => [
        tiControl(0x45, (2350 + 5 * newChannel) & 0xff, (2350 + 5 * newChannel) >> 8, 0, 0),
        whenStopped(() => {
          channel = newChannel;
        }),
      ]),
    ]),
  };
}

const XBEE_ERROR = 1;
const XBEE_INVALID_PARAMETER = 3;

/**
 * With Zigbee firmware, the channel is read-only, and a packet comes without its level, which has
 * to be asked for. An XBee-PRO has only the channels 12 to 23.
 */
export function xbee(mode: 1 | 2, { channel = 12, zigbee = false, pro = false } = {}): Firmware {
  let lastDbm = 0;
  const atCommand = (name: string, ...value: number[]) =>
    xbeeFrame(mode, [8, 1, ...textOf(name), ...value]);
  const reply = (name: string, ...value: number[]) =>
    xbeeFrame(mode, [0x88, 1, ...textOf(name), 0, ...value]);
  const refusal = (status: number) => xbeeFrame(mode, [0x88, 1, ...textOf('CH'), status]);
  return {
    hear(sent, airChannel) {
      if (airChannel !== channel) return [];
      lastDbm = sent.dbm;
      const zigbeePacket = [
        ...bytesOf('90 00 13 A2 00 40 A1 B2'),
        sent.source,
        0x12,
        0x34,
        1,
        0x68,
      ];
      return zigbee ? xbeeFrame(mode, zigbeePacket) : xbeePacket(mode, sent);
    },
    obey: commandParser([
      [atCommand('AP'), () => reply('AP', mode)],
      [atCommand('CH'), () => reply('CH', channel)],
      [atCommand('DB'), () => reply('DB', -lastDbm)],
      ...CHANNELS.map((newChannel) => [
        atCommand('CH', newChannel),
        () => {
          if (zigbee) return refusal(XBEE_ERROR);
          if (pro && (newChannel < 12 || newChannel > 23)) return refusal(XBEE_INVALID_PARAMETER);
          channel = newChannel;
          return reply('CH');
        },
      ]),
    ]),
  };
}

/** LowPowerLab's Gateway example, which takes single letters as commands. */
export function lowPowerLabGateway() {
  let packetCount = 0;
  const gateway = {
    banner: textOf(
      '\nListening at 915 Mhz...\r\nRFM69_ATC Enabled (Auto Transmission Control)\r\n',
    ),
    isEncrypting: true,
    hear({ source, dbm }: Sent) {
      if (!gateway.isEncrypting) return [];
      packetCount += 1;
      return textOf(`#[${packetCount}][${source}] 1] hello   [RX_RSSI:${dbm}] - ACK sent.\r\n`);
    },
    obey(bytes: number[]) {
      for (const letter of String.fromCharCode(...bytes)) {
        if (letter === 'e' || letter === 'E') gateway.isEncrypting = letter === 'E';
      }
      return [];
    },
  };
  return gateway;
}

const linePrinter = (line: (sent: Sent) => string) => talker((sent) => textOf(`${line(sent)}\r\n`));

/**
 * For each kind of board: its protocol, the rate that it runs at, and a fresh one on channel 25.
 */
export const BOARDS: Record<string, [protocolId: string, baudRate: number, make: () => Firmware]> =
  {
    'the thesis’s receiver': ['four-byte', 460800, () => talker(WIRES['four-byte'].encode)],
    'sensniff 2': ['sensniff', 460800, () => sensniff(2, 25)],
    'sensniff 1': ['sensniff-1', 460800, () => sensniff(1, 25)],
    'legacy sensniff': ['sensniff-legacy', 460800, () => talker(WIRES['legacy sensniff'].encode)],
    'an nRF Sniffer': ['nrf-sniffer', 115200, nrfSniffer],
    'a TI sniffer 1.10': ['ti-sniffer', 3e6, tiSniffer],
    'a TI sniffer 1.8': [
      'ti-sniffer',
      921600,
      () => tiSniffer({ id: 0x50, minor: 8, rightPhy: 8 }),
    ],
    'an XBee in mode 1': ['xbee', 9600, () => xbee(1, { channel: 25 })],
    'an XBee in mode 2': ['xbee', 9600, () => xbee(2, { channel: 25 })],
    'a Zigbee XBee': ['xbee', 9600, () => xbee(2, { channel: 25, zigbee: true })],
    'a LoRa sketch': [
      'text',
      9600,
      () => linePrinter((sent) => `Received packet 'n' with RSSI ${sent.dbm}`),
    ],
    'name=value lines': ['text', 115200, () => talker(WIRES['name=value'].encode)],
    'JSON lines': ['text', 57600, () => talker(WIRES.JSON.encode)],
    'plain columns': [
      'text',
      115200,
      () => linePrinter((sent) => `${sent.source},${sent.sequence},${sent.dbm}`),
    ],
  };

/**
 * What a UART reads, bit by bit, from bytes sent at another rate. Bad stop bits are let through.
 */
export function atRate(bytes: number[], sentRate: number, readRate: number): number[] {
  if (sentRate === readRate) return bytes;
  const bits = bytes.flatMap((byte) => [
    0,
    ...[0, 1, 2, 3, 4, 5, 6, 7].map((bit) => (byte >> bit) & 1),
    1,
  ]);
  // Times are in bits as sent.
  const bitTime = sentRate / readRate;
  const read: number[] = [];
  const bitAt = (time: number) => bits[Math.floor(time)] ?? 1;
  for (let edge = 0; edge < bits.length; edge++) {
    const isFallingEdge = bits[edge] === 0 && bits[edge - 1] !== 0;
    const isStartBit = isFallingEdge && bitAt(edge + bitTime / 2) === 0;
    if (!isStartBit) continue;
    let byte = 0;
    for (let bit = 0; bit < 8; bit++) byte |= bitAt(edge + (bit + 1.5) * bitTime) << bit;
    read.push(byte);
    edge = Math.floor(edge + 9.5 * bitTime);
  }
  return read;
}
