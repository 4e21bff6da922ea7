// Feeds one tag's packets to the grid filter, in steps of the packets' own time.
import { compact } from '../../common/collections';
import { mean } from '../../maths/statistics';
import type { Fix } from '../locating/method';
import { posteriorMean } from '../locating/radio-map/posterior';
import type { RadioMap } from '../locating/radio-map/radio-map';
import { credibleRegion } from '../locating/region';
import {
  type Belief,
  type Measurement,
  initialBelief,
  positionMarginal,
  predict,
  update,
} from './grid-filter';

const STEP_MS = 250;
/** Packets within this time share the map's error, and together count as one measurement. */
const INDEPENDENT_MS = 1000;
/** The spread between packets is learned from successive ones, starting from this. */
const USUAL_NOISE_DB = 3;
const NOISE_MEMORY = 0.02;

/** Asking for a fix changes nothing, so the result is the same however often it is asked. */
export class TagFilter {
  readonly #map: RadioMap;
  #belief: Belief;
  /** The last step in the belief, and the one that is still gathering packets. */
  #closedStep: number | null = null;
  #open: { step: number; levelsDbm: number[][] } | null = null;
  /** For each anchor, the last closed step that it was heard in, and its last level. */
  readonly #heardSteps: number[];
  readonly #lastDbm: (number | null)[];
  #noiseDb2 = USUAL_NOISE_DB ** 2;

  constructor(map: RadioMap) {
    this.#map = map;
    this.#belief = initialBelief(map);
    this.#heardSteps = map.anchorMaps.map(() => -Infinity);
    this.#lastDbm = map.anchorMaps.map(() => null);
  }

  add(timeMs: number, anchor: number, levelDbm: number): void {
    const step = Math.ceil(timeMs / STEP_MS);
    if (this.#open && step > this.#open.step) this.#close();
    this.#open ??= { step, levelsDbm: this.#lastDbm.map(() => []) };
    this.#open.levelsDbm[anchor]!.push(levelDbm);
    const lastDbm = this.#lastDbm[anchor] ?? null;
    if (lastDbm !== null)
      this.#noiseDb2 += NOISE_MEMORY * ((levelDbm - lastDbm) ** 2 / 2 - this.#noiseDb2);
    this.#lastDbm[anchor] = levelDbm;
  }

  /** It takes at least one packet. */
  fixAt(nowMs: number): Fix {
    const sinceS = ((Math.ceil(nowMs / STEP_MS) - this.#open!.step) * STEP_MS) / 1000;
    const posterior = positionMarginal(predict(this.#map, this.#withOpenStep(), sinceS));
    const { grid } = this.#map;
    return { position: posteriorMean(grid, posterior), region: credibleRegion(grid, posterior) };
  }

  #observation(): Measurement {
    const { step, levelsDbm } = this.#open!;
    const worths = levelsDbm.map((levels, anchor) =>
      levels.length > 0
        ? Math.min(1, ((step - this.#heardSteps[anchor]!) * STEP_MS) / INDEPENDENT_MS)
        : null,
    );
    const worth = mean(compact(worths))!;

    return {
      levelsDbm: levelsDbm.map(mean),
      noiseDb2: levelsDbm.map(({ length }) => this.#noiseDb2 / Math.max(1, length)),
      independentShare: worth,
    };
  }

  #withOpenStep(): Belief {
    const seconds = ((this.#open!.step - (this.#closedStep ?? this.#open!.step)) * STEP_MS) / 1000;
    return update(this.#map, predict(this.#map, this.#belief, seconds), this.#observation());
  }

  #close(): void {
    const { step, levelsDbm } = this.#open!;
    this.#belief = this.#withOpenStep();
    levelsDbm.forEach((levels, anchor) => {
      if (levels.length > 0) this.#heardSteps[anchor] = step;
    });
    [this.#closedStep, this.#open] = [step, null];
  }
}
