import { untrack } from 'svelte';
import type { WalkPlace } from '../../core/campaign/walks';
import { Walker } from '../../core/field/simulation/walker';
import { captureFeed } from './capture-feed.svelte';
import type { Measuring } from './measuring.svelte';

const POLL_MS = 100;

/**
 * Has a simulated walker carry the tag, and marks the waypoints that it reaches while a walk is
 * recorded. `Simulation` makes it, inside an effect root.
 */
export class SimulatedWalking {
  /** Where the walker is; null while the tag is not being carried. */
  place = $state.raw<WalkPlace | null>(null);
  /** The places that it has yet to reach. */
  route = $state.raw<WalkPlace[]>([]);
  /** While this is set, the walker goes round these places without end. */
  tour = $state.raw<WalkPlace[] | null>(null);
  #isWanted = $state(false);
  readonly isActive: boolean;
  readonly #measuring: Measuring;
  #walker: Walker | null = null;
  #hasFirstWaypoint = false;
  #endsWithRoute = false;

  /** `startOf` gives where the tag is when the walker picks it up. */
  constructor(measuring: Measuring, isSimulated: () => boolean, startOf: () => WalkPlace) {
    this.#measuring = measuring;
    this.isActive = $derived(
      isSimulated() && (this.#isWanted || this.tour !== null || measuring.walking),
    );
    $effect(() => (this.isActive ? this.#run(untrack(startOf)) : undefined));
  }

  /** Keeps a walker ready, until the returned function is called. */
  standBy(): () => void {
    this.#isWanted = true;
    return () => (this.#isWanted = false);
  }

  /** A walk starts at its first place at once, and the walker goes on foot to the others. */
  walkTo(places: WalkPlace[], { endsWalk = false } = {}): void {
    const walker = this.#walker;
    if (!walker) return;
    const ahead = [...places];
    if (!this.#hasFirstWaypoint) {
      walker.place = ahead.shift()!;
      // One who sets off at once marks the place on leaving it.
      if (ahead.length === 0) this.#measuring.send({ type: 'mark', place: walker.place });
    }
    this.#hasFirstWaypoint = true;
    this.#endsWithRoute = endsWalk;
    walker.route.push(...ahead);
    this.route = [...walker.route];
  }

  #run(start: WalkPlace): () => void {
    const walker = new Walker(start);
    this.#walker = walker;
    captureFeed.bench.rig.walker = walker;
    const timer = setInterval(() => this.#poll(walker), POLL_MS);
    return () => {
      clearInterval(timer);
      captureFeed.bench.rig.walker = null;
      this.#walker = null;
      this.place = null;
    };
  }

  #poll(walker: Walker): void {
    for (const { timeMs, ...place } of walker.drainWaypoints()) {
      this.#measuring.send({ type: 'mark', place, atMs: timeMs });
    }
    if (!this.#measuring.walking) {
      this.#hasFirstWaypoint = false;
      this.#endsWithRoute = false;
      if (!this.tour) walker.route.length = 0;
    }
    if (walker.route.length === 0 && this.tour) walker.route.push(...this.tour);
    if (walker.route.length === 0 && this.#endsWithRoute) this.#measuring.send({ type: 'end' });
    this.place = walker.place;
    if (this.route.length !== walker.route.length) this.route = [...walker.route];
  }
}
