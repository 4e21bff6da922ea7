// MicroPython boards behind the rig's one terminal. They stay on the air when they are unplugged.
import { ReplBoard } from '../../scripts/kit/testing/repl-board';
import { SimulatedNetwork, printedBy } from '../../scripts/kit/testing/simulated-network';
import type { Board } from './boards';
import { test as base } from './real-serial';

const STEP_MS = 20;

class Drawer {
  /** The board on the cable. */
  plugged: ReplBoard | null = null;
  readonly #timer;

  constructor(
    readonly network: SimulatedNetwork,
    readonly cable: Board,
  ) {
    const startMs = performance.now();
    this.#timer = setInterval(() => {
      // A late timer catches up, so that the boards' clocks keep in step with the page's.
      const events = network.advance(Math.floor(performance.now() - startMs) - network.nowMs);
      if (this.plugged) cable.print([...Buffer.from(printedBy(this.plugged.id, events))]);
    }, STEP_MS);
  }

  static async open(cable: Board) {
    return new Drawer(await SimulatedNetwork.create({ loss: 0.05 }), cable);
  }

  take(id: string, model, place) {
    return ReplBoard.create(id, model, this.network, place);
  }

  async plugIn(board: ReplBoard) {
    this.plugged = null;
    const obey = (bytes) => [
      ...Buffer.from(board.receive(String.fromCharCode(...bytes)), 'latin1'),
    ];
    await this.cable.replugAs({ firmware: { obey, hear: () => [] } });
    this.plugged = board;
  }

  close() {
    clearInterval(this.#timer);
  }
}

export const test = base.extend<{ drawer: Drawer }>({
  drawer: async ({ rig }, use) => {
    const drawer = await Drawer.open(rig.board);
    await use(drawer);
    drawer.close();
  },
});

export const dialogOf = (app) => app.page.getByRole('dialog', { name: 'Program boards' });
