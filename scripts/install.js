// Installs the locked packages unless they are already there. It runs before anything is
// installed, so it is plain JavaScript and imports only Node's own modules.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

// `npm ci` would otherwise run `prepare`, which builds.
const OPTIONS = '--include=dev --ignore-scripts';
const root = new URL('..', import.meta.url);

/**
 * @param {string} path
 * @returns {Record<string, { version: string, optional?: boolean }>}
 */
function packagesIn(path) {
  const file = new URL(path, root);
  return existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')).packages : {};
}

// npm writes this list last, so an install that was cut short has none.
const installed = packagesIn('node_modules/.package-lock.json');
const missing = Object.entries(packagesIn('package-lock.json')).some(
  ([path, { version, optional }]) => path && !optional && installed[path]?.version !== version,
);

if (missing) {
  console.error('Installing packages…');
  // Standard output belongs to the command that follows, which may print JSON.
  const { status } = spawnSync(`npm ci ${OPTIONS} --no-audit --no-fund --loglevel=error`, {
    cwd: root,
    shell: true,
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) {
    console.error('The packages could not be installed. Check the network and run this again.');
    process.exit(1);
  }
}
