import { greatest } from 'd3-array';
import { type Outcome, fail, succeed } from '../../../common/outcome';
import { gridSearch } from '../../../maths/geometry/grid';
import type { Method } from '../method';
import {
  type NetworkLocalisation,
  type NodePositions,
  fitLinkModel,
  nodeLocator,
  placedNeighbours,
} from '../network';
import { MIN_ANCHORS_FOR_FIX, squaredLevelResidualDb2 } from '../range-fit';
import type { HeardAnchor } from '../site';

/** More than any difference in level, so that the count of neighbours decides first. */
const PRIORITY_PER_NEIGHBOUR = 1000;

/** The node with most placed neighbours goes first, and among equals that with the strongest link. */
function placementPriority(neighbours: HeardAnchor[]): number {
  const strongestDbm = Math.max(...neighbours.map(({ levelDbm }) => levelDbm));
  return PRIORITY_PER_NEIGHBOUR * neighbours.length + strongestDbm;
}

/** Places each node that it can by maximum likelihood, from the nodes that were placed before it. */
export function multilaterateIteratively({
  network,
  givenPositions,
  bounds,
}: NetworkLocalisation): Outcome<NodePositions> {
  const model = fitLinkModel(network, givenPositions);
  if (!model) {
    return fail(
      'no-calibration',
      'No two placed nodes hear each other, and no level at 1 m is pinned.',
    );
  }
  const positions = new Map(givenPositions);
  for (;;) {
    const candidates = network.nodes
      .filter(({ id }) => !positions.has(id))
      .map((node) => ({ node, neighbours: placedNeighbours(network, node.id, positions, model) }))
      .filter(({ neighbours }) => neighbours.length >= MIN_ANCHORS_FOR_FIX);
    const next = greatest(candidates, ({ neighbours }) => placementPriority(neighbours));
    if (!next) return succeed(positions);
    const { id, zM } = next.node;
    const estimate = gridSearch(bounds, (position) =>
      squaredLevelResidualDb2(next.neighbours, position, zM),
    );
    positions.set(id, { ...estimate, zM });
  }
}

export const iterativeMultilateration: Method = {
  id: 'iterative-multilateration',
  name: 'Iterative multilateration',
  explanation: 'A node that hears three placed nodes is placed, and then serves as an anchor.',
  source: 'AHLoS, in Martins 2013',
  effort: 'search',
  forNetworks: true,
  fit: ({ network }) => nodeLocator(network, multilaterateIteratively),
};
