import { least } from 'd3-array';
import { type Outcome, fail, succeed } from '../../../common/outcome';
import { gridSearch } from '../../../maths/geometry/grid';
import type { Method } from '../method';
import {
  type NetworkLocalisation,
  type NodePositions,
  fitLinks,
  nodeLocator,
  placedNeighbours,
} from '../network';
import { squaredLevelResidualDb2 } from '../range-fit';

export function placeOneByOne({
  network,
  given,
  area,
}: NetworkLocalisation): Outcome<NodePositions> {
  const model = fitLinks(network, given);
  if (!model) {
    return fail(
      'no-calibration',
      'No two placed nodes hear each other, and no level at 1 m is pinned.',
    );
  }
  const placed = new Map(given);
  for (;;) {
    const waiting = network.nodes
      .filter(({ id }) => !placed.has(id))
      .map((node) => ({ node, heard: placedNeighbours(network, node.id, placed, model) }))
      .filter(({ heard }) => heard.length >= 3);
    // The node with most placed neighbours goes first, and among equals the one nearest to one.
    const next = least(
      waiting,
      ({ heard }) => -1000 * heard.length - Math.max(...heard.map(({ levelDbm }) => levelDbm)),
    );
    if (!next) return succeed(placed);
    const { id, zM } = next.node;
    placed.set(id, {
      ...gridSearch(area, (at) => squaredLevelResidualDb2(next.heard, at, zM)),
      zM,
    });
  }
}

export const iterativeMultilateration: Method = {
  id: 'iterative-multilateration',
  name: 'Iterative multilateration',
  explanation: 'A node that hears three placed nodes is placed, and then serves as an anchor.',
  source: 'AHLoS, in Martins 2013',
  effort: 'search',
  forNetworks: true,
  fit: ({ network }) => nodeLocator(network, placeOneByOne),
};
