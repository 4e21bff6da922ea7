// Checks every Python file with Ruff's default rules and its formatter. `--write` formats them.
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Diagnostic, PositionEncoding, Workspace } from '@astral-sh/ruff-wasm-nodejs';

const FOLDERS = ['scripts', 'public'];

/** The rule that asks for f-strings, which a micro:bit does not have. */
const USE_F_STRING = 'UP032';

const settings = { 'line-length': 100, lint: { ignore: [USE_F_STRING] } };
const ruff = new Workspace(settings, PositionEncoding.Utf16);
const paths = FOLDERS.flatMap((folder) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.py'))
    .map((name) => join(folder, name)),
);

function complaintsAbout(path: string): string[] {
  const text = readFileSync(path, 'utf8');
  const diagnostics: Diagnostic[] = ruff.check(text);
  const complaints = diagnostics.map(
    ({ start_location: { row }, code, message }) => `${path}:${row} ${code} ${message}`,
  );
  return ruff.format(text) === text ? complaints : [...complaints, `${path} is not formatted.`];
}

if (process.argv.includes('--write')) {
  for (const path of paths) writeFileSync(path, ruff.format(readFileSync(path, 'utf8')));
}
for (const complaint of paths.flatMap(complaintsAbout)) {
  console.error(complaint);
  process.exitCode = 1;
}
