// The blocks of a pcap or pcapng file, in either byte order. See the IETF drafts
// draft-ietf-opsawg-pcap and draft-ietf-opsawg-pcapng.
import { uniqueName } from '../../../common/text';

export interface PcapRecord {
  /** Counts from 1, as Wireshark does. */
  number: number;
  /** Null for a record that the end of the file cuts short. */
  bytes: Uint8Array | null;
  /** Whether the capture kept only the start of the packet. */
  isTruncated: boolean;
  linkType: number;
  timeS: number | null;
  /** No two interfaces of a section have the same. */
  interfaceName: string;
}

interface CaptureInterface {
  linkType: number;
  ticksPerS: number;
  name: string;
}

/** Also enough to tell a file's format. */
export const MIN_BLOCK_BYTES = 12;
export const UNKNOWN_LINK_TYPE = -1;
const UNKNOWN_INTERFACE: CaptureInterface = {
  linkType: UNKNOWN_LINK_TYPE,
  ticksPerS: 1e6,
  name: '',
};

const PCAP_TICKS_PER_S_BY_MAGIC = new Map([
  [0xa1b2c3d4, 1e6],
  [0xa1b23c4d, 1e9],
]);
const PCAP_FILE_HEADER_BYTES = 24;
const PCAP_RECORD_HEADER_BYTES = 16;

const SECTION_HEADER_BLOCK = 0x0a0d0d0a;
const INTERFACE_BLOCK = 1;
const SIMPLE_PACKET_BLOCK = 3;
const ENHANCED_PACKET_BLOCK = 6;
const BYTE_ORDER_MAGIC = 0x1a2b3c4d;
/** A pcapng block ends with a copy of its length. */
const TRAILER_BYTES = 4;
const MAX_INTERFACES = 256;
const NAME_OPTION = 2;
const RESOLUTION_OPTION = 9;
const MICROSECOND_RESOLUTION = 6;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

function isSectionHeader(view: DataView): boolean {
  return view.getUint32(0) === SECTION_HEADER_BLOCK;
}

export function isPcap(firstBytes: Uint8Array): boolean {
  if (firstBytes.length < MIN_BLOCK_BYTES) return false;
  const view = viewOf(firstBytes);
  return [true, false].some((littleEndian) =>
    isSectionHeader(view)
      ? view.getUint32(8, littleEndian) === BYTE_ORDER_MAGIC
      : PCAP_TICKS_PER_S_BY_MAGIC.has(view.getUint32(0, littleEndian)),
  );
}

/** Reads a type-length-value list, padded to four bytes, as both pcapng and TAP headers have. */
export function readOptions(bytes: Uint8Array, littleEndian: boolean): Map<number, Uint8Array> {
  const options = new Map<number, Uint8Array>();
  const view = viewOf(bytes);
  let offset = 0;
  while (offset + 4 <= bytes.length) {
    const type = view.getUint16(offset, littleEndian);
    const length = view.getUint16(offset + 2, littleEndian);
    const valueStart = offset + 4;
    if (!options.has(type)) options.set(type, bytes.subarray(valueStart, valueStart + length));
    offset = valueStart + Math.ceil(length / 4) * 4;
  }
  return options;
}

/** The top bit of a resolution chooses a power of two in place of a power of ten. */
function ticksPerSecond(resolution: number): number {
  return resolution & 0x80 ? 2 ** (resolution & 0x7f) : 10 ** resolution;
}

function packetInBlock(block: Uint8Array, start: number, length: number): Uint8Array {
  return block.subarray(start, Math.min(start + length, block.length - TRAILER_BYTES));
}

/** Takes a file's blocks in order. The header and the records of a pcap file count as blocks. */
export class PcapParser {
  packetCount = 0;
  /** Of every section so far. */
  readonly interfaceNames = new Set<string>();
  #littleEndian = true;
  #format: 'pcap' | 'pcapng' | null = null;
  #interfaces: CaptureInterface[] = [];

