import { range } from 'd3-array';
import { type Random, seededRandom } from '../../src/core/maths/numerics/random';

export interface Target {
  name: string;
  /** Valid inputs, which are spliced and damaged. */
  samples: Uint8Array[];
  /** Throws if the input breaks an invariant. */
  run(input: Uint8Array, mutator: Mutator): void | Promise<void>;
}

const AWKWARD_BYTES = [0, 0x0a, 0x0d, 0x22, 0x2c, 0x2d, 0x7d, 0x7e, 0x7f, 0x80, 0xff];
const MAX_REPEATED_BYTES = 20_000;

/** Makes a seeded run of damaged inputs. */
export class Mutator {
  readonly #random: Random;
  readonly #samples: Uint8Array[];

  constructor(seed: number, samples: Uint8Array[]) {
    this.#random = seededRandom(seed);
    this.#samples = samples;
  }

  below(limit: number): number {
    return Math.floor(this.#random() * limit);
  }

  next(): Uint8Array {
    const mutationCount = 1 + this.below(6);
    let bytes = this.#pick(this.#samples);
    for (let step = 0; step < mutationCount; step++) bytes = this.#damage(bytes);
    return bytes;
  }

  #pick<Item>(items: Item[]): Item {
    return items[this.below(items.length)]!;
  }

  #damage(bytes: Uint8Array): Uint8Array {
    const offset = this.below(bytes.length + 1);
    const length = 1 + this.below(this.#pick([1, 4, 60]));
    const repeats = 1 + this.below(this.#pick([20, MAX_REPEATED_BYTES / length]));
    const piece = bytes.subarray(offset, offset + length);
    const splice = (removedBytes: number, added: Uint8Array): Uint8Array =>
      Buffer.concat([bytes.subarray(0, offset), added, bytes.subarray(offset + removedBytes)]);
    const randomBytes = (): Uint8Array => Uint8Array.from(range(length), () => this.below(256));
    const awkwardBytes = (): Uint8Array =>
      Uint8Array.from(range(length), () => this.#pick(AWKWARD_BYTES));
    const mutate = this.#pick([
      () => splice(length, randomBytes()),
      () => splice(length, awkwardBytes()),
      () => splice(0, randomBytes()),
      () => splice(length, new Uint8Array(0)),
      () => splice(0, Buffer.concat(range(repeats).map(() => piece))),
      () => splice(0, this.#pick(this.#samples)),
      () => bytes.subarray(0, offset),
    ]);
    return mutate();
  }
}
