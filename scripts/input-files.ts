// Opens paths as the app opens dropped files. A folder means the files directly in it or, if it
// has none, those of its folders.
import { randomUUID } from 'node:crypto';
import { lstatSync, openAsBlob, readdirSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { type InputFile, inputFile } from '../src/core/files/file';
import { NO_CHOICES, ONE_CAMPAIGN } from '../src/core/files/import/choices';
import { type ImportedData, importFiles } from '../src/core/files/import/import-files';

export function refuse(message: string): never {
  console.error(message);
  process.exit(1);
}

/** npm runs a script in the project's folder, and keeps the caller's in INIT_CWD. */
function resolved(given: string): string {
  return resolve(process.env.INIT_CWD ?? '.', given);
}

function filesAt(given: string): string[] {
  const path = resolved(given);
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) refuse(`${given} does not exist. Check the path.`);
  if (!stats.isDirectory()) return [path];
  const children = readdirSync(path)
    .filter((name) => !name.startsWith('.'))
    .map((name) => join(path, name));
  const files = children.filter((child) => statSync(child, { throwIfNoEntry: false })?.isFile());
  const folders = children.filter((child) => lstatSync(child).isDirectory());
  return files.length > 0 ? files : folders.flatMap(filesAt);
}

async function open(path: string, given: string[]): Promise<InputFile> {
  return inputFile(
    basename(path),
    await openAsBlob(path),
    given.includes(path) ? '' : basename(dirname(path)),
  );
}

/** Exits with the app's message where the app would refuse the files. */
export async function importPaths(paths: string[], merges = false): Promise<ImportedData> {
  const given = paths.map(resolved);
  const files = await Promise.all(
    [...new Set(paths.flatMap(filesAt))].map((path) => open(path, given)),
  );
  const choices = { ...NO_CHOICES, into: merges ? ONE_CAMPAIGN : null };
  const imported = await importFiles(
    files,
    () => ({ id: randomUUID(), nowMs: Date.now() }),
    choices,
  );
  return imported.ok ? imported.value : refuse(imported.problem.message);
}
