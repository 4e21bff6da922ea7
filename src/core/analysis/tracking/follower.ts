// Follows one tag, in ticks of 250 ms of its packets' own time. A tick is closed when something of a
// later one arrives. A fix tries the open tick without closing it, and predicts from there. So no fix
// depends on how often one is asked for.
import { type MotionSample, MAX_SAMPLE_GAP_MS } from '../../campaign/motion';
import { type Outcome, succeed } from '../../common/outcome';
import { dot } from '../../maths/statistics';
import { NO_COMMON_ANCHOR } from '../locating/fingerprinting/neighbours';
import type { Fix } from '../locating/fix';
import { compactFix, fullFix } from './filter-fix';
import { type FilterState, type TrackingSite, afterTick } from './filter-tick';
import { type Movement, TICK_MS } from './filter/movement';
import { Measurements } from './measurements';
import type { Smoother } from './smoother';
import { StepDetector } from './steps/step-detector';

/** After this long with no packet, where the tag was says nothing, and the filter starts afresh. */
const MAX_SILENCE_MS = 60_000;
/** With a smaller share of the particles following the steps, the levels contradict them. */
const MIN_STEPPING_SHARE = 1 / 3;

/** After this long with no step, the walker is standing. */
const MAX_STEP_INTERVAL_MS = 2000;
const NO_STRIDES = { east: 0, north: 0, setsOff: false };

/** What became of a tag's motion samples. */
export type MotionUse = 'used' | 'stopped' | 'no-gravity' | 'contradicted';

export function tickAt(timeMs: number): number {
  return Math.ceil(timeMs / TICK_MS);
}

export class Follower {
  readonly #site: TrackingSite;
  readonly #smoother: Smoother | null;
  readonly #measurements = new Measurements();
  readonly #detector = new StepDetector();
  #lastHeardMs = -Infinity;
  #lastStepMs = -Infinity;
  /** The state before the open tick. */
  #closed: FilterState | null = null;
  #openTick = -Infinity;
  #openStrides = NO_STRIDES;
  /** The furthest state that was worked out for a fix, since anything last arrived. */
  #ahead: { tick: number; state: FilterState | null } | null = null;

  /** Each tick that is closed is passed to the smoother, if there is one. */
  constructor(site: TrackingSite, smoother: Smoother | null) {
    this.#site = site;
    this.#smoother = smoother;
  }

  /** Packets and motion samples must come in order of time. */
  add(timeMs: number, anchorIndex: number, levelDbm: number): void {
    this.advanceTo(timeMs);
    this.#measurements.add(timeMs, anchorIndex, levelDbm);
    this.#lastHeardMs = timeMs;
  }

  addMotion(sample: MotionSample): void {
    this.advanceTo(sample.timeMs);
    const step = this.#detector.add(sample);
    if (!step) return;
    const { east, north, setsOff } = this.#openStrides;
    const wasStanding = step.timeMs - this.#lastStepMs > MAX_STEP_INTERVAL_MS;
    this.#openStrides = {
      east: east + step.east,
      north: north + step.north,
      setsOff: setsOff || wasStanding,
    };
    this.#lastStepMs = step.timeMs;
  }

  /** Closes every tick before that of a time. */
  advanceTo(timeMs: number): void {
    while (this.#openTick < tickAt(timeMs)) {
      const state = this.#stateAfter(this.#openTick);
      if (state) this.#smoother?.add(this.#openTick, state);
      this.#measurements.close(this.#openTick);
      this.#closed = state;
      this.#openStrides = NO_STRIDES;
      // A time can be so large that adding a tick is lost to rounding.
      const canCount = state !== null && Number.isSafeInteger(this.#openTick);
      this.#openTick = canCount ? this.#openTick + 1 : tickAt(timeMs);
      this.#ahead = null;
    }
    this.#ahead = null;
  }

  fixAt(nowMs: number): Outcome<Fix> {
    const state = this.#stateAfter(tickAt(nowMs));
    if (!state) return NO_COMMON_ANCHOR;
    return succeed(fullFix(this.#site, compactFix(state)));
  }

  /** Undefined for a tag that has never sent any. */
  motionUseAt(nowMs: number): MotionUse | undefined {
    if (this.#detector.lastSampleMs === -Infinity) return undefined;
    if (this.#hasMotionStopped(tickAt(nowMs))) return 'stopped';
    if (!this.#detector.hasGravity) return 'no-gravity';
    const state = this.#stateAfter(tickAt(nowMs));
    const share = state ? dot(state.particles.column('followsSteps'), state.cloud.weights) : 1;
    return share < MIN_STEPPING_SHARE ? 'contradicted' : 'used';
  }

  #hasMotionStopped(tick: number): boolean {
    return tick * TICK_MS - this.#detector.lastSampleMs > MAX_SAMPLE_GAP_MS;
  }

  #stridesIn(tick: number): Movement['strides'] {
    if (this.#hasMotionStopped(tick) || !this.#detector.hasGravity) return null;
    const isStanding = tick * TICK_MS - this.#lastStepMs > MAX_STEP_INTERVAL_MS;
    return { ...(tick === this.#openTick ? this.#openStrides : NO_STRIDES), isStanding };
  }

  /** The state after the open tick or a later one, if nothing more arrives. */
  #stateAfter(wantedTick: number): FilterState | null {
    if (wantedTick * TICK_MS - this.#lastHeardMs > MAX_SILENCE_MS) return null;
    const lastTick = Math.max(wantedTick, this.#openTick);
    if (!this.#ahead || this.#ahead.tick > lastTick) {
      const tick = this.#openTick;
      const input = {
        measurement: this.#measurements.measurementAt(tick),
        strides: this.#stridesIn(tick),
      };
      this.#ahead = { tick, state: afterTick(this.#site, this.#closed, input) };
    }
    while (this.#ahead.tick < lastTick && Number.isSafeInteger(lastTick)) {
      const tick: number = this.#ahead.tick + 1;
      const input = { measurement: null, strides: this.#stridesIn(tick) };
      this.#ahead = { tick, state: afterTick(this.#site, this.#ahead.state, input) };
    }
    return this.#ahead.state;
  }
}
