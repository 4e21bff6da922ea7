// Gathers a tag's packets into one measurement for each tick of the filter.
//
// Three things keep the filter from being misled:
// - A packet in a deep fade counts as only a little weaker than the link's usual level.
// - The mean of n packets has the noise variance σ² / n, which is added to the map's variance. σ² is
//   a moving average of (difference between a link's successive levels)² / 2.
// - Packets close in time share their errors. So a link counts for the seconds since it was last
//   heard, up to 1, and one second of packets makes one independent measurement.
import { getOrAdd } from '../../common/collections';
import { mean, sum } from '../../maths/statistics';
import {
  type Fingerprint,
  fingerprintFrom,
  heardCount,
  meanFingerprint,
} from '../locating/fingerprint';
import { TICK_MS } from './filter/movement';

const DECORRELATION_MS = 1000;
/** It holds one Wi-Fi scan, or a packet from most beacons that send once a second. */
const RECENT_MS = 1500;
const INITIAL_NOISE_SIGMA_DB = 3;
/** The weight of each new packet in the exponential moving average of the noise variance. */
const NOISE_SMOOTHING = 0.02;
/** A link's usual level is a moving average over this long, or over its last few packets. */
const USUAL_LEVEL_MS = 2000;
const MIN_USUAL_WEIGHT = 0.2;
const MAX_FADE_SIGMAS = 1;

export interface Measurement {
  /** The mean level of each anchor that was heard in the tick. */
  latest: Fingerprint;
  /** By anchor index, the variance that packet noise leaves in that level. */
  noiseVariancesDb2: Map<number, number>;
  /** How much of an independent measurement the latest levels are, up to 1. */
  independentShare: number;
  /** The levels over a longer time, in which an anchor's silence is evidence too. */
  recent: Fingerprint;
  /** How much of an independent measurement those are, given the ticks before. */
  recentShare: number;
}

export class Measurements {
  /** By anchor index, the levels of the tick that is being gathered. */
  readonly #levelsDbm = new Map<number, number[]>();
  readonly #lastLevelsDbm = new Map<number, number>();
  readonly #usualLevels = new Map<number, { timeMs: number; levelDbm: number }>();
  readonly #lastHeardTicks = new Map<number, number>();
  readonly #recentPackets: { timeMs: number; anchorIndex: number; levelDbm: number }[] = [];
  #noiseVarianceDb2 = INITIAL_NOISE_SIGMA_DB ** 2;

  add(timeMs: number, anchorIndex: number, levelDbm: number): void {
    const lastLevelDbm = this.#lastLevelsDbm.get(anchorIndex);
    if (lastLevelDbm !== undefined) {
      // The difference of two levels has twice the variance of one.
      const sampleVarianceDb2 = (levelDbm - lastLevelDbm) ** 2 / 2;
      this.#noiseVarianceDb2 += NOISE_SMOOTHING * (sampleVarianceDb2 - this.#noiseVarianceDb2);
    }
    this.#lastLevelsDbm.set(anchorIndex, levelDbm);
    getOrAdd(this.#levelsDbm, anchorIndex, () => []).push(
      this.#withoutDeepFade(timeMs, anchorIndex, levelDbm),
    );
    this.#recentPackets.push({ timeMs, anchorIndex, levelDbm });
    while (this.#recentPackets[0]!.timeMs <= timeMs - RECENT_MS) this.#recentPackets.shift();
  }

  /** Fades are deep and peaks are not, so a level far below its link's usual one is raised. */
  #withoutDeepFade(timeMs: number, anchorIndex: number, levelDbm: number): number {
    const usual = this.#usualLevels.get(anchorIndex);
    if (!usual || timeMs - usual.timeMs > USUAL_LEVEL_MS) {
      this.#usualLevels.set(anchorIndex, { timeMs, levelDbm });
      return levelDbm;
    }
    const floorDbm = usual.levelDbm - MAX_FADE_SIGMAS * Math.sqrt(this.#noiseVarianceDb2);
    const weight = Math.max(
      MIN_USUAL_WEIGHT,
      1 - Math.exp((usual.timeMs - timeMs) / USUAL_LEVEL_MS),
    );
    usual.levelDbm += weight * (levelDbm - usual.levelDbm);
    usual.timeMs = timeMs;
    return Math.max(levelDbm, floorDbm);
  }

  /** Of the packets since the last tick was closed. Null if there were none. */
  measurementAt(tick: number): Measurement | null {
    const links = [...this.#levelsDbm];
    if (links.length === 0) return null;
    const shares = links.map(([anchorIndex]) => {
      const sinceHeardTicks = tick - (this.#lastHeardTicks.get(anchorIndex) ?? -Infinity);
      return Math.min(1, (sinceHeardTicks * TICK_MS) / DECORRELATION_MS);
    });
    const recent = meanFingerprint(
      this.#recentPackets.map(({ anchorIndex, levelDbm }) => [anchorIndex, levelDbm]),
    );
    return {
      latest: fingerprintFrom(
        links.map(([anchorIndex, levelsDbm]) => [anchorIndex, mean(levelsDbm)]),
      ),
      noiseVariancesDb2: new Map(
        links.map(([anchorIndex, { length }]) => [anchorIndex, this.#noiseVarianceDb2 / length]),
      ),
      independentShare: mean(shares)!,
      recent,
      recentShare: sum(shares) / heardCount(recent),
    };
  }

  close(tick: number): void {
    for (const anchorIndex of this.#levelsDbm.keys()) this.#lastHeardTicks.set(anchorIndex, tick);
    this.#levelsDbm.clear();
  }
}
