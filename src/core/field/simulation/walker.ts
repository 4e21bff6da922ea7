// A simulated person who carries the tag along a route, with an accelerometer and a compass.
import type { MotionSample } from '../../campaign/motion';
import type { Waypoint } from '../../campaign/recording';
import type { WalkPlace } from '../../campaign/walks';
import { planDistanceM } from '../../maths/geometry/position';
import { positionAlong } from '../../maths/geometry/sides';
import { gaussian, seededRandom } from '../../maths/numerics/random';

export const SAMPLE_PERIOD_MS = 40;
const SPEED_M_PER_S = 1.1;
const STRIDE_M = 0.62;
const GRAVITY_M_PER_S2 = 9.81;
const BOUNCE_M_PER_S2 = 4;
const ACCELERATION_NOISE_M_PER_S2 = 0.25;
const HEADING_NOISE_DEG = 6;
/** The plan's y axis points this far east of north, so that the filter has a bearing to learn. */
const PLAN_BEARING_DEG = 25;

export class Walker {
  place: WalkPlace;
  /** The places still to go to. */
  readonly route: WalkPlace[] = [];
  readonly #random = seededRandom(1);
  readonly #passed: Waypoint[] = [];
  #isStanding = true;
  #walkedM = 0;
  #headingDeg = 0;

  constructor(place: WalkPlace) {
    this.place = place;
  }

  /** Hands over the places that it has reached, or set off from after standing, since the last call. */
  drainWaypoints(): Waypoint[] {
    return this.#passed.splice(0);
  }

  /** Goes on for one sample period, which ends at a time. */
  advanceTo(timeMs: number): MotionSample {
    const [target] = this.route;
    if (target && this.#isStanding) {
      this.#passed.push({ ...this.place, timeMs: timeMs - SAMPLE_PERIOD_MS });
    }
    if (target) this.#walkTowards(target, timeMs);
    this.#isStanding = this.route.length === 0;
    const bounce = target
      ? BOUNCE_M_PER_S2 * Math.sin((2 * Math.PI * this.#walkedM) / STRIDE_M)
      : 0;
    const noise = (): number => ACCELERATION_NOISE_M_PER_S2 * gaussian(this.#random);
    const headingDeg =
      this.#headingDeg + PLAN_BEARING_DEG + HEADING_NOISE_DEG * gaussian(this.#random);
    return {
      timeMs,
      ax: noise(),
      ay: noise(),
      az: GRAVITY_M_PER_S2 + bounce + noise(),
      headingDeg: (headingDeg + 360) % 360,
    };
  }

  /** It changes floor on arriving, as if the stairs were there. */
  #walkTowards(target: WalkPlace, timeMs: number): void {
    const { place } = this;
    const distanceM = planDistanceM(place, target);
    const reachM = (SPEED_M_PER_S * SAMPLE_PERIOD_MS) / 1000;
    this.#walkedM += reachM;
    if (distanceM > reachM) {
      this.#headingDeg = (Math.atan2(target.xM - place.xM, target.yM - place.yM) * 180) / Math.PI;
      this.place = { ...place, ...positionAlong({ from: place, to: target }, reachM / distanceM) };
    } else {
      this.place = this.route.shift()!;
      this.#passed.push({ ...target, timeMs });
    }
  }
}