  /** The length of the block at the start of some bytes; null until enough of it has come. */
  blockLength(bytes: Uint8Array): number | null {
    if (bytes.length < MIN_BLOCK_BYTES) return null;
    const view = viewOf(bytes);
    if (this.#format === null && !isSectionHeader(view)) return PCAP_FILE_HEADER_BYTES;
    if (this.#format === 'pcap') return PCAP_RECORD_HEADER_BYTES + this.#uint32(view, 8);
    // Each section declares its own byte order.
    if (isSectionHeader(view)) this.#littleEndian = view.getUint32(8, true) === BYTE_ORDER_MAGIC;
    return this.#uint32(view, 4);
  }

  /** Null for a block that holds no packet. */
  read(block: Uint8Array): PcapRecord | null {
    const view = viewOf(block);
    if (this.#format === 'pcap') return this.#readPcapRecord(block, view);
    if (this.#format === null && !isSectionHeader(view)) {
      this.#readPcapHeader(view);
      return null;
    }
    this.#format = 'pcapng';
    const type = this.#uint32(view, 0);
    if (type === SIMPLE_PACKET_BLOCK && block.length >= 16) {
      return this.#readSimplePacket(block, view);
    }
    if (type === ENHANCED_PACKET_BLOCK && block.length >= 32) {
      return this.#readEnhancedPacket(block, view);
    }
    if (type === SECTION_HEADER_BLOCK) this.#interfaces = [];
    const hasRoom = this.#interfaces.length < MAX_INTERFACES;
    if (type === INTERFACE_BLOCK && block.length >= 20 && hasRoom) this.#readInterface(block, view);
    return null;
  }

  #uint32(view: DataView, offset: number): number {
    return view.getUint32(offset, this.#littleEndian);
  }

  #interfaceOf(index: number): CaptureInterface {
    return this.#interfaces[index] ?? UNKNOWN_INTERFACE;
  }

  #readPcapHeader(view: DataView): void {
    this.#format = 'pcap';
    this.#littleEndian = PCAP_TICKS_PER_S_BY_MAGIC.has(view.getUint32(0, true));
    const ticksPerS = PCAP_TICKS_PER_S_BY_MAGIC.get(this.#uint32(view, 0))!;
    const linkType = this.#uint32(view, 20) & 0xffff;
    this.#interfaces = [{ linkType, ticksPerS, name: '' }];
  }

  #readPcapRecord(block: Uint8Array, view: DataView): PcapRecord {
    const wholeSeconds = this.#uint32(view, 0);
    const ticks = this.#uint32(view, 4);
    const originalLength = this.#uint32(view, 12);
    const timeS = wholeSeconds + ticks / this.#interfaceOf(0).ticksPerS;
    return this.#nextRecord(0, block.subarray(PCAP_RECORD_HEADER_BYTES), originalLength, timeS);
  }

  #readInterface(block: Uint8Array, view: DataView): void {
    const options = readOptions(block.subarray(16, -TRAILER_BYTES), this.#littleEndian);
    const resolution = options.get(RESOLUTION_OPTION)?.[0] ?? MICROSECOND_RESOLUTION;
    const paddedName = new TextDecoder().decode(options.get(NAME_OPTION));
    const givenName = paddedName.replaceAll('\0', '').trim();
    // Captures that were merged from two computers may well both be from `wlan0`.
    const name = uniqueName(
      givenName || `Interface ${this.#interfaces.length}`,
      this.#interfaces.map((other) => other.name),
    );
    const linkType = view.getUint16(8, this.#littleEndian);
    this.#interfaces.push({ linkType, ticksPerS: ticksPerSecond(resolution), name });
    this.interfaceNames.add(name);
  }

  #readSimplePacket(block: Uint8Array, view: DataView): PcapRecord {
    const originalLength = this.#uint32(view, 8);
    return this.#nextRecord(0, packetInBlock(block, 12, originalLength), originalLength, null);
  }

  #readEnhancedPacket(block: Uint8Array, view: DataView): PcapRecord {
    const interfaceIndex = this.#uint32(view, 8);
    const ticks = this.#uint32(view, 12) * 2 ** 32 + this.#uint32(view, 16);
    const capturedLength = this.#uint32(view, 20);
    const originalLength = this.#uint32(view, 24);
    const bytes = packetInBlock(block, 28, capturedLength);
    const timeS = ticks / this.#interfaceOf(interfaceIndex).ticksPerS;
    return this.#nextRecord(interfaceIndex, bytes, originalLength, timeS);
  }

  #nextRecord(
    interfaceIndex: number,
    bytes: Uint8Array,
    originalLength: number,
    timeS: number | null,
  ): PcapRecord {
    const { linkType, name } = this.#interfaceOf(interfaceIndex);
    const isTruncated = bytes.length < originalLength;
    this.packetCount += 1;
    return { number: this.packetCount, bytes, isTruncated, linkType, timeS, interfaceName: name };
  }
}
