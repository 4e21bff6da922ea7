// Chromium's own Web Serial, on pseudo-terminals that umockdev presents as USB adapters.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Page, chromium } from '@playwright/test';
import { findBrowser, findOnPath } from './find-program';

type Environment = Record<string, string | undefined>;

const LAUNCHES = 3;
/** A headless browser's chooser cannot be clicked. Everything after it is real. */
const CHOOSER = `if (navigator.serial) navigator.serial.requestPort = async () =>
  (await navigator.serial.getPorts()).find((port) => !port.readable)`;

/** Chromium lists a device only if its numbers belong to a driver of type "serial". */
function serialDriver(): RegExpExecArray | null {
  const drivers = process.platform === 'linux' ? readFileSync('/proc/tty/drivers', 'utf8') : '';
  return /(\d+)\s+(\d+)(?:-\d+)?\s+serial$/m.exec(drivers);
}

export function whatIsMissing(): string | undefined {
  if (!serialDriver()) return 'a Linux serial driver';
  return ['umockdev-run', 'socat'].find((program) => !findOnPath(program));
}

async function mockUdev(
  folder: string,
  paths: string[],
): Promise<{ env: Environment; stop(): void }> {
  const [, major, minor] = serialDriver()!;
  const devices = paths.map((path, index) =>
    [
      `P: /devices/virtual/tty/ttyUSB${index}`,
      ...Object.entries({
        SUBSYSTEM: 'tty',
        MAJOR: major,
        MINOR: minor,
        DEVNAME: path,
        ID_VENDOR_ID: '0403',
        ID_MODEL_ID: '6001',
        ID_MODEL_ENC: 'Board',
        ID_SERIAL_SHORT: `S${index}`,
      }).map(([key, value]) => `E: ${key}=${value}`),
      '\n',
    ].join('\n'),
  );
  writeFileSync(join(folder, 'devices'), devices.join(''));
  // The shell only keeps the test bed alive; the browser joins it through the two variables.
  const script = 'echo "$UMOCKDEV_DIR $LD_PRELOAD"; cat';
  const holder = spawn('umockdev-run', ['-d', join(folder, 'devices'), '--', 'sh', '-c', script]);
  const [UMOCKDEV_DIR, LD_PRELOAD] = String(await once(holder.stdout, 'data'))
    .trim()
    .split(' ');
  // Otherwise umockdev answers the terminal's ioctls itself, and the port will not open.
  rmSync(join(UMOCKDEV_DIR!, 'ioctl/_default'), { force: true });
  return { env: { ...process.env, UMOCKDEV_DIR, LD_PRELOAD }, stop: () => holder.stdin.end() };
}

function grantPorts(profile: string, url: string, paths: string[]): void {
  const ports = paths.map((_, index) => ({
    name: 'Board',
    vendor_id: 0x0403,
    product_id: 0x6001,
    serial_number: `S${index}`,
  }));
  const grants = { [`${new URL(url).origin},*`]: { setting: { 'chosen-objects': ports } } };
  mkdirSync(join(profile, 'Default'), { recursive: true });
  const preferences = {
    profile: { content_settings: { exceptions: { serial_chooser_data: grants } } },
  };
  writeFileSync(join(profile, 'Default/Preferences'), JSON.stringify(preferences));
}

/** The first page load under umockdev sometimes hangs, so the launch is tried again. */
async function launch(
  folder: string,
  url: string,
  paths: string[],
  env: Environment,
): Promise<Page> {
  for (let attempt = 1; ; attempt++) {
    const profile = join(folder, `profile-${attempt}`);
    grantPorts(profile, url, paths);
    const context = await chromium.launchPersistentContext(profile, {
      executablePath: findBrowser(),
      env,
      // A hidden tab is to be slowed as a user's is.
      ignoreDefaultArgs: [
        '--disable-background-timer-throttling',
        '--disable-backgrounding-occluded-windows',
        '--disable-renderer-backgrounding',
      ],
    });
    try {
      await context.addInitScript(CHOOSER);
      const page = context.pages()[0]!;
      await page.goto(url, { timeout: 15_000 });
      return page;
    } catch (error) {
      await context.close();
      if (attempt === LAUNCHES) throw error;
    }
  }
}

/** Opens `url` in a new profile inside `folder`, with a granted port for each terminal. */
export async function browserWithPorts(
  folder: string,
  url: string,
  paths: string[],
): Promise<{ page: Page; close(): Promise<void> }> {
  const udev = await mockUdev(folder, paths);
  const page = await launch(folder, url, paths, udev.env);
  return { page, close: () => page.context().close().finally(udev.stop) };
}
