// What the methods for networks share. A node is an anchor that may also have transmitted, so nodes
// hear each other, and one whose position was not given can be located from its links.
import { positionOf } from '../../campaign/positions';
import { compact, getOrAdd, memoizeWeak } from '../../common/collections';
import { type Outcome, fail, succeed } from '../../common/outcome';
import type { BoundingBox } from '../../maths/geometry/plane';
import { type Position3D, slantDistanceM } from '../../maths/geometry/position';
import { clamp, mean, sum, sumOfSquares } from '../../maths/statistics';
import { PATH_LOSS_PRIOR } from '../ranging/priors';
import { type OneSlope, rangeM } from '../ranging/propagation';
import { NEAR_FIELD_M } from './calibration';
import type { Locate, MethodFix } from './method';
import { MIN_ANCHORS_FOR_FIX } from './range-fit';
import { type HeardAnchor, type Network, searchBounds } from './site';

const MIN_LINK_EXPONENT = 1;
const MAX_LINK_EXPONENT = 6;

/** The positions of the nodes that have one, by id. */
export type NodePositions = Map<string, Position3D>;

/** The problem that a solver is given. */
export interface NetworkLocalisation {
  network: Network;
  givenPositions: NodePositions;
  /** Where to search for the other nodes. */
  bounds: BoundingBox;
}

interface LinkObservation {
  levelDbm: number;
  /** 10 log₁₀ of the distance, in which the One Slope model is linear. */
  distanceDb: number;
}

/** The links whose ends both have a position. */
function linkObservations({ links }: Network, positions: NodePositions): LinkObservation[] {
  const observations: LinkObservation[] = [];
  for (const { senderId, receiverId, levelDbm } of links) {
    const sender = positions.get(senderId);
    const receiver = positions.get(receiverId);
    if (!sender || !receiver) continue;
    const distanceM = Math.max(NEAR_FIELD_M, slantDistanceM(sender, receiver));
    observations.push({ levelDbm, distanceDb: 10 * Math.log10(distanceM) });
  }
  return observations;
}

/** Ridge regression towards the prior's exponent, since a network has few distances to fit. */
function ridgeExponent(observations: LinkObservation[]): number {
  const meanDistanceDb = mean(observations.map(({ distanceDb }) => distanceDb)) ?? 0;
  // Both directions of a link share its shadowing, so each counts as half an observation.
  const ridgePenalty =
    2 * (PATH_LOSS_PRIOR.shadowingDeviationDb / PATH_LOSS_PRIOR.exponentDeviation) ** 2;
  const products = sum(
    observations.map(({ distanceDb, levelDbm }) => (meanDistanceDb - distanceDb) * levelDbm),
  );
  const squares = sumOfSquares(observations.map(({ distanceDb }) => distanceDb - meanDistanceDb));
  const exponent = (products + ridgePenalty * PATH_LOSS_PRIOR.exponent) / (squares + ridgePenalty);
  return clamp(exponent, MIN_LINK_EXPONENT, MAX_LINK_EXPONENT);
}

/** One model for all links. The mean of the nodes' pinned values, if any, overrides a fitted one. */
export function fitLinkModel(network: Network, positions: NodePositions): OneSlope | null {
  const observations = linkObservations(network, positions);
  const pinnedExponents = compact(network.nodes.map((node) => node.pinnedExponent));
  const pinnedReferencesDbm = compact(network.nodes.map((node) => node.pinnedReferenceDbm));
  const exponent = mean(pinnedExponents) ?? ridgeExponent(observations);
  const referenceDbm =
    mean(pinnedReferencesDbm) ??
    mean(observations.map(({ distanceDb, levelDbm }) => levelDbm + exponent * distanceDb));
  return referenceDbm === null ? null : { exponent, referenceDbm };
}

/** By node id and then neighbour id, the level of each direction that was heard. */
const neighbourLevelsOf = memoizeWeak(({ links }: Network) => {
  const levelsByNode = new Map<string, Map<string, number[]>>();
  const addLevel = (nodeId: string, neighbourId: string, levelDbm: number): void => {
    const levelsByNeighbour = getOrAdd(levelsByNode, nodeId, () => new Map<string, number[]>());
    getOrAdd(levelsByNeighbour, neighbourId, () => []).push(levelDbm);
  };
  for (const { senderId, receiverId, levelDbm } of links) {
    addLevel(senderId, receiverId, levelDbm);
    addLevel(receiverId, senderId, levelDbm);
  }
  return levelsByNode;
});

/** A node's neighbours that have a position, each with its level averaged over both directions. */
export function placedNeighbours(
  network: Network,
  nodeId: string,
  positions: NodePositions,
  model: OneSlope,
): HeardAnchor[] {
  const neighbours: HeardAnchor[] = [];
  for (const [neighbourId, levelsDbm] of neighbourLevelsOf(network).get(nodeId) ?? []) {
    const position = positions.get(neighbourId);
    if (!position) continue;
    const levelDbm = mean(levelsDbm)!;
    neighbours.push({ ...position, levelDbm, model, rangeM: rangeM(model, levelDbm) });
  }
  return neighbours;
}

/** Locates nodes with a solver. A node's given position is hidden while that node is the target. */
export function nodeLocator(
  network: Network,
  solve: (localisation: NetworkLocalisation) => Outcome<NodePositions>,
): Locate {
  const solutionsByHiddenId = new Map<string | null, Outcome<NodePositions>>();

  function solveWithout(hiddenId: string | null): Outcome<NodePositions> {
    const givenPositions: NodePositions = new Map();
    for (const node of network.nodes) {
      const position = positionOf(node);
      if (position && node.id !== hiddenId) givenPositions.set(node.id, position);
    }
    if (givenPositions.size < MIN_ANCHORS_FOR_FIX) {
      return fail('too-few-anchors', 'It needs three other nodes with known places.');
    }
    const bounds = searchBounds({
      placedAnchors: [...givenPositions.values()],
      calibrationPoints: [],
    });
    return solve({ network, givenPositions, bounds });
  }

  return ({ nodeId }): Outcome<MethodFix> => {
    const node = network.nodes.find(({ id }) => id === nodeId);
    if (!node) return fail('not-a-node', 'The tag at this point is not one of the anchors.');
    const hiddenId = positionOf(node) ? node.id : null;
    const solution = getOrAdd(solutionsByHiddenId, hiddenId, () => solveWithout(hiddenId));
    if (!solution.ok) return solution;
    const position = solution.value.get(node.id);
    if (!position) return fail('too-few-heard', 'The node hears fewer than three placed nodes.');
    return succeed({ position: { xM: position.xM, yM: position.yM } });
  };
}
