import { type Outcome, succeed } from '../../../common/outcome';
import { gridSearch } from '../../../maths/geometry/grid';
import { planDistanceM } from '../../../maths/geometry/position';
import type { Method } from '../method';
import {
  type NetworkLocalisation,
  type NodePositions,
  fitLinkModel,
  nodeLocator,
  placedNeighbours,
} from '../network';
import { squaredLevelResidualDb2 } from '../range-fit';
import { multilaterateIteratively } from './iterative-multilateration';

const MAX_ROUNDS = 50;
/** The refinement has converged when no node moves further than this in a round. */
const CONVERGENCE_M = 0.005;

/**
 * Coordinate descent, starting from iterative multilateration. Each round refits the link model, and
 * then moves each node whose position was not given to where all its links fit best.
 */
function refineTogether(localisation: NetworkLocalisation): Outcome<NodePositions> {
  const start = multilaterateIteratively(localisation);
  if (!start.ok) return start;
  const { network, givenPositions, bounds } = localisation;
  const positions = start.value;
  let largestMoveM = Infinity;
  for (let round = 0; round < MAX_ROUNDS && largestMoveM > CONVERGENCE_M; round++) {
    // The start needed a model of the given nodes' links, so there is one with more nodes placed.
    const model = fitLinkModel(network, positions)!;
    largestMoveM = 0;
    for (const [nodeId, previous] of positions) {
      if (givenPositions.has(nodeId)) continue;
      const { zM } = previous;
      const neighbours = placedNeighbours(network, nodeId, positions, model);
      const refined = gridSearch(bounds, (position) =>
        squaredLevelResidualDb2(neighbours, position, zM),
      );
      largestMoveM = Math.max(largestMoveM, planDistanceM(previous, refined));
      positions.set(nodeId, { ...refined, zM });
    }
  }
  return succeed(positions);
}

export const cooperative: Method = {
  id: 'cooperative',
  name: 'Cooperative refinement',
  explanation: 'Links between unplaced nodes count too, so all of them are refined together.',
  source: 'After WiPS, in Martins 2013',
  effort: 'search',
  forNetworks: true,
  fit: ({ network }) => nodeLocator(network, refineTogether),
};
