// Imports and analyses files as the app does, and prints the result as JSON.
import { reportOn } from './evaluation-report';
import { importPaths, refuse } from './input-files';

const paths = process.argv.slice(2);
if (paths.length === 0) refuse('Usage: npm run -s evaluate -- PATH...');
console.log(JSON.stringify(reportOn(await importPaths(paths)), null, 2));
