import { type Outcome, succeed } from '../core/common/outcome';
import { DEFAULT_WORLD, RadioWorld } from '../core/field/simulation/radio-world';
import { type Scene, SimulatedRig } from '../core/field/simulation/simulated-rig';
import type { BoardPort, PortListener } from './port';

/** A tab that slept does not make up for all the time that it missed. */
const MAX_STEP_MS = 1500;
const EMPTY: Scene = {
  tag: { xM: 0, yM: 0, zM: null },
  boards: [],
  periodMs: 100,
  bursts: false,
  namedAs: null,
};

/** Plays a simulated rig into ports, on a clock of its own that can run fast. */
export class SimulatedBench {
  readonly rig = new SimulatedRig(new RadioWorld(DEFAULT_WORLD), EMPTY);
  speed = 1;
  readonly #listeners = new Map<number, PortListener>();
  #lastRealMs: number | null = null;

  /** The port of the scene's board at an index. */
  port(board: number): BoardPort {
    let own: PortListener | undefined;
    return {
      clock: 'simulated',
      model: '',
      open: async (_, listener): Promise<Outcome<void>> => {
        this.#listeners.set(board, (own = listener));
        return succeed(undefined);
      },
      write: async () => {},
      // A newer port may have taken its place already.
      close: async () => void (this.#listeners.get(board) === own && this.#listeners.delete(board)),
    };
  }

  advanceTo(realMs: number): void {
    const elapsedMs = Math.min(MAX_STEP_MS, realMs - (this.#lastRealMs ?? realMs));
    this.#lastRealMs = realMs;
    for (const { board, bytes, timeMs } of this.rig.advance(elapsedMs * this.speed)) {
      this.#listeners.get(board)?.onBytes(bytes, timeMs);
    }
  }
}
