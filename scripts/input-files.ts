// Opens paths as the app opens dropped files. A folder means the files directly in it.
import { randomUUID } from 'node:crypto';
import { openAsBlob, readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { type InputFile, inputFile } from '../src/core/formats/file';
import { type Import, importFiles } from '../src/core/formats/import-files';

export function refuse(message: string): never {
  console.error(message);
  process.exit(1);
}

function filesAt(given: string): string[] {
  // npm runs a script in the project's folder, and keeps the caller's in INIT_CWD.
  const path = resolve(process.env.INIT_CWD ?? '.', given);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) refuse(`${given} does not exist. Check the path.`);
  if (!stats.isDirectory()) return [path];
  return readdirSync(path)
    .filter((name) => !name.startsWith('.'))
    .map((name) => join(path, name))
    .filter((inside) => statSync(inside, { throwIfNoEntry: false })?.isFile());
}

async function open(path: string): Promise<InputFile> {
  return inputFile(basename(path), await openAsBlob(path));
}

/** Exits with the app's message where the app would refuse the files. */
export async function importPaths(paths: string[]): Promise<Import> {
  const files = await Promise.all([...new Set(paths.flatMap(filesAt))].map(open));
  const imported = await importFiles(files, () => ({ id: randomUUID(), nowMs: Date.now() }));
  return imported.ok ? imported.value : refuse(imported.problem.message);
}
