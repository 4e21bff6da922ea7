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

/** The files in a folder and in all its subfolders. */
async function filesIn(folder: FileSystemDirectoryEntry): Promise<GivenFile[]> {
  const filesByEntry = (await entriesOf(folder)).map(async (entry) => {
    if (entry.isDirectory) return filesIn(entry as FileSystemDirectoryEntry);
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ file, folder: folder.fullPath.slice(1) }];
  });
  return (await Promise.all(filesByEntry)).flat();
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

/** The files from a file or folder picker. */
export function pickedFiles(picked: File[]): GivenFile[] {
  return picked.flatMap((file) => {
    const folders = file.webkitRelativePath.split('/').slice(0, -1);
    return [file.name, ...folders].some(isHidden) ? [] : [{ file, folder: folders.join('/') }];
  });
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
