// Makes sure that the browser tests have a browser to drive.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findBrowser } from './find-program';

function isRootOnDebian(): boolean {
  const release = existsSync('/etc/os-release') ? readFileSync('/etc/os-release', 'utf8') : '';
  return process.getuid?.() === 0 && /^ID=debian$/m.test(release);
}

const browser = findBrowser();
if (browser === undefined) {
  const [source, command] = isRootOnDebian()
    ? ["Debian's chromium package", 'apt-get update -qq && apt-get install -y -qq chromium']
    : ["Playwright's Chromium", 'npx playwright install chromium'];
  console.log(`No Chrome or Chromium is on PATH or in CHROME_PATH. Installing ${source}.`);
  execSync(command, {
    stdio: 'inherit',
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });
} else if (!existsSync(browser)) {
  console.error(`CHROME_PATH names ${browser}, which does not exist. Correct it or unset it.`);
  process.exit(1);
}
