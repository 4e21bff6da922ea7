// For the scripts that read data sets: they stop with a message, and not with a stack trace.
import { resolve } from 'node:path';
import { catchProblem } from '../src/core/files/file';
import type { ImportedData } from '../src/core/files/import/import-files';
import { importPaths as importOrThrow } from '../src/node/open-paths';

export function refuse(message: string): never {
  console.error(message);
  process.exit(1);
}

export async function importPaths(paths: string[]): Promise<ImportedData> {
  // npm runs a script in the project's folder, and keeps the caller's in INIT_CWD.
  const resolved = paths.map((path) => resolve(process.env.INIT_CWD ?? '.', path));
  const imported = await catchProblem(() => importOrThrow(resolved));
  return imported.ok ? imported.value : refuse(imported.problem.message);
}
