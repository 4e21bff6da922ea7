import { type Outcome, succeed } from '../core/common/outcome';
import { DEFAULT_WORLD, RadioWorld } from '../core/field/simulation/radio-world';
import { type Scene, SimulatedRig } from '../core/field/simulation/simulated-rig';
import type { BoardPort, PortListener } from './port';

/** The most real time that one step covers, so that a tab which slept does not replay it all. */
const MAX_STEP_MS = 1500;
const EMPTY_SCENE: Scene = {
  tag: { xM: 0, yM: 0, zM: null },
  boards: [],
  periodMs: 100,
  sendsBursts: false,
  namedAs: null,
};

/** Plays a simulated rig into ports, on a clock of its own that can run fast. */
export class SimulatedBench {
  readonly rig = new SimulatedRig(new RadioWorld(DEFAULT_WORLD), EMPTY_SCENE);
  speed = 1;
  readonly #listeners = new Map<number, PortListener>();
  #lastRealMs: number | null = null;

  /** The port of the scene's board at an index. */
  port(portIndex: number): BoardPort {
    let openListener: PortListener | undefined;
    return {
      clock: 'simulated',
      model: '',
      open: async (_, listener): Promise<Outcome<void>> => {
        openListener = listener;
        this.#listeners.set(portIndex, listener);
        return succeed(undefined);
      },
      write: async () => {},
      close: async () => {
        // A newer port for the same board may have replaced this one already.
        if (this.#listeners.get(portIndex) === openListener) this.#listeners.delete(portIndex);
      },
    };
  }

  advanceTo(realMs: number): void {
    const elapsedMs = Math.min(MAX_STEP_MS, realMs - (this.#lastRealMs ?? realMs));
    this.#lastRealMs = realMs;
    for (const { portIndex, bytes, timeMs } of this.rig.advance(elapsedMs * this.speed)) {
      this.#listeners.get(portIndex)?.onBytes(bytes, timeMs);
    }
  }
}
