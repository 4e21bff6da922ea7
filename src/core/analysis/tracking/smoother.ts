// Goes back over a track with hindsight. A particle is weighted by how many descendants it has.
//
// Far enough back, every particle descends from the same one, and that is a poor estimate. So each
// step back mixes in a little of the filter's own weights, which averages over all lengths of hindsight.
import { type CompactFix, compactFix } from './filter-fix';
import type { FilterState } from './filter-tick';

/** The mean length of hindsight, which is 40 s. */
const HINDSIGHT_TICKS = 160;
/** A long track is smoothed in overlapping parts, to bound the memory. */
const OVERLAP_TICKS = 2 * HINDSIGHT_TICKS;
const PART_TICKS = 3 * OVERLAP_TICKS;

interface Tick extends Omit<FilterState, 'particles'> {
  tick: number;
  parents: Int16Array;
}

/** `next` is the tick after, and is smoothed already. */
function smoothedTick(filtered: Tick, next: Tick | undefined): Tick {
  if (!next) return filtered;
  const inherited = new Float64Array(filtered.parents.length);
  let inheritedTotal = 0;
  next.parents.forEach((parent, index) => {
    if (parent < 0) return;
    const weight = (1 - 1 / HINDSIGHT_TICKS) * next.cloud.weights[index]!;
    inherited[parent]! += weight;
    inheritedTotal += weight;
  });
  const weights = filtered.cloud.weights.map(
    (weight, index) => inherited[index]! + (1 - inheritedTotal) * weight,
  );
  // The tag reached a floor when the levels first said so, and not when the filter was convinced.
  const hadMoved = filtered.whereabouts.rival?.floorId === next.whereabouts.floorId;
  return {
    ...filtered,
    whereabouts: hadMoved ? next.whereabouts : filtered.whereabouts,
    cloud: { ...filtered.cloud, weights },
  };
}

export class Smoother {
  readonly #pending: Tick[] = [];
  readonly #fixes = new Map<number, CompactFix>();

  add(tick: number, { particles, ...rest }: FilterState): void {
    const parents = new Int16Array(particles.column('parent'));
    this.#pending.push({ ...rest, tick, parents });
    if (this.#pending.length < PART_TICKS) return;
    this.#smooth();
    this.#pending.splice(0, PART_TICKS - OVERLAP_TICKS);
  }

  /** The fix at the end of each tick, by its number. */
  finish(): Map<number, CompactFix> {
    this.#smooth();
    return this.#fixes;
  }

  #smooth(): void {
    let smoothed: Tick | undefined;
    for (const filtered of this.#pending.toReversed()) {
      smoothed = smoothedTick(filtered, smoothed);
      this.#fixes.set(smoothed.tick, compactFix(smoothed));
    }
  }
}
