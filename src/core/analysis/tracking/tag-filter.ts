// Tracks one tag with the grid Bayes filter of grid-filter.ts, whose belief is a probability for each
// cell of the radio map and each of two speeds.
//
// Packets are gathered into steps of 250 ms, by their own timestamps. A step is one measurement: the
// mean level of each anchor heard in it. When a packet of a later step arrives, the filter predicts
// the tag's motion up to the finished step, and updates the belief with that step's measurement.
//
// Two things keep the filter from growing overconfident:
// - The mean of n packets has the noise variance σ² / n, which is added to the map's variance. σ² is
//   a moving average of (difference between a link's successive levels)² / 2.
// - Packets close in time share the map's error, so they are not independent. So a step's
//   likelihood is raised to a power: the mean, over the anchors heard, of the seconds since each
//   was last heard, capped at 1. One second of packets then counts as one measurement.
//
// A fix is the mean and credible region of the belief, with the unfinished step applied to a copy
// and predicted to the present. So the result does not depend on how often a fix is asked for.
import { mean } from '../../maths/statistics';
import { fingerprintFrom } from '../locating/fingerprint';
import type { MethodFix } from '../locating/method';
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
/** A link's packets within this time together count as one independent measurement. */
const DECORRELATION_MS = 1000;
const INITIAL_NOISE_SIGMA_DB = 3;
/** The weight of each new packet in the exponential moving average of the noise variance. */
const NOISE_SMOOTHING = 0.02;

interface LinkHistory {
  /** The levels of the packets in the current step. */
  stepLevelsDbm: number[];
  /** The last finished step in which the link had a packet. */
  lastHeardStep: number;
  lastLevelDbm: number | null;
}

function stepAt(timeMs: number): number {
  return Math.ceil(timeMs / STEP_MS);
}

function secondsBetween(fromStep: number, toStep: number): number {
  return ((toStep - fromStep) * STEP_MS) / 1000;
}

export class TagFilter {
  readonly #map: RadioMap;
  /** One for each anchor of the map. */
  readonly #links: LinkHistory[];
  /** The belief after all finished steps, and the step that it describes. */
  #belief: Belief;
  #beliefStep: number;
  /** The step that is still gathering packets. */
  #currentStep: number;
  #noiseVarianceDb2 = INITIAL_NOISE_SIGMA_DB ** 2;

  /** `startMs` is the time of the first packet, which must be added before a fix is asked for. */
  constructor(map: RadioMap, startMs: number) {
    this.#map = map;
    this.#links = map.anchorMaps.map(() => ({
      stepLevelsDbm: [],
      lastHeardStep: -Infinity,
      lastLevelDbm: null,
    }));
    this.#belief = initialBelief(map);
    this.#beliefStep = stepAt(startMs);
    this.#currentStep = stepAt(startMs);
  }

  add(timeMs: number, anchorIndex: number, levelDbm: number): void {
    const step = stepAt(timeMs);
    if (step > this.#currentStep) this.#advanceTo(step);
    const link = this.#links[anchorIndex]!;
    if (link.lastLevelDbm !== null) {
      // The difference of two levels has twice the variance of one.
      const sampleVarianceDb2 = (levelDbm - link.lastLevelDbm) ** 2 / 2;
      this.#noiseVarianceDb2 += NOISE_SMOOTHING * (sampleVarianceDb2 - this.#noiseVarianceDb2);
    }
    link.stepLevelsDbm.push(levelDbm);
    link.lastLevelDbm = levelDbm;
  }

  fixAt(nowMs: number): MethodFix {
    const elapsedS = secondsBetween(this.#currentStep, stepAt(nowMs));
    const belief = predict(this.#map, this.#beliefAfterCurrentStep(), elapsedS);
    const posterior = positionMarginal(belief);
    const { grid } = this.#map;
    return { position: posteriorMean(grid, posterior), region: credibleRegion(grid, posterior) };
  }

  #heardLinks(): LinkHistory[] {
    return this.#links.filter(({ stepLevelsDbm }) => stepLevelsDbm.length > 0);
  }

  #currentMeasurement(): Measurement {
    const independentShares = this.#heardLinks().map(({ lastHeardStep }) => {
      const sinceHeardMs = (this.#currentStep - lastHeardStep) * STEP_MS;
      return Math.min(1, sinceHeardMs / DECORRELATION_MS);
    });
    return {
      fingerprint: fingerprintFrom(
        this.#links.map(({ stepLevelsDbm }, index) => [index, mean(stepLevelsDbm)]),
      ),
      noiseVariancesDb2: this.#links.map(
        ({ stepLevelsDbm }) => this.#noiseVarianceDb2 / Math.max(1, stepLevelsDbm.length),
      ),
      independentShare: mean(independentShares)!,
    };
  }

  /** One cycle of predict and update. It leaves the stored belief as it is. */
  #beliefAfterCurrentStep(): Belief {
    const elapsedS = secondsBetween(this.#beliefStep, this.#currentStep);
    const predicted = predict(this.#map, this.#belief, elapsedS);
    return update(this.#map, predicted, this.#currentMeasurement());
  }

  #advanceTo(step: number): void {
    this.#belief = this.#beliefAfterCurrentStep();
    this.#beliefStep = this.#currentStep;
    for (const link of this.#heardLinks()) {
      link.lastHeardStep = this.#currentStep;
      link.stepLevelsDbm = [];
    }
    this.#currentStep = step;
  }
}
