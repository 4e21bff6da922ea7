import type { Position } from '../../../maths/geometry/position';

/** One guess at the tag. The particles that foresee the levels best multiply, so all of this is learned. */
export interface Particle extends Position {
  /** The standard deviation of its velocity, on each axis. */
  paceMPerS: number;
  /** The velocity fades, and is renewed at random (an Ornstein-Uhlenbeck process). */
  velocityX: number;
  velocityY: number;
  /** Whether steps move it instead, while they are being counted. */
  followsSteps: boolean;
  /** Where a stride to the east leads. */
  gaitX: number;
  gaitY: number;
  /**
   * How far the radio map is off here. It is renewed as the tag moves, so that a hundred readings
   * at one spot do not count as a hundred independent ones.
   */
  biasXM: number;
  biasYM: number;
  /** Up to a constant that all the particles share. */
  logWeight: number;
  /** Its index in the tick before, or −1 if it is new. */
  parent: number;
}

/** Something to read particles into. Its fields are in the order in which they are packed. */
export function blankParticle(): Particle {
  return {
    xM: NaN,
    yM: NaN,
    paceMPerS: NaN,
    velocityX: NaN,
    velocityY: NaN,
    followsSteps: false,
    gaitX: NaN,
    gaitY: NaN,
    biasXM: NaN,
    biasYM: NaN,
    logWeight: NaN,
    parent: -1,
  };
}

const FIELDS = Object.keys(blankParticle());
const FIELD_COUNT = FIELDS.length;

/** Particles, packed into one array. As objects they would cost ten times as much to copy. */
export class Particles {
  readonly count: number;
  readonly #values: Float64Array;

  constructor(count: number) {
    this.count = count;
    this.#values = new Float64Array(count * FIELD_COUNT);
  }

  /** Fills in the particle that it is given, and returns it. */
  read(index: number, particle: Particle): Particle {
    const values = this.#values;
    const start = index * FIELD_COUNT;
    particle.xM = values[start]!;
    particle.yM = values[start + 1]!;
    particle.paceMPerS = values[start + 2]!;
    particle.velocityX = values[start + 3]!;
    particle.velocityY = values[start + 4]!;
    particle.followsSteps = values[start + 5] === 1;
    particle.gaitX = values[start + 6]!;
    particle.gaitY = values[start + 7]!;
    particle.biasXM = values[start + 8]!;
    particle.biasYM = values[start + 9]!;
    particle.logWeight = values[start + 10]!;
    particle.parent = values[start + 11]!;
    return particle;
  }

  write(index: number, particle: Particle): void {
    const values = this.#values;
    const start = index * FIELD_COUNT;
    values[start] = particle.xM;
    values[start + 1] = particle.yM;
    values[start + 2] = particle.paceMPerS;
    values[start + 3] = particle.velocityX;
    values[start + 4] = particle.velocityY;
    values[start + 5] = Number(particle.followsSteps);
    values[start + 6] = particle.gaitX;
    values[start + 7] = particle.gaitY;
    values[start + 8] = particle.biasXM;
    values[start + 9] = particle.biasYM;
    values[start + 10] = particle.logWeight;
    values[start + 11] = particle.parent;
  }

  /** Lets a function change each particle. */
  change(
    changeOne: (particle: Particle, index: number) => void,
    into: Particles = this,
  ): Particles {
    const particle = blankParticle();
    for (let index = 0; index < this.count; index++) {
      changeOne(this.read(index, particle), index);
      into.write(index, particle);
    }
    return into;
  }

  column(field: keyof Particle): Float64Array {
    const offset = FIELDS.indexOf(field);
    const column = new Float64Array(this.count);
    for (let index = 0; index < this.count; index++) {
      column[index] = this.#values[index * FIELD_COUNT + offset]!;
    }
    return column;
  }
}
