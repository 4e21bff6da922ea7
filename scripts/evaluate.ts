// Imports and analyses files as the app does, and prints the result as JSON.
import { parseArgs } from 'node:util';
import { reportOn } from './evaluation-report';
import { type ImportOptions, importPaths, refuse } from './input-files';

const USAGE = 'Usage: npm run -s evaluate -- [--merge] [--recipe FILE] PATH...';

function readArguments(): { positionals: string[]; values: ImportOptions } {
  try {
    return parseArgs({
      allowPositionals: true,
      options: { merge: { type: 'boolean' }, recipe: { type: 'string' } },
    });
  } catch (error) {
    return refuse(`${(error as Error).message}\n${USAGE}`);
  }
}

const { positionals: paths, values: options } = readArguments();
if (paths.length === 0) refuse(USAGE);
console.log(JSON.stringify(reportOn(await importPaths(paths, options)), null, 2));
