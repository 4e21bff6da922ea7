// Random numbers for one tick of the particle filter. They are read from fixed tables, which is many
// times as fast as drawing them, and makes a track give the same fixes every time.
import { gaussian, seededRandom } from '../../../maths/numerics/random';

/** A prime, so that no pattern of reading lines up with it. */
const TABLE_LENGTH = 131_071;

interface Tables {
  uniform: Float64Array;
  normal: Float64Array;
}

let tables: Tables | undefined;

/** They are made when first needed, since most pages never follow a tag. */
function sharedTables(): Tables {
  if (tables) return tables;
  const random = seededRandom(1);
  tables = {
    uniform: Float64Array.from({ length: TABLE_LENGTH }, random),
    normal: Float64Array.from({ length: TABLE_LENGTH }, () => gaussian(random)),
  };
  return tables;
}

export class Noise {
  readonly #tables = sharedTables();
  #index: number;

  constructor(seed: number) {
    this.#index = Math.floor(TABLE_LENGTH * this.#tables.uniform[seed % TABLE_LENGTH]!);
  }

  /** From 0 to 1. */
  uniform(): number {
    return this.#tables.uniform[this.#nextIndex()]!;
  }

  /** With a mean of 0 and a standard deviation of 1. */
  normal(): number {
    return this.#tables.normal[this.#nextIndex()]!;
  }

  #nextIndex(): number {
    this.#index = this.#index + 1 === TABLE_LENGTH ? 0 : this.#index + 1;
    return this.#index;
  }
}
