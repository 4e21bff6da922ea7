import { sum } from '../../maths/statistics';
import { type ZipEntry, lazyReader } from '../archive/zip';
import { type InputFile, ProblemError, withoutExtension } from '../file';
import { isHiddenFile, isNamedAsNoData } from './file-paths';

const MAX_UNPACKED_BYTES = 3e8;

function memberOf(entry: ZipEntry, outerFolders: string[]): InputFile {
  // Windows PowerShell separates folders with backslashes.
  const folders = [...outerFolders, ...entry.name.split(/[/\\]/)].filter(
    (name) => !/^\.?$/.test(name),
  );
  const name = folders.pop() ?? '';
  return { name, folder: folders.join('/'), size: entry.size, read: lazyReader(entry) };
}

/**
 * The files in a zip. Beside other files, the zip counts as a folder, which keeps the files of two
 * zips apart. A campaign file may be large, so it is read in place where the zip allows it.
 */
export async function unpackZip(
  zip: InputFile,
  entries: ZipEntry[],
  isAlone: boolean,
): Promise<InputFile[]> {
  const outerFolders = isAlone ? [] : [zip.folder, withoutExtension(zip.name)];
  const files: InputFile[] = [];
  const unpacked: InputFile[] = [];
  for (const entry of entries) {
    const member = memberOf(entry, outerFolders);
    const inPlace = entry.name.endsWith('.baliza') ? await entry.inPlace() : null;
    files.push({ ...member, read: inPlace?.read ?? member.read });
    if (!inPlace && !isHiddenFile(member) && !isNamedAsNoData(member)) unpacked.push(member);
  }
  if (sum(unpacked.map(({ size }) => size)) > MAX_UNPACKED_BYTES) {
    const message = `${zip.name} expands to over ${MAX_UNPACKED_BYTES / 1e6} MB. Unpack it, and import its files.`;
    throw new ProblemError('too-large', message);
  }
  return files;
}
