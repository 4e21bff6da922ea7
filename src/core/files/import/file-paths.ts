// What the paths of files that come together say: their order, their keys, and which hold no data.
import { type InputFile, withoutExtension } from '../file';
import { lengthsInName } from '../tables/lengths';

/** What is often found in a folder beside the data. */
const NO_DATA_NAME =
  /^(readme|leia-?me|licen[cs]e|thumbs\.db|desktop\.ini|~\$)|\.(md|pdf|png|jpe?g|gif|svg|docx?|pptx?|html?|py|m|ino|c|h|cpp|ipynb)$/i;
const HIDDEN_NAME = /^(\.[^./]|__MACOSX$)/;
const NATURAL_ORDER = new Intl.Collator('en', { numeric: true });

export function foldersOf({ folder }: Pick<InputFile, 'folder'>): string[] {
  return folder.split('/').filter(Boolean);
}

export function isNamedAsNoData({ name }: InputFile): boolean {
  return NO_DATA_NAME.test(name);
}

export function isNamedAfterDistance({ name }: InputFile): boolean {
  return lengthsInName(withoutExtension(name)).distancesM.length > 0;
}

export function isHiddenFile(file: InputFile): boolean {
  return [...foldersOf(file), file.name].some((name) => HIDDEN_NAME.test(name));
}

/** Natural order, so that `2m` comes before `10m`. */
export function comparePaths(a: InputFile, b: InputFile): number {
  const pathOf = ({ folder, name }: InputFile): string => `${folder}/${withoutExtension(name)}`;
  return NATURAL_ORDER.compare(pathOf(a), pathOf(b));
}

/** How many folders, from the outermost, all the files share. */
export function sharedFolderCount(files: Pick<InputFile, 'folder'>[]): number {
  const allFolders = files.map(foldersOf);
  const [firstFolders = []] = allFolders;
  const firstUnshared = firstFolders.findIndex((name, depth) =>
    allFolders.some((folders) => folders[depth] !== name),
  );
  return firstUnshared < 0 ? firstFolders.length : firstUnshared;
}

/** Each file's path below the folders that all of them share. Files of one path are numbered. */
export function keysOf(files: InputFile[]): Map<InputFile, string> {
  const sharedDepth = sharedFolderCount(files);
  const countsByPath = new Map<string, number>();
  const keys = new Map<InputFile, string>();
  for (const file of files) {
    const path = [...foldersOf(file).slice(sharedDepth), file.name].join('/');
    const count = (countsByPath.get(path) ?? 0) + 1;
    countsByPath.set(path, count);
    keys.set(file, count === 1 ? path : `${path} (${count})`);
  }
  return keys;
}
