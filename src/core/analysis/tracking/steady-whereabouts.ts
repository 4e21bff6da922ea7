// Keeps a tag on its floor and in its zone until there is good evidence that it has left them.
import type { Whereabouts } from '../locating/zones/whereabouts';

/** How many independent measurements must put the tag elsewhere, one after another. */
const MEASUREMENTS_TO_MOVE = 1.5;
/** The weight of one independent measurement in the moving average of the floor's probability. */
const FLOOR_SMOOTHING = 0.5;

type Where = Omit<Whereabouts, 'neighbours'>;

export interface SteadyWhereabouts extends Where {
  /** Where the latest levels have put the tag instead, and how much evidence they add up to. */
  rival: (Where & { weight: number }) | null;
}

function areSame(a: Where | null, b: Where): boolean {
  return a?.floorId === b.floorId && a.zone === b.zone;
}

/** `independentShare` says how much of an independent measurement `found` rests on. */
export function steadied(
  before: SteadyWhereabouts | null,
  { floorId, floorProbability, zone }: Whereabouts,
  independentShare: number,
): SteadyWhereabouts {
  const found = { floorId, floorProbability, zone };
  if (!before) return { ...found, rival: null };
  const earlierWeight = areSame(before.rival, found) ? before.rival!.weight : 0;
  const weight = earlierWeight + independentShare * (floorProbability ?? 1);
  const rival = areSame(before, found) ? null : { ...found, weight };
  if (rival && weight >= MEASUREMENTS_TO_MOVE) return { ...found, rival: null };
  if (floorProbability === undefined) return { ...before, rival };
  const vote = floorId === before.floorId ? floorProbability : 1 - floorProbability;
  const average = before.floorProbability ?? vote;
  return {
    ...before,
    rival,
    floorProbability: average + FLOOR_SMOOTHING * independentShare * (vote - average),
  };
}
