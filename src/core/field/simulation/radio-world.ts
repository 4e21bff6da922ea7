import { range } from 'd3-array';
import type { Floor } from '../../campaign/floors';
import { getOrAdd } from '../../common/collections';
import { slantDistanceM } from '../../maths/geometry/position';
import { type Random, gaussian, seededRandom } from '../../maths/numerics/random';
import { sum } from '../../maths/statistics';
import { type BuildingPosition, aboveGround, obstaclesBetween } from './building';

export interface WorldSettings {
  seed: number;
  referenceDbm: number;
  exponent: number;
  /** The loss through each wall of a room, and through each floor slab. */
  wallDb: number;
  slabDb: number;
  /** The standard deviation of the receivers' gains. */
  gainDb: number;
  /**
   * The standard deviation between positions. It is fixed at each, so averaging does not reduce it.
   */
  shadowingDb: number;
  /** The standard deviation between packets at one position. */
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
  wallDb: 4,
  slabDb: 15,
  gainDb: 2,
  shadowingDb: 2,
  noiseDb: 1,
  sensitivityDbm: -97,
  loss: 0.01,
};

const WAVE_COUNT = 24;
const CORRELATION_LENGTH_M = 1.5;
/** The path-loss model does not hold in the near field. */
const MIN_DISTANCE_M = 0.1;

/** The components of its wave vector, in radians per metre, and its phase. */
interface PlaneWave {
  x: number;
  y: number;
  z: number;
  phase: number;
}

interface Receiver {
  gainDb: number;
  /** Its shadowing is a smooth random field: a sum of plane waves, scaled to unit variance. */
  waves: PlaneWave[];
  random: Random;
}

/**
 * A repeatable radio environment: multi-wall path loss, a gain and spatially correlated shadowing
 * for each receiver, and noise and loss for each packet. With no floors, the ground is open.
 */
export class RadioWorld {
  readonly #settings: WorldSettings;
  readonly #receivers = new Map<number, Receiver>();

  constructor(settings: WorldSettings) {
    this.#settings = settings;
  }

  meanLevelDbm(
    receiverId: number,
    anchor: BuildingPosition,
    tag: BuildingPosition,
    floors: Floor[] = [],
  ): number {
    const { referenceDbm, exponent, shadowingDb, wallDb, slabDb } = this.#settings;
    const { gainDb, waves } = this.#receiver(receiverId);
    const { wallCount, slabCount } = obstaclesBetween(floors, anchor, tag);
    const raisedTag = aboveGround(floors, tag);
    const distanceM = Math.max(
      MIN_DISTANCE_M,
      slantDistanceM(aboveGround(floors, anchor), raisedTag),
    );
    const waveValues = waves.map(({ x, y, z, phase }) =>
      Math.cos(x * tag.xM + y * tag.yM + z * (raisedTag.zM ?? 0) + phase),
    );
    const shadowDb = shadowingDb * Math.sqrt(2 / WAVE_COUNT) * sum(waveValues);
    const buildingDb = wallDb * wallCount + slabDb * slabCount;
    return referenceDbm + gainDb - 10 * exponent * Math.log10(distanceM) + shadowDb - buildingDb;
  }

  /** The level that one packet is heard at, in whole decibels; null if it is lost. */
  packetLevelDbm(
    receiverId: number,
    anchor: BuildingPosition,
    tag: BuildingPosition,
    floors: Floor[] = [],
  ): number | null {
    return this.packetAround(receiverId, this.meanLevelDbm(receiverId, anchor, tag, floors));
  }

  /** The same for a link whose mean level is known, which saves working that out for each packet. */
  packetAround(receiverId: number, meanDbm: number): number | null {
    const { noiseDb, sensitivityDbm, loss } = this.#settings;
    const { random } = this.#receiver(receiverId);
    const levelDbm = meanDbm + noiseDb * gaussian(random);
    const isLost = random() < loss || levelDbm < sensitivityDbm;
    return isLost ? null : Math.round(levelDbm);
  }

  #receiver(receiverId: number): Receiver {
    return getOrAdd(this.#receivers, receiverId, () => {
      const random = seededRandom(this.#settings.seed * 1000 + receiverId);
      const wavenumber = (): number => gaussian(random) / CORRELATION_LENGTH_M;
      const waves = range(WAVE_COUNT).map(() => ({
        x: wavenumber(),
        y: wavenumber(),
        z: wavenumber(),
        phase: 2 * Math.PI * random(),
      }));
      return { gainDb: this.#settings.gainDb * gaussian(random), waves, random };
    });
  }
}
