// Imports and analyses files as the app does, and prints the result as JSON.
import { randomUUID } from 'node:crypto';
import { openAsBlob, readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { type InputFile, inputFile } from '../src/core/formats/file';
import { importFiles } from '../src/core/formats/import-files';
import { reportOn } from './evaluation-report';

function refuse(message: string): never {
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

const given = process.argv.slice(2);
if (given.length === 0) refuse('Usage: npm run -s evaluate -- PATH...');
const files = await Promise.all([...new Set(given.flatMap(filesAt))].map(open));
const imported = await importFiles(files, () => ({ id: randomUUID(), nowMs: Date.now() }));
if (!imported.ok) refuse(imported.problem.message);
console.log(JSON.stringify(reportOn(imported.value), null, 2));
