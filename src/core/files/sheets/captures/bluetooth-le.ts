// Bluetooth LE packets behind either of two headers: that of LINKTYPE_BLUETOOTH_LE_LL_WITH_PHDR,
// which tcpdump.org defines, and the nRF Sniffer's, which Wireshark's packet-nordic_ble.c describes.
// The packets themselves are in the Core Specification, volume 6, part B, section 2.
import { range } from 'd3-array';
import { toInt8 } from '../../../field/decoding/bytes';
import { viewOf } from './pcap-parser';
import {
  type PacketResult,
  ADDRESS_BYTES,
  BAD_CHECKSUM,
  CUT_SHORT,
  NO_LEVEL,
  formatAddress,
} from './reception';

/** What a sniffer's header says of a packet. */
interface Heard {
  level: number;
  /** The channel's index, in which 37 to 39 are for advertising. */
  channel: number;
  isCoded: boolean;
  /** Who sent it, if it is not advertising; null where the sniffer cannot tell. */
  side: 'central' | 'peripheral' | null;
}

const ACCESS_ADDRESS_BYTES = 4;
const PDU_HEADER_BYTES = 2;
const ADVERTISING_ACCESS_ADDRESS = 0x8e89bed6;
const CODED_PHY = 2;
/** By their numbers. The first six bytes of each are its sender's address. */
const LEGACY_PDU_TYPES = [
  'ADV_IND',
  'ADV_DIRECT_IND',
  'ADV_NONCONN_IND',
  'SCAN_REQ',
  'SCAN_RSP',
  'CONNECT_IND',
  'ADV_SCAN_IND',
];
const EXTENDED_PDU_TYPES: Record<number, string> = { 7: 'ADV_EXT_IND', 8: 'AUX_CONNECT_RSP' };
const HAS_ADVERTISER_FLAG = 1;

/** The index of each channel, in the order of their frequencies, which are 2 MHz apart. */
const CHANNELS_BY_FREQUENCY = [37, ...range(0, 11), 38, ...range(11, 37), 39];
const LOWEST_MHZ = 2402;

const PSEUDO_HEADER_BYTES = 10;
const PSEUDO_FLAGS = { hasLevel: 0x0002, isCrcChecked: 0x0400, isCrcValid: 0x0800 };
/** By the header's PDU type: data and isochronous packets, each in either direction. */
const PSEUDO_SIDES: Record<number, Heard['side']> = {
  2: 'central',
  3: 'peripheral',
  4: 'central',
  5: 'peripheral',
};

const NORDIC_HEADER_BYTES = 17;
/** Firmware up to 0.9.7 starts with this, and has its packet id sooner. */
const NORDIC_LEGACY_MARKER = 0xbeef;
const NORDIC_ADVERTISING_ID = 2;
/** Before version 3 of the header, advertising has this id too. */
const NORDIC_DATA_ID = 6;
const NORDIC_FLAGS = { isCrcValid: 1, isFromCentral: 2 };

/** Null if it has none, as most packets of extended advertising do not. */
function senderAddressIn(pdu: Uint8Array): Uint8Array | null {
  const type = pdu[0]! & 0xf;
  const payload = pdu.subarray(PDU_HEADER_BYTES);
  if (type in LEGACY_PDU_TYPES) return payload.subarray(0, ADDRESS_BYTES);
  const [lengthAndMode = 0, flags = 0] = payload;
  const extendedHeaderBytes = lengthAndMode & 0x3f;
  const hasAddress = extendedHeaderBytes > 0 && flags & HAS_ADVERTISER_FLAG;
  return type in EXTENDED_PDU_TYPES && hasAddress ? payload.subarray(2, 2 + ADDRESS_BYTES) : null;
}

function readLinkLayer(packet: Uint8Array, { level, channel, isCoded, side }: Heard): PacketResult {
  // On the coded PHY, a byte that gives the coding follows the access address.
  const pdu = packet.subarray(ACCESS_ADDRESS_BYTES + Number(isCoded));
  if (pdu.length < PDU_HEADER_BYTES) return CUT_SHORT;
  const position = CHANNELS_BY_FREQUENCY.indexOf(channel);
  const radio = position < 0 ? {} : { channel, frequencyMHz: LOWEST_MHZ + 2 * position };

  const accessAddress = viewOf(packet).getUint32(0, true);
  if (accessAddress !== ADVERTISING_ACCESS_ADDRESS) {
    // In a connection, packets name no device but only the connection.
    const sender = side && `${side} of ${accessAddress.toString(16).padStart(8, '0')}`;
    return { sender, level, ...radio, packetType: 'data' };
  }
  const address = senderAddressIn(pdu);
  if (!address) return { sender: null, level };
  if (address.length < ADDRESS_BYTES) return CUT_SHORT;
  const type = pdu[0]! & 0xf;
  const packetType = LEGACY_PDU_TYPES[type] ?? EXTENDED_PDU_TYPES[type];
  return { sender: formatAddress(address.toReversed()), level, ...radio, packetType };
}

export function readPseudoHeaderPacket(bytes: Uint8Array): PacketResult {
  if (bytes.length < PSEUDO_HEADER_BYTES) return CUT_SHORT;
  const flags = viewOf(bytes).getUint16(8, true);
  if (!(flags & PSEUDO_FLAGS.hasLevel)) return NO_LEVEL;
  if (flags & PSEUDO_FLAGS.isCrcChecked && !(flags & PSEUDO_FLAGS.isCrcValid)) return BAD_CHECKSUM;
  return readLinkLayer(bytes.subarray(PSEUDO_HEADER_BYTES), {
    level: toInt8(bytes[1]!),
    channel: CHANNELS_BY_FREQUENCY[bytes[0]!] ?? -1,
    isCoded: flags >> 14 === CODED_PHY,
    side: PSEUDO_SIDES[(flags >> 7) & 7] ?? null,
  });
}

export function readNordicPacket(bytes: Uint8Array): PacketResult {
  const isLegacy = bytes.length >= 2 && viewOf(bytes).getUint16(0) === NORDIC_LEGACY_MARKER;
  const id = bytes[isLegacy ? 2 : 6];
  // The other ids are of the sniffer's own messages.
  if (id !== NORDIC_ADVERTISING_ID && id !== NORDIC_DATA_ID) return NO_LEVEL;
  if (bytes.length < NORDIC_HEADER_BYTES) return CUT_SHORT;
  const flags = bytes[8]!;
  if (!(flags & NORDIC_FLAGS.isCrcValid)) return BAD_CHECKSUM;
  const dataSide = flags & NORDIC_FLAGS.isFromCentral ? 'central' : 'peripheral';
  return readLinkLayer(bytes.subarray(NORDIC_HEADER_BYTES), {
    // The level is stored without its sign.
    level: -toInt8(bytes[10]!),
    channel: bytes[9]!,
    isCoded: ((flags >> 4) & 7) === CODED_PHY,
    side: id === NORDIC_DATA_ID ? dataSide : null,
  });
}
