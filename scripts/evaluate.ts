// Imports and analyses files as the app does, and prints the result as JSON.
import { reportOn } from './evaluation-report';
import { importPaths, refuse } from './input-files';

const args = process.argv.slice(2);
const paths = args.filter((arg) => arg !== '--merge');
if (paths.length === 0) refuse('Usage: npm run -s evaluate -- [--merge] PATH...');
console.log(JSON.stringify(reportOn(await importPaths(paths, args.includes('--merge'))), null, 2));
