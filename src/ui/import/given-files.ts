// The ways in which files are given: dropped, picked, pasted, or opened from the desktop.
import type { GivenFile } from '../../workers/import';

function withoutFolder(file: File): GivenFile {
  return { file, folder: '' };
}

function isHidden(name: string): boolean {
  return name.startsWith('.');
}

async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return entries;
    entries.push(...batch.filter(({ name }) => !isHidden(name)));
  }
}

/** A folder stands for the files directly in it or, if it has none, for those of its folders. */
async function filesIn(folder: FileSystemDirectoryEntry): Promise<GivenFile[]> {
  const entries = await entriesOf(folder);
  const fileEntries = entries.filter(({ isFile }) => isFile) as FileSystemFileEntry[];
  if (fileEntries.length === 0) {
    const subfolders = entries as FileSystemDirectoryEntry[];
    return (await Promise.all(subfolders.map(filesIn))).flat();
  }
  const files = await Promise.all(
    fileEntries.map((entry) => new Promise<File>((resolve, reject) => entry.file(resolve, reject))),
  );
  return files.map((file) => ({ file, folder: folder.name }));
}

/** What was dropped or pasted. Text becomes a file. */
export async function transferredFiles(transfer: DataTransfer): Promise<GivenFile[]> {
  const text = transfer.getData('text/plain');
  const looksLikeTable = /\d/.test(text) && text.trim().includes('\n');
  // Cells copied from a spreadsheet come with a picture of themselves.
  const hasOnlyImages = [...transfer.files].every(({ type }) => type.startsWith('image/'));
  if (looksLikeTable && hasOnlyImages) return [withoutFolder(new File([text], 'Pasted text'))];
  // The items are gone after the first await, so all of them are opened before it.
  const filesByItem = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    if (entry?.isDirectory) return filesIn(entry as FileSystemDirectoryEntry);
    return file ? [withoutFolder(file)] : [];
  });
  return (await Promise.all(filesByItem)).flat();
}

/** The files from a file or folder picker. Folders follow the same rule as in `filesIn`. */
export function pickedFiles(picked: File[]): GivenFile[] {
  const paths = picked.map((file) => ({
    file,
    folders: file.webkitRelativePath.split('/').slice(0, -1),
  }));
  const visible = paths.filter(({ file, folders }) => ![file.name, ...folders].some(isHidden));
  const foldersWithFiles = new Set(visible.map(({ folders }) => folders.join('/')));
  const hasAncestorWithFiles = (folders: string[]): boolean =>
    folders.some(
      (_, depth) => depth > 0 && foldersWithFiles.has(folders.slice(0, depth).join('/')),
    );
  return visible
    .filter(({ folders }) => !hasAncestorWithFiles(folders))
    .map(({ file, folders }) => ({ file, folder: folders.at(-1) ?? '' }));
}

/** Only the installed app is launched with files. */
export function onLaunchedWith(handle: (files: GivenFile[]) => void): void {
  type Consumer = (params: { files: FileSystemFileHandle[] }) => void;
  const { launchQueue } = window as { launchQueue?: { setConsumer(consumer: Consumer): void } };
  launchQueue?.setConsumer(async ({ files }) => {
    if (files.length === 0) return;
    const opened = await Promise.all(files.map((fileHandle) => fileHandle.getFile()));
    handle(opened.map(withoutFolder));
  });
}
