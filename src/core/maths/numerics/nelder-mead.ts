// The Nelder–Mead simplex method, which minimises a function without its derivatives.

const MAX_ITERATIONS = 500;
/** The search ends when the simplex has shrunk to this share of its initial size. */
const TOLERANCE = 1e-6;

// Each trial vertex lies at centroid + coefficient × (worst − centroid).
const REFLECTION = -1;
const EXPANSION = -2;
const OUTSIDE_CONTRACTION = -0.5;
const INSIDE_CONTRACTION = 0.5;
/** When no trial vertex helps, the simplex shrinks to this share of its size, around the best. */
const SHRINKAGE = 0.5;

type CostFunction = (parameters: number[]) => number;

interface Vertex {
  parameters: number[];
  cost: number;
}

function vertexAt(costOf: CostFunction, parameters: number[]): Vertex {
  const cost = costOf(parameters);
  return { parameters, cost: Number.isNaN(cost) ? Infinity : cost };
}

function interpolate(from: number[], to: number[], share: number): number[] {
  return from.map((value, axis) => value + share * (to[axis]! - value));
}

/** A vertex to replace the worst, or null if the simplex must shrink. `others` has the best first. */
function findReplacement(costOf: CostFunction, others: Vertex[], worst: Vertex): Vertex | null {
  const best = others[0]!;
  const secondWorst = others.at(-1)!;
  const centroid = worst.parameters.map(
    (_, axis) =>
      others.reduce((total, { parameters }) => total + parameters[axis]!, 0) / others.length,
  );
  const trialVertex = (coefficient: number): Vertex =>
    vertexAt(costOf, interpolate(centroid, worst.parameters, coefficient));

  const reflected = trialVertex(REFLECTION);
  if (reflected.cost < best.cost) {
    const expanded = trialVertex(EXPANSION);
    return expanded.cost < reflected.cost ? expanded : reflected;
  }
  if (reflected.cost < secondWorst.cost) return reflected;
  const contraction = reflected.cost < worst.cost ? OUTSIDE_CONTRACTION : INSIDE_CONTRACTION;
  const contracted = trialVertex(contraction);
  return contracted.cost < Math.min(reflected.cost, worst.cost) ? contracted : null;
}

/** A local minimum near the start. The first simplex reaches `initialStep` along each axis. */
export function nelderMead(costOf: CostFunction, start: number[], initialStep: number): number[] {
  const steppedStarts = start.map((value, axis) => start.with(axis, value + initialStep));
  let simplex = [start, ...steppedStarts].map((parameters) => vertexAt(costOf, parameters));

  for (let iteration = 0; ; iteration++) {
    // Two infinite costs differ by NaN, and count as equal.
    simplex.sort((a, b) => a.cost - b.cost || 0);
    const best = simplex[0]!;
    const isNearBest = ({ parameters }: Vertex): boolean =>
      parameters.every(
        (value, axis) => Math.abs(value - best.parameters[axis]!) < TOLERANCE * initialStep,
      );
    if (iteration === MAX_ITERATIONS || simplex.every(isNearBest)) return best.parameters;

    const worst = simplex.pop()!;
    const replacement = findReplacement(costOf, simplex, worst);
    if (replacement) {
      simplex.push(replacement);
    } else {
      const shrunk = [...simplex.slice(1), worst].map(({ parameters }) =>
        vertexAt(costOf, interpolate(best.parameters, parameters, SHRINKAGE)),
      );
      simplex = [best, ...shrunk];
    }
  }
}
