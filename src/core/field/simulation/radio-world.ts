import { range } from 'd3-array';
import { getOrAdd } from '../../common/collections';
import { type Position3D, slantDistanceM } from '../../maths/geometry/position';
import { type Random, gaussian, seededRandom } from '../../maths/numerics/random';
import { sum } from '../../maths/statistics';

export interface WorldSettings {
  seed: number;
  referenceDbm: number;
  exponent: number;
  /** Spread of the gains of the receivers. */
  gainDb: number;
  /** Spread between places. It stays with a place, however long the tag stands there. */
  shadowingDb: number;
  /** Spread between packets at one place. */
  noiseDb: number;
  /** Weaker packets are not heard. */
  sensitivityDbm: number;
  /** The share of packets lost whatever their level. */
  loss: number;
}

export const DEFAULT_WORLD: WorldSettings = {
  seed: 2013,
  referenceDbm: -40,
  exponent: 2.2,
  gainDb: 2,
  shadowingDb: 2,
  noiseDb: 1,
  sensitivityDbm: -97,
  loss: 0.01,
};

const WAVES = 24;
const CORRELATION_M = 1.5;
const NEAR_FIELD_M = 0.1;

interface Receiver {
  gainDb: number;
  /** A smooth random field of unit variance, made of plane waves. */
  waves: { x: number; y: number; z: number; phase: number }[];
  random: Random;
}

/** A repeatable radio environment. Receivers are told apart by number. */
export class RadioWorld {
  readonly #settings: WorldSettings;
  readonly #receivers = new Map<number, Receiver>();

  constructor(settings: WorldSettings) {
    this.#settings = settings;
  }

  meanLevelDbm(receiver: number, anchor: Position3D, tag: Position3D): number {
    const { referenceDbm, exponent, shadowingDb } = this.#settings;
    const { gainDb, waves } = this.#receiver(receiver);
    const distanceM = Math.max(NEAR_FIELD_M, slantDistanceM(anchor, tag));
    const ripples = waves.map(({ x, y, z, phase }) =>
      Math.cos(x * tag.xM + y * tag.yM + z * (tag.zM ?? 0) + phase),
    );
    const shadowDb = shadowingDb * Math.sqrt(2 / WAVES) * sum(ripples);
    return referenceDbm + gainDb - 10 * exponent * Math.log10(distanceM) + shadowDb;
  }

  /** The level that one packet is heard at, in whole decibels; null if it is lost. */
  packetLevelDbm(receiver: number, anchor: Position3D, tag: Position3D): number | null {
    const { noiseDb, sensitivityDbm, loss } = this.#settings;
    const { random } = this.#receiver(receiver);
    const levelDbm = this.meanLevelDbm(receiver, anchor, tag) + noiseDb * gaussian(random);
    return random() < loss || levelDbm < sensitivityDbm ? null : Math.round(levelDbm);
  }

  #receiver(number: number): Receiver {
    return getOrAdd(this.#receivers, number, () => {
      const random = seededRandom(this.#settings.seed * 1000 + number);
      const wavenumber = (): number => gaussian(random) / CORRELATION_M;
      const waves = range(WAVES).map(() => ({
        x: wavenumber(),
        y: wavenumber(),
        z: wavenumber(),
        phase: 2 * Math.PI * random(),
      }));
      return { gainDb: this.#settings.gainDb * gaussian(random), waves, random };
    });
  }
}
