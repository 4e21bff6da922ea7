// The packets of a pcap or pcapng file, in either byte order. See the IETF drafts
// draft-ietf-opsawg-pcap and draft-ietf-opsawg-pcapng.
import { joinBytes } from '../../field/decoding/bytes';
import { type InputFile, ProblemError, readInPieces } from '../file';

export interface PcapRecord {
  /** Counts from 1, as Wireshark does. */
  number: number;
  /** Null for a record that the end of the file cuts short. */
  bytes: Uint8Array | null;
  /** Whether the capture kept only the start of the packet. */
  snapped: boolean;
  linkType: number;
  timeS: number | null;
  /** The name of its interface, in a file that has several. */
  receiver: string;
}

const PCAP_TICKS = new Map([
  [0xa1b2c3d4, 1e6],
  [0xa1b23c4d, 1e9],
]);
const [SECTION, INTERFACE, SIMPLE_PACKET, PACKET] = [0x0a0d0d0a, 1, 3, 6];
const BYTE_ORDER = 0x1a2b3c4d;
const [NAME_OPTION, RESOLUTION_OPTION] = [2, 9];
const MAX_BLOCK_BYTES = 1 << 24;

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function isPcap(start: Uint8Array): boolean {
  if (start.length < 12) return false;
  const view = viewOf(start);
  return [true, false].some(
    (little) =>
      PCAP_TICKS.has(view.getUint32(0, little)) ||
      (view.getUint32(0) === SECTION && view.getUint32(8, little) === BYTE_ORDER),
  );
}

/** The values in a list of type, length and padded value, as both pcapng and TAP headers have. */
export function optionsIn(bytes: Uint8Array, little: boolean): Map<number, Uint8Array> {
  const [options, view] = [new Map<number, Uint8Array>(), viewOf(bytes)];
  for (let at = 0; at + 4 <= bytes.length;) {
    const [type, length] = [view.getUint16(at, little), view.getUint16(at + 2, little)];
    if (!options.has(type)) options.set(type, bytes.subarray(at + 4, at + 4 + length));
    at += 4 + Math.ceil(length / 4) * 4;
  }
  return options;
}

class Parser {
  number = 0;
  #little = true;
  #isClassic: boolean | null = null;
  #interfaces: { linkType: number; ticksPerS: number; name: string }[] = [];

  /** How long the block at the start of some bytes is; null until enough of it has come. */
  lengthOf(bytes: Uint8Array): number | null {
    if (bytes.length < 12) return null;
    const view = viewOf(bytes);
    if (this.#isClassic === null && view.getUint32(0) !== SECTION) return 24;
    if (this.#isClassic) return 16 + view.getUint32(8, this.#little);
    if (view.getUint32(0) === SECTION) this.#little = view.getUint32(8, true) === BYTE_ORDER;
    return view.getUint32(4, this.#little);
  }

  read(block: Uint8Array): PcapRecord | null {
    const view = viewOf(block);
    const word = (at: number): number => view.getUint32(at, this.#little);
    if (this.#isClassic === null && (this.#isClassic = view.getUint32(0) !== SECTION)) {
      this.#little = PCAP_TICKS.has(view.getUint32(0, true));
      this.#interfaces = [
        { linkType: word(20) & 0xffff, ticksPerS: PCAP_TICKS.get(word(0))!, name: '' },
      ];
      return null;
    }
    if (this.#isClassic)
      return this.#record(0, block.subarray(16), word(12), (ticks) => word(0) + word(4) / ticks);
    const type = word(0);
    if (type === SECTION) this.#interfaces = [];
    if (type === INTERFACE && block.length >= 20) this.#addInterface(block);
    if (type === SIMPLE_PACKET && block.length >= 16) {
      return this.#record(
        0,
        block.subarray(12, Math.min(12 + word(8), block.length - 4)),
        word(8),
        () => null,
      );
    }
    if (type !== PACKET || block.length < 32) return null;
    const bytes = block.subarray(28, Math.min(28 + word(20), block.length - 4));
    return this.#record(
      word(8),
      bytes,
      word(24),
      (ticks) => (word(12) * 2 ** 32 + word(16)) / ticks,
    );
  }

  #addInterface(block: Uint8Array): void {
    const options = optionsIn(block.subarray(16, -4), this.#little);
    const resolution = options.get(RESOLUTION_OPTION)?.[0] ?? 6;
    this.#interfaces.push({
      linkType: viewOf(block).getUint16(8, this.#little),
      ticksPerS: resolution & 0x80 ? 2 ** (resolution & 0x7f) : 10 ** resolution,
      name: new TextDecoder().decode(options.get(NAME_OPTION)).replaceAll('\0', '').trim(),
    });
  }

  #record(
    index: number,
    bytes: Uint8Array,
    fullLength: number,
    timeOf: (ticksPerS: number) => number | null,
  ): PcapRecord {
    const { linkType = -1, ticksPerS = 1e6, name = '' } = this.#interfaces[index] ?? {};
    const receiver = this.#interfaces.length > 1 ? name || `Interface ${index}` : '';
    return {
      number: ++this.number,
      bytes,
      snapped: bytes.length < fullLength,
      linkType,
      timeS: timeOf(ticksPerS),
      receiver,
    };
  }
}

export async function* pcapRecords(file: InputFile): AsyncGenerator<PcapRecord[]> {
  const parser = new Parser();
  let held: Uint8Array = new Uint8Array(0);
  for await (const piece of readInPieces(file)) {
    const records: PcapRecord[] = [];
    held = joinBytes(held, piece);
    for (let length; (length = parser.lengthOf(held)) !== null; held = held.subarray(length)) {
      if (length < 12 || length > MAX_BLOCK_BYTES) {
        const message = `${file.name} is damaged after packet ${parser.number}. Open it in Wireshark, and save what can be read.`;
        throw new ProblemError('damaged-file', message);
      }
      if (length > held.length) break;
      const record = parser.read(held.subarray(0, length));
      if (record) records.push(record);
    }
    yield records;
  }
  if (held.length === 0) return;
  yield [
    {
      number: parser.number + 1,
      bytes: null,
      snapped: true,
      linkType: -1,
      timeS: null,
      receiver: '',
    },
  ];
}
