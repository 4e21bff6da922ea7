// The ways in which files are given: dropped, picked, pasted, or opened from the desktop.
import type { GivenFile } from '../../workers/import';

const loose = (file: File): GivenFile => ({ file, folder: '' });

async function entriesOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (batch.length === 0) return entries;
    entries.push(...batch.filter(({ name }) => !name.startsWith('.')));
  }
}

/** A folder stands for the files directly in it or, if it has none, for those of its folders. */
async function filesIn(folder: FileSystemDirectoryEntry): Promise<GivenFile[]> {
  const entries = await entriesOf(folder);
  const own = entries.filter(({ isFile }) => isFile) as FileSystemFileEntry[];
  if (own.length === 0)
    return (await Promise.all((entries as FileSystemDirectoryEntry[]).map(filesIn))).flat();
  const files = await Promise.all(
    own.map((entry) => new Promise<File>((resolve, reject) => entry.file(resolve, reject))),
  );
  return files.map((file) => ({ file, folder: folder.name }));
}

/** What was dropped or pasted. Text becomes a file. */
export async function transferredFiles(transfer: DataTransfer): Promise<GivenFile[]> {
  const text = transfer.getData('text/plain');
  // Cells copied from a spreadsheet come with a picture of themselves.
  if (
    /\d/.test(text) &&
    text.trim().includes('\n') &&
    [...transfer.files].every(({ type }) => type.startsWith('image/'))
  ) {
    return [loose(new File([text], 'Pasted text'))];
  }
  // The items are gone after the first await, so all of them are opened before it.
  const found = [...transfer.items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    if (entry?.isDirectory) return filesIn(entry as FileSystemDirectoryEntry);
    return file ? [loose(file)] : [];
  });
  return (await Promise.all(found)).flat();
}

export function pickedFiles(picked: File[]): GivenFile[] {
  const paths = picked.map((file) => ({
    file,
    folders: file.webkitRelativePath.split('/').slice(0, -1),
  }));
  const shown = paths.filter(
    ({ file, folders }) => ![file.name, ...folders].some((name) => name.startsWith('.')),
  );
  const filled = new Set(shown.map(({ folders }) => folders.join('/')));
  return shown
    .filter(
      ({ folders }) =>
        !folders.some((_, depth) => depth > 0 && filled.has(folders.slice(0, depth).join('/'))),
    )
    .map(({ file, folders }) => ({ file, folder: folders.at(-1) ?? '' }));
}

/** Only the installed app is launched with files. */
export function onLaunchedWith(handle: (files: GivenFile[]) => void): void {
  type Consumer = (params: { files: FileSystemFileHandle[] }) => void;
  const { launchQueue } = window as { launchQueue?: { setConsumer(consumer: Consumer): void } };
  launchQueue?.setConsumer(async ({ files }) => {
    if (files.length > 0)
      handle((await Promise.all(files.map((each) => each.getFile()))).map(loose));
  });
}
