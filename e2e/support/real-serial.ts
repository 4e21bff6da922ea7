// Boards that reach Baliza through Chromium's own Web Serial.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { browserWithPorts, whatIsMissing } from '../../scripts/browser-with-ports';
import { App, test as base, expect, watchForErrors } from './app';
import { Board, Tag } from './boards';

export class Rig {
  constructor(
    readonly app: App,
    readonly boards: Board[],
    readonly tag: Tag,
  ) {}

  /** The board of a rig that has only one. */
  get board() {
    return this.boards[0];
  }

  async connectAll() {
    for (const index of this.boards.keys()) {
      await this.app.button('Connect a board').click();
      await expect(this.app.strip).toContainText(`Board ${index + 1}`);
    }
  }

  /** Minimises the window. */
  async hide() {
    const session = await this.app.page.context().newCDPSession(this.app.page);
    const { windowId } = await session.send('Browser.getWindowForTarget');
    // Playwright keeps its pages visible, and only its own session can undo that.
    const { delegate } = this.app.page._connection.toImpl(this.app.page);
    await delegate._mainFrameSession._client.send('Emulation.setFocusEmulationEnabled', {
      enabled: false,
    });
    await session.send('Browser.setWindowBounds', {
      windowId,
      bounds: { windowState: 'minimized' },
    });
    await expect.poll(() => this.app.page.evaluate(() => document.hidden)).toBe(true);
  }

  /** The browser lists ports in no fixed order, so only the tag can tell which board is which. */
  async bindByTag(anchors: string[]) {
    const { app, boards } = this;
    await app.button('Bind by holding the tag').click();
    for (const [index, nearest] of boards.entries()) {
      for (const board of boards) board.levelDbm = board === nearest ? -25 : -60;
      await expect(
        app.page.getByRole('dialog').getByRole('row').filter({ hasText: '−25 dBm' }),
      ).toHaveClass(/selected/);
      await expect(app.button(new RegExp(`is ${anchors[index]}`))).toBeFocused();
      await app.page.keyboard.press('Space');
    }
  }

  setLevels(levelsDbm: number[]) {
    for (const [index, levelDbm] of levelsDbm.entries()) this.boards[index].levelDbm = levelDbm;
  }

  /** Sets the level that each board hears, and waits until Measure shows it for each anchor. */
  async moveTag(...levelsDbm: number[]) {
    this.setLevels(levelsDbm);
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
    const { page, close } = await browserWithPorts(
      folder,
      site.url,
      boards.map(({ path }) => path),
    );
    const errors = watchForErrors(page);
    const tag = new Tag(boards);
    await use(new Rig(new App(page), boards, tag));
    tag.switchOff();
    await close();
    await Promise.all(boards.map((board) => board.unplug()));
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
    expect(errors).toEqual([]);
  },
});

export { expect };
