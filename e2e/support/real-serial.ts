// Chromium's own Web Serial, on pseudo-terminals that umockdev presents as USB adapters.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { chromium } from '@playwright/test';
import { findBrowser, findOnPath } from '../../scripts/find-program';
import { App, test as base, expect, watchForErrors } from './app';
import { Board, Tag } from './boards';

const LAUNCHES = 3;

/** Chromium lists a device only if its numbers belong to a driver of type "serial". */
function serialDriver() {
  const drivers = process.platform === 'linux' ? readFileSync('/proc/tty/drivers', 'utf8') : '';
  return /(\d+)\s+(\d+)(?:-\d+)?\s+serial$/m.exec(drivers);
}

function whatIsMissing() {
  if (!serialDriver()) return 'a Linux serial driver';
  return ['umockdev-run', 'socat'].find((program) => !findOnPath(program));
}

async function mockUdev(folder: string, boards: Board[]) {
  const [, major, minor] = serialDriver();
  const devices = boards.map(({ path }, index) =>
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
  rmSync(join(UMOCKDEV_DIR, 'ioctl/_default'), { force: true });
  return { env: { ...process.env, UMOCKDEV_DIR, LD_PRELOAD }, stop: () => holder.stdin.end() };
}

function grantPorts(profile: string, url: string, boards: Board[]) {
  const ports = boards.map((_, index) => ({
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
async function launch(folder: string, url: string, boards: Board[], env) {
  for (let attempt = 1; ; attempt++) {
    const profile = join(folder, `profile-${attempt}`);
    grantPorts(profile, url, boards);
    const context = await chromium.launchPersistentContext(profile, {
      executablePath: findBrowser(),
      env,
    });
    try {
      // A headless browser's chooser cannot be clicked. Everything after it is real.
      await context.addInitScript(() => {
        if (!navigator.serial) return;
        navigator.serial.requestPort = async () =>
          (await navigator.serial.getPorts()).find((port) => !port.readable);
      });
      const [page] = context.pages();
      await page.goto(url, { timeout: 15_000 });
      return page;
    } catch (error) {
      await context.close();
      if (attempt === LAUNCHES) throw error;
    }
  }
}

export class Rig {
  constructor(
    readonly app: App,
    readonly boards: Board[],
    readonly tag: Tag,
  ) {}

  async connectAll() {
    for (const index of this.boards.keys()) {
      await this.app.button('Connect a board').click();
      await expect(this.app.strip).toContainText(`Board ${index + 1}`);
    }
  }

  /** The browser lists ports in no fixed order, so only the tag can tell which board is which. */
  async bindByTag(anchors: string[]) {
    const { app, boards } = this;
    await app.button('Bind by holding the tag').click();
    for (const [index, beside] of boards.entries()) {
      for (const board of boards) board.levelDbm = board === beside ? -25 : -60;
      await expect(
        app.page.getByRole('dialog').getByRole('row').filter({ hasText: '−25 dBm' }),
      ).toHaveClass(/selected/);
      await expect(app.button(new RegExp(`is ${anchors[index]}`))).toBeFocused();
      await app.page.keyboard.press('Space');
    }
  }

  /** Sets what each board hears, and waits until Measure shows it, anchor by anchor. */
  async moveTag(...levelsDbm: number[]) {
    levelsDbm.forEach((level, index) => (this.boards[index].levelDbm = level));
    const shown = this.app.page.getByRole('list', { name: 'Anchors' }).locator('b');
    await expect(shown).toHaveText(levelsDbm.map((level) => `−${-level} dBm`));
  }
}

export const test = base.extend<{ boardCount: number; rig: Rig }>({
  boardCount: [1, { option: true }],
  rig: async ({ site, boardCount }, use) => {
    const missing = whatIsMissing();
    if (missing && process.env.CI) throw new Error(`Real Web Serial needs ${missing}.`);
    base.skip(Boolean(missing), `Real Web Serial needs ${missing}.`);

    const folder = mkdtempSync(join(tmpdir(), 'baliza-serial-'));
    const boards = Array.from(
      { length: boardCount },
      (_, index) => new Board(join(folder, `tty${index}`)),
    );
    await Promise.all(boards.map((board) => board.plugIn()));
    const udev = await mockUdev(folder, boards);
    const page = await launch(folder, site.url, boards, udev.env);
    const errors = watchForErrors(page);
    const tag = new Tag(boards);
    await use(new Rig(new App(page), boards, tag));
    tag.switchOff();
    await page.context().close();
    udev.stop();
    await Promise.all(boards.map((board) => board.unplug()));
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    expect(errors).toEqual([]);
  },
});

export { expect };
