import { range } from 'd3-array';
import { type Random, seededRandom } from '../../src/core/maths/numerics/random';

export interface Target {
  name: string;
  /** Sound inputs, which are spliced and damaged. */
  samples: Uint8Array[];
  /** Throws if the input breaks a promise. */
  run(input: Uint8Array, mutator: Mutator): void | Promise<void>;
}

const AWKWARD_BYTES = [0, 0x0a, 0x0d, 0x22, 0x2c, 0x2d, 0x7d, 0x7e, 0x7f, 0x80, 0xff];
const MAX_REPEATED_BYTES = 20_000;

/** Makes a seeded run of damaged inputs. */
export class Mutator {
  readonly #random: Random;
  readonly #samples: Uint8Array[];

  constructor(seed: number, samples: Uint8Array[]) {
    [this.#random, this.#samples] = [seededRandom(seed), samples];
  }

  below(limit: number): number {
    return Math.floor(this.#random() * limit);
  }

  next(): Uint8Array {
    return range(1 + this.below(6)).reduce(
      (bytes) => this.#damage(bytes),
      this.#pick(this.#samples),
    );
  }

  #pick<Item>(items: Item[]): Item {
    return items[this.below(items.length)]!;
  }

  #damage(bytes: Uint8Array): Uint8Array {
    const [at, length] = [this.below(bytes.length + 1), 1 + this.below(this.#pick([1, 4, 60]))];
    const splice = (removed: number, added: Uint8Array): Uint8Array =>
      Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + removed)]);
    const made = (byte: () => number): Uint8Array => Uint8Array.from(range(length), byte);
    const piece = bytes.subarray(at, at + length);
    const times = 1 + this.below(this.#pick([20, MAX_REPEATED_BYTES / length]));
    return this.#pick([
      () =>
        splice(
          length,
          made(() => this.below(256)),
        ),
      () =>
        splice(
          length,
          made(() => this.#pick(AWKWARD_BYTES)),
        ),
      () =>
        splice(
          0,
          made(() => this.below(256)),
        ),
      () => splice(length, new Uint8Array(0)),
      () => splice(0, Buffer.concat(range(times).map(() => piece))),
      () => splice(0, this.#pick(this.#samples)),
      () => bytes.subarray(0, at),
    ])();
  }
}
