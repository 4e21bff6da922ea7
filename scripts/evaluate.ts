// `baliza analyse --json`, run from the source.
import { runAnalyse } from '../src/node/command';

const USAGE = 'Usage: npm run -s evaluate -- [--merge] [--recipe FILE] PATH...';

// npm runs a script in the project's folder, and keeps the caller's in INIT_CWD.
process.chdir(process.env.INIT_CWD ?? '.');
const status = await runAnalyse(['--json', ...process.argv.slice(2)], USAGE);
process.exitCode = Math.min(status, 1);
