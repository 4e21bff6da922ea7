import { sum } from '../../maths/statistics';
import { type ZipEntry, isHidden } from '../archive/zip';
import { type InputFile, ProblemError } from '../file';

const MAX_UNPACKED_BYTES = 3e8;

type FileContent = Pick<InputFile, 'size' | 'read'>;

async function inflate(entry: ZipEntry): Promise<FileContent> {
  const bytes = await entry.bytes();
  return { size: entry.size, read: async (from, to) => bytes.subarray(from, to) };
}

/**
 * The files in a zip, unpacked into memory. A campaign file may be large, so it is read in place
 * where the zip allows it.
 */
export async function unpackZip(zip: InputFile, entries: ZipEntry[]): Promise<InputFile[]> {
  const members = await Promise.all(
    entries
      .filter((entry) => !isHidden(entry))
      .map(async (entry) => {
        const inPlace = entry.name.endsWith('.baliza') ? await entry.inPlace() : null;
        return { entry, inPlace };
      }),
  );
  const toInflate = members.filter(({ inPlace }) => !inPlace);
  if (sum(toInflate.map(({ entry }) => entry.size)) > MAX_UNPACKED_BYTES) {
    const message = `${zip.name} expands to over ${MAX_UNPACKED_BYTES / 1e6} MB. Unpack it, and import its files.`;
    throw new ProblemError('too-large', message);
  }
  const files: InputFile[] = [];
  for (const { entry, inPlace } of members) {
    const [name = '', folder = ''] = entry.name.split('/').reverse();
    const content = inPlace ?? (await inflate(entry));
    files.push({ ...content, name, folder });
  }
  return files;
}
