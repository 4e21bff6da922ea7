// Nodes that hear each other: anchors that also transmitted, whether or not their places were given.
import { positionOf } from '../../campaign/positions';
import { compact, getOrAdd, memoizeWeak } from '../../common/collections';
import { type Outcome, fail, succeed } from '../../common/outcome';
import type { BoundingBox } from '../../maths/geometry/plane';
import { type Position3D, slantDistanceM } from '../../maths/geometry/position';
import { clamp, mean, sum, sumOfSquares } from '../../maths/statistics';
import { PATH_LOSS_PRIOR } from '../ranging/priors';
import { type OneSlope, rangeM } from '../ranging/propagation';
import { NEAR_FIELD_M } from './calibration';
import type { Fix, Locate } from './method';
import { type HeardAnchor, type Network, searchBounds } from './site';

/** The places of the nodes that have one, by id. */
export type NodePositions = Map<string, Position3D>;

export interface NetworkLocalisation {
  network: Network;
  given: NodePositions;
  area: BoundingBox;
}

/** One model for all links, from those whose ends are both placed. The prior steadies its few distances. */
export function fitLinks({ nodes, links }: Network, placed: NodePositions): OneSlope | null {
  const seen = links.flatMap(({ senderId, receiverId, levelDbm }) => {
    const [from, to] = [placed.get(senderId), placed.get(receiverId)];
    if (!from || !to) return [];
    return [
      { levelDbm, distanceDb: 10 * Math.log10(Math.max(NEAR_FIELD_M, slantDistanceM(from, to))) },
    ];
  });
  const pivotDb = mean(seen.map(({ distanceDb }) => distanceDb)) ?? 0;
  // Both directions of a link share its shadowing, so each counts as half a point.
  const stiffness = 2 * (PATH_LOSS_PRIOR.shadowingDb / PATH_LOSS_PRIOR.exponentSpread) ** 2;
  const products = sum(seen.map(({ distanceDb, levelDbm }) => (pivotDb - distanceDb) * levelDbm));
  const squares = sumOfSquares(seen.map(({ distanceDb }) => distanceDb - pivotDb));
  const exponent =
    mean(compact(nodes.map(({ pinnedExponent }) => pinnedExponent))) ??
    clamp((products + stiffness * PATH_LOSS_PRIOR.exponent) / (squares + stiffness), 1, 6);
  const referenceDbm =
    mean(compact(nodes.map(({ pinnedReferenceDbm }) => pinnedReferenceDbm))) ??
    mean(seen.map(({ distanceDb, levelDbm }) => levelDbm + exponent * distanceDb));
  return referenceDbm === null ? null : { exponent, referenceDbm };
}

/** For each node, its level with each neighbour, averaged over both directions. */
const neighboursOf = memoizeWeak(({ links }: Network) => {
  const levels = new Map<string, Map<string, number[]>>();
  for (const { senderId, receiverId, levelDbm } of links) {
    for (const [node, other] of [
      [senderId, receiverId],
      [receiverId, senderId],
    ] as const) {
      getOrAdd(
        getOrAdd(levels, node, () => new Map()),
        other,
        () => [],
      ).push(levelDbm);
    }
  }
  return levels;
});

export function placedNeighbours(
  network: Network,
  nodeId: string,
  placed: NodePositions,
  model: OneSlope,
): HeardAnchor[] {
  return [...(neighboursOf(network).get(nodeId) ?? [])].flatMap(([id, levelsDbm]) => {
    const [place, levelDbm] = [placed.get(id), mean(levelsDbm)!];
    return place ? [{ ...place, levelDbm, model, rangeM: rangeM(model, levelDbm) }] : [];
  });
}

/** Locates nodes with a solver. A node whose place was given is hidden while it is the target. */
export function nodeLocator(
  network: Network,
  solve: (puzzle: NetworkLocalisation) => Outcome<NodePositions>,
): Locate {
  const solutions = new Map<string | null, Outcome<NodePositions>>();
  const solveWithout = (hiddenId: string | null): Outcome<NodePositions> => {
    const given: NodePositions = new Map(
      network.nodes.flatMap((node) =>
        node.id !== hiddenId && positionOf(node) ? [[node.id, positionOf(node)!]] : [],
      ),
    );
    if (given.size < 3)
      return fail('too-few-anchors', 'It needs three other nodes with known places.');
    const area = searchBounds({ anchors: [...given.values()], calibrationPoints: [] });
    return solve({ network, given, area });
  };
  return ({ nodeId }): Outcome<Fix> => {
    const node = network.nodes.find(({ id }) => id === nodeId);
    if (!node) return fail('not-a-node', 'The tag at this point is not one of the anchors.');
    const hiddenId = positionOf(node) ? node.id : null;
    const solution = getOrAdd(solutions, hiddenId, () => solveWithout(hiddenId));
    if (!solution.ok) return solution;
    const place = solution.value.get(node.id);
    if (!place) return fail('too-few-heard', 'The node hears fewer than three placed nodes.');
    return succeed({ position: { xM: place.xM, yM: place.yM } });
  };
}
