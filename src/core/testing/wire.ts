// Frames as boards send them, written from the formats' descriptions and not from the decoders.

export const bytesOf = (hex: string) => [...Buffer.from(hex.replaceAll(' ', ''), 'hex')];
export const textOf = (text: string) => [...Buffer.from(text, 'latin1')];
const uint16LE = (value: number) => [value & 0xff, (value >> 8) & 0xff];
const byteSum = (bytes: number[]) => bytes.reduce((a, b) => a + b, 0) & 0xff;

export interface Sent {
  source: number;
  sequence: number;
  dbm: number;
  payload?: number[];
}

/** A 2003 data frame, broadcast in PAN 2007, without its FCS. */
export function macFrame({ source, sequence, payload = [0x3f, 1] }: Sent) {
  return [0x41, 0x88, sequence & 0xff, 0x07, 0x20, 0xff, 0xff, ...uint16LE(source), ...payload];
}

export const ackFrame = (sequence: number) => [2, 0, sequence & 0xff];

export function withFcs(mac: number[]) {
  let crc = 0;
  for (const byte of mac) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0x8408 : crc >> 1;
  }
  return [...mac, ...uint16LE(crc)];
}

const SENSNIFF_HEADS = { 0: '53 6E 69 66', 1: 'C1 1F FE 72 01 00', 2: 'C1 1F FE 72 02 00 00' };

export function sensniffFrame(version: 0 | 1 | 2, mac: number[], dbm: number, status = 0xea) {
  return [...bytesOf(SENSNIFF_HEADS[version]), mac.length + 2, ...mac, dbm & 0xff, status];
}

export function nrfLine(mac: number[], dbm: number) {
  const digits = Buffer.from([...mac, 0x24, 0]).toString('hex');
  return textOf(`received: ${digits} power: ${dbm} lqi: 144 time: 1000000\r\n`);
}

export function tiFrame(mac: number[], dbm: number) {
  const payload = [0x40, 0x42, 0x0f, 0, 0, 0, mac.length + 2, ...withFcs(mac), dbm & 0xff, 0x80];
  return [0x40, 0x53, 0xc0, ...uint16LE(payload.length), ...payload, 0x40, 0x45];
}

export function tiControl(type: number, ...payload: number[]) {
  const body = [type, ...uint16LE(payload.length), ...payload];
  return [0x40, 0x53, ...body, byteSum(body), 0x40, 0x45];
}

export function xbeeFrame(mode: 1 | 2, data: number[]) {
  const body = [data.length >> 8, data.length & 0xff, ...data, 0xff - byteSum(data)];
  const escape = (byte: number) =>
    [0x7e, 0x7d, 0x11, 0x13].includes(byte) ? [0x7d, byte ^ 0x20] : [byte];
  return [0x7e, ...(mode === 2 ? body.flatMap(escape) : body)];
}

export function xbeePacket(mode: 1 | 2, { source, dbm, payload = [0x68, 0x69] }: Sent) {
  return xbeeFrame(mode, [0x81, source >> 8, source & 0xff, -dbm, 0, ...payload]);
}

const shortAddress = (source: number) => source.toString(16).toUpperCase().padStart(4, '0');
const readFromMacFrame = ({ source, sequence }: Sent) => ({
  sender: `${shortAddress(source)}@2007`,
  sequence: sequence & 0xff,
});
const readFromXbee = ({ source }: Sent) => ({ sender: shortAddress(source), sequence: null });
const readFromText = ({ source, sequence }: Sent) => ({ sender: String(source), sequence });

export const kitLine = (text: string) =>
  textOf(`$${text}*${textOf(text).reduce((total, byte) => total + byte)}\r\n`);

/** For each wire format: its protocol, a packet's bytes, and what they must be read as. */
export const WIRES = {
  'four-byte': {
    protocol: 'four-byte',
    encode: ({ sequence, dbm }: Sent) => [0x7a, sequence & 0xff, (dbm + 73) & 0xff, 0x0a],
    read: ({ sequence }: Sent) => ({ sender: '', sequence: sequence & 0xff }),
  },
  'sensniff 2': {
    protocol: 'sensniff',
    encode: (sent: Sent) => sensniffFrame(2, macFrame(sent), sent.dbm),
    read: readFromMacFrame,
  },
  'sensniff 1': {
    protocol: 'sensniff-1',
    encode: (sent: Sent) => sensniffFrame(1, macFrame(sent), sent.dbm),
    read: readFromMacFrame,
  },
  'legacy sensniff': {
    protocol: 'sensniff-legacy',
    encode: (sent: Sent) => sensniffFrame(0, macFrame(sent), sent.dbm),
    read: readFromMacFrame,
  },
  nRF: {
    protocol: 'nrf-sniffer',
    encode: (sent: Sent) => nrfLine(macFrame(sent), sent.dbm),
    read: readFromMacFrame,
  },
  TI: {
    protocol: 'ti-sniffer',
    encode: (sent: Sent) => tiFrame(macFrame(sent), sent.dbm),
    read: readFromMacFrame,
  },
  'XBee mode 1': {
    protocol: 'xbee',
    encode: (sent: Sent) => xbeePacket(1, sent),
    read: readFromXbee,
  },
  'XBee mode 2': {
    protocol: 'xbee',
    encode: (sent: Sent) => xbeePacket(2, sent),
    read: readFromXbee,
  },
  'a scanner of the kit': {
    protocol: 'kit',
    encode: ({ source, dbm }: Sent) => kitLine(`scan ${source} ${dbm}`),
    read: ({ source }: Sent) => ({ sender: String(source), sequence: null }),
  },
  'name=value': {
    protocol: 'text',
    encode: ({ source, sequence, dbm }: Sent) =>
      textOf(`id=${source} seq=${sequence} rssi=${dbm}\r\n`),
    read: readFromText,
  },
  JSON: {
    protocol: 'text',
    encode: ({ source, sequence, dbm }: Sent) =>
      textOf(`${JSON.stringify({ src: source, seq: sequence, rssi: dbm })}\n`),
    read: readFromText,
  },
  REYAX: {
    protocol: 'text',
    encode: ({ source, dbm }: Sent) => textOf(`+RCV=${source},5,a,-4,${dbm},-11\r`),
    read: ({ source }: Sent) => ({ sender: String(source), sequence: null }),
  },
};
