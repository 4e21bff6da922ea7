// Finds a walker's steps as motion samples arrive. A step is a peak in the size of the acceleration,
// low-passed at 3 Hz, so it does not matter how the device is tilted.
import { type MotionSample, MAX_SAMPLE_GAP_MS } from '../../../campaign/motion';

const LOW_PASS_TIME_MS = 1000 / (2 * Math.PI * 3);
/** Gravity is the mean acceleration over about this long. */
const GRAVITY_TIME_MS = 2000;
const MIN_STEP_INTERVAL_MS = 280;
const MIN_PEAK_G = 0.05;
/** A peak has passed once the acceleration has fallen to this share of it. */
const PASSED_SHARE = 0.5;
/** A step's length grows with the root of its bounce, and is the stride at this bounce. */
const USUAL_BOUNCE_G = 0.7;

/** What gravity measures in each unit that accelerometers report in. */
const GRAVITY_BY_UNIT = { 'm/s²': 9.81, g: 1, 'milli-g': 1000 };
const MAX_GRAVITY_RATIO = 2;

export type AccelerationUnit = keyof typeof GRAVITY_BY_UNIT;

/** A step, in strides. */
export interface Step {
  timeMs: number;
  east: number;
  north: number;
}

/**
 * From the mean of each axis, and the mean size of the acceleration. It is null where those are not
 * gravity in any unit, as when the device has taken gravity out.
 */
export function unitOfGravity(meanAxes: number[], meanSize: number): AccelerationUnit | null {
  const gravity = Math.hypot(...meanAxes);
  if (MAX_GRAVITY_RATIO * gravity < meanSize) return null;
  const units = Object.keys(GRAVITY_BY_UNIT) as AccelerationUnit[];
  const isGravity = (unit: AccelerationUnit): boolean =>
    Math.abs(Math.log(gravity / GRAVITY_BY_UNIT[unit])) < Math.log(MAX_GRAVITY_RATIO);
  return units.find(isGravity) ?? null;
}

/** An exponential moving average over time. It is the plain mean until enough time has passed. */
class MovingAverage {
  value = 0;
  readonly #timeConstantMs: number;
  #count = 0;

  constructor(timeConstantMs: number) {
    this.#timeConstantMs = timeConstantMs;
  }

  add(value: number, elapsedMs: number): number {
    this.#count += 1;
    const weight = Math.max(1 / this.#count, 1 - Math.exp(-elapsedMs / this.#timeConstantMs));
    this.value += weight * (value - this.value);
    return this.value;
  }
}

export class StepDetector {
  lastSampleMs = -Infinity;
  readonly #meanAxes = [0, 1, 2].map(() => new MovingAverage(GRAVITY_TIME_MS));
  readonly #meanSize = new MovingAverage(GRAVITY_TIME_MS);
  readonly #lowPasses = [0, 1].map(() => new MovingAverage(LOW_PASS_TIME_MS));
  #lastStepMs = -Infinity;
  /** Whether the acceleration has dipped below gravity since the last peak. */
  #isArmed = true;
  #peakG = 0;
  #troughG = 0;
  /** The sum of the headings since the last step, as unit vectors. */
  #heading = { east: 0, north: 0 };

  /** Whether the samples show gravity, without which they say nothing of steps. */
  get hasGravity(): boolean {
    const meanAxes = this.#meanAxes.map(({ value }) => value);
    return unitOfGravity(meanAxes, this.#meanSize.value) !== null;
  }

  /** Samples must come in order of time. Returns the step that this one completes, if any. */
  add({ timeMs, ax, ay, az, headingDeg }: MotionSample): Step | null {
    const elapsedMs = Math.max(0, timeMs - this.lastSampleMs);
    this.lastSampleMs = timeMs;
    [ax, ay, az].forEach((value, axis) => this.#meanAxes[axis]!.add(value, elapsedMs));
    const size = Math.hypot(ax, ay, az);
    const gravity = this.#meanSize.add(size, elapsedMs);
    const smoothed = this.#lowPasses.reduce((value, pass) => pass.add(value, elapsedMs), size);
    // A walker who has stood and turned sets off the way that they now face.
    if (timeMs - this.#lastStepMs > MAX_SAMPLE_GAP_MS) this.#heading = { east: 0, north: 0 };
    const headingRad = (headingDeg * Math.PI) / 180;
    this.#heading.east += Math.sin(headingRad);
    this.#heading.north += Math.cos(headingRad);
    return this.hasGravity ? this.#followPeak(smoothed / gravity - 1, timeMs) : null;
  }

  #followPeak(excessG: number, timeMs: number): Step | null {
    this.#troughG = Math.min(this.#troughG, excessG);
    this.#peakG = Math.max(this.#peakG, excessG);
    const hasPassed = this.#peakG > MIN_PEAK_G && excessG < PASSED_SHARE * this.#peakG;
    const isStep = hasPassed && this.#isArmed && timeMs - this.#lastStepMs > MIN_STEP_INTERVAL_MS;
    const step = isStep ? this.#takeStep(timeMs) : null;
    if (hasPassed || excessG < 0) {
      this.#peakG = 0;
      this.#isArmed = excessG < 0;
    }
    return step;
  }

  #takeStep(timeMs: number): Step {
    const strides = Math.sqrt((this.#peakG - this.#troughG) / USUAL_BOUNCE_G);
    const headingRad = Math.atan2(this.#heading.east, this.#heading.north);
    this.#lastStepMs = timeMs;
    this.#troughG = 0;
    this.#heading = { east: 0, north: 0 };
    return { timeMs, east: strides * Math.sin(headingRad), north: strides * Math.cos(headingRad) };
  }
}
