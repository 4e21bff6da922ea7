import { type Outcome, succeed } from '../../../common/outcome';
import { gridSearch } from '../../../maths/geometry/grid';
import { planDistanceM } from '../../../maths/geometry/position';
import type { Method } from '../method';
import {
  type NetworkLocalisation,
  type NodePositions,
  fitLinks,
  nodeLocator,
  placedNeighbours,
} from '../network';
import { squaredLevelResidualDb2 } from '../range-fit';
import { placeOneByOne } from './iterative-multilateration';

const MAX_ROUNDS = 50;
const SETTLED_M = 0.005;

/** Moves each free node to where all its links fit best, and refits the model, until none moves. */
function refineTogether(puzzle: NetworkLocalisation): Outcome<NodePositions> {
  const start = placeOneByOne(puzzle);
  if (!start.ok) return start;
  const { network, given, area } = puzzle;
  const placed = start.value;
  for (let round = 0, movedM = Infinity; round < MAX_ROUNDS && movedM > SETTLED_M; round++) {
    const model = fitLinks(network, placed)!;
    movedM = 0;
    for (const [id, before] of placed) {
      if (given.has(id)) continue;
      const heard = placedNeighbours(network, id, placed, model);
      const after = gridSearch(area, (at) => squaredLevelResidualDb2(heard, at, before.zM));
      movedM = Math.max(movedM, planDistanceM(before, after));
      placed.set(id, { ...after, zM: before.zM });
    }
  }
  return succeed(placed);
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
