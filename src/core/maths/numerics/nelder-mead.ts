const MAX_STEPS = 500;
/** The search ends when it has shrunk to this share of its first step. */
const TOLERANCE = 1e-6;

interface Vertex {
  at: number[];
  cost: number;
}

/** A local minimum near the start, by Nelder and Mead's simplex, which needs no derivatives. */
export function nelderMead(
  costOf: (at: number[]) => number,
  start: number[],
  step: number,
): number[] {
  const vertexAt = (at: number[]): Vertex => {
    const cost = costOf(at);
    return { at, cost: Number.isNaN(cost) ? Infinity : cost };
  };
  const between = (from: number[], to: number[], share: number): Vertex =>
    vertexAt(from.map((value, axis) => value + share * (to[axis]! - value)));
  const corners = start.map((value, axis) => start.with(axis, value + step));
  let simplex = [start, ...corners].map(vertexAt);

  for (let steps = 0; ; steps++) {
    simplex.sort((a, b) => a.cost - b.cost || 0);
    const [best, worst] = [simplex[0]!, simplex.pop()!];
    const isNear = ({ at }: Vertex): boolean =>
      at.every((value, axis) => Math.abs(value - best.at[axis]!) < TOLERANCE * step);
    if (steps === MAX_STEPS || (isNear(worst) && simplex.every(isNear))) return best.at;

    const centre = start.map(
      (_, axis) => simplex.reduce((total, { at }) => total + at[axis]!, 0) / simplex.length,
    );
    let next = between(centre, worst.at, -1);
    if (next.cost < best.cost) {
      const further = between(centre, worst.at, -2);
      if (further.cost < next.cost) next = further;
    } else if (next.cost >= simplex.at(-1)!.cost) {
      const bar = Math.min(next.cost, worst.cost);
      next = between(centre, worst.at, next.cost < worst.cost ? -0.5 : 0.5);
      if (next.cost >= bar) {
        simplex = [
          best,
          ...[...simplex.slice(1), worst].map(({ at }) => between(best.at, at, 0.5)),
        ];
        continue;
      }
    }
    simplex.push(next);
  }
}
