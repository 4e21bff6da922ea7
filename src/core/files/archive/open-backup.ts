// Finds the campaign files in a backup, even one that is cut short or partly damaged.
import { strFromU8 } from 'fflate';
import type { Problem } from '../../common/outcome';
import { type InputFile, catchProblem, damagedFileError, sliceFile } from '../file';
import { type ZipEntry, isHidden, lazyReader, readZip } from './zip';

export interface OpenBackup {
  members: InputFile[];
  warnings: Problem[];
}

// The zip format's signatures, and the sizes of its fixed parts.
const LOCAL_HEADER = 0x04034b50;
const DATA_DESCRIPTOR = 0x08074b50;
const DIRECTORY_HEADER = 0x02014b50;
const LOCAL_HEADER_BYTES = 30;
const DESCRIPTOR_BYTES = 16;
const SCAN_BYTES = 1 << 20;

export function isCampaignFile(name: string): boolean {
  return /\.baliza$/i.test(name);
}

async function readView(file: InputFile, from: number, length: number): Promise<DataView> {
  const bytes = await file.read(from, Math.min(file.size, from + length));
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** The name and the start of an uncompressed campaign file, if its header is at this offset. */
async function memberAt(file: InputFile, offset: number): Promise<[string, number] | null> {
  const header = await readView(file, offset, LOCAL_HEADER_BYTES);
  if (header.byteLength < LOCAL_HEADER_BYTES || header.getUint32(0, true) !== LOCAL_HEADER) {
    return null;
  }
  const isStored = header.getUint16(8, true) === 0;
  const nameStart = offset + LOCAL_HEADER_BYTES;
  const nameEnd = nameStart + header.getUint16(26, true);
  const name = strFromU8(await file.read(nameStart, nameEnd));
  return isStored && isCampaignFile(name) ? [name, nameEnd + header.getUint16(28, true)] : null;
}

/** Every offset at which a header or a descriptor may start. */
async function* signaturesIn(file: InputFile): AsyncGenerator<[signature: number, offset: number]> {
  for (let start = 0; start < file.size; start += SCAN_BYTES) {
    // The blocks overlap, so that no signature is cut in two.
    const block = await readView(file, start, SCAN_BYTES + 3);
    for (let index = 0; index + 4 <= block.byteLength; index++) {
      const signature = block.getUint32(index, true);
      if (signature === LOCAL_HEADER || signature === DATA_DESCRIPTOR) {
        yield [signature, start + index];
      }
    }
  }
}

/** Goes by the members' own headers. A member ends at the descriptor that gives its size. */
async function scanMembers(file: InputFile): Promise<OpenBackup> {
  const spans: { name: string; start: number; end: number | null }[] = [];
  let expectedOffset = 0;
  let hasGap = false;
  for await (const [signature, offset] of signaturesIn(file)) {
    const last = spans.at(-1);
    if (signature === DATA_DESCRIPTOR) {
      const descriptor = await readView(file, offset, DESCRIPTOR_BYTES);
      const size = descriptor.byteLength >= 12 ? descriptor.getUint32(8, true) : NaN;
      if (last?.end !== null || size !== offset - last.start) continue;
      last.end = offset;
      expectedOffset = offset + DESCRIPTOR_BYTES;
      continue;
    }
    const member = await memberAt(file, offset);
    if (!member) continue;
    hasGap ||= offset !== expectedOffset;
    if (last) last.end ??= offset;
    spans.push({ name: member[0], start: member[1], end: null });
  }
  const next = await readView(file, expectedOffset, 4);
  const reachesDirectory = next.byteLength === 4 && next.getUint32(0, true) === DIRECTORY_HEADER;
  const message =
    reachesDirectory && !hasGap
      ? `The list of files at the end of ${file.name} is cut short or damaged. Its campaigns were all found without it.`
      : `${file.name} is cut short or damaged, so it may have held more campaigns than these. Copy it again.`;
  return {
    members: spans.map(({ name, start, end }) => ({
      ...sliceFile(file, start, end ?? file.size),
      name,
    })),
    warnings: [{ kind: 'damaged-file', message }],
  };
}

/** One that was packed again may be compressed, and is then expanded only when it is read. */
async function memberOf(file: InputFile, entry: ZipEntry): Promise<InputFile> {
  const name = entry.name.split('/').at(-1)!;
  const inPlace = await entry.inPlace();
  if (inPlace) return { ...inPlace, name };
  return { ...file, name, size: entry.size, read: lazyReader(entry) };
}

/** Null for a zip that is no backup: one that holds anything but campaign files. */
export async function openBackup(file: InputFile): Promise<OpenBackup | null> {
  const first = await memberAt(file, 0);
  const listed = await catchProblem(async () => {
    const entries = (await readZip(file)).filter((entry) => !isHidden(entry));
    // Where its own list is gone, the list that is found is that of the last member.
    if (first && !entries.some(({ name }) => name === first[0])) {
      throw damagedFileError(file, 'it is cut short');
    }
    if (entries.length === 0 || !entries.every(({ name }) => isCampaignFile(name))) return null;
    return Promise.all(entries.map((entry) => memberOf(file, entry)));
  });
  if (!listed.ok) return first && scanMembers(file);
  return listed.value && { members: listed.value, warnings: [] };
}
