// Places anchors so that the squared Cramér-Rao bound, summed over an area, is least. This is an
// A-optimal design, found by an exchange algorithm that moves one anchor at a time.
import { least } from 'd3-array';
import { type Anchor, type Campaign, enabledAnchors } from '../../campaign/campaign';
import { addAnchor, removeAnchor } from '../../campaign/edits';
import { pointsWithHeights, positionOf } from '../../campaign/positions';
import { compact, patchById } from '../../common/collections';
import { type Outcome, fail, succeed } from '../../common/outcome';
import { formatCount } from '../../common/text';
import { cellCentres, gridOver } from '../../maths/geometry/grid';
import { boundingBox, longerSideM } from '../../maths/geometry/plane';
import { distanceOutsideM } from '../../maths/geometry/polygon';
import type { Position, Position3D } from '../../maths/geometry/position';
import { median } from '../../maths/statistics';
import { fisherInformation, plannedArea, traceOfInverse } from './cramer-rao';
import { roundToCentimetres } from './rounding';

/** About how many tag positions the cost is summed over. */
const TAG_POSITION_COUNT = 350;
/** About how many positions an anchor may take, besides the area's corners. */
const CANDIDATE_COUNT = 250;
const EXCHANGE_ROUNDS = 5;
/** The numbers xx, yy and xy of one Fisher information matrix. */
const MATRIX_ENTRIES = 3;

/** A position that an anchor may take. */
interface Candidate {
  position: Position;
  /** The Fisher information that it gives at each tag position, one matrix after another. */
  information: Float64Array;
}

/** Roughly so many positions on a grid inside the area, rounded to centimetres. */
function gridPositionsInside(area: Position[], count: number): Position[] {
  // A thin or bent area fills little of its box, so the grid is refined until it has enough inside.
  for (let cellCount = count; ; cellCount *= 2) {
    const inside = cellCentres(gridOver(boundingBox(area), cellCount))
      .map(roundToCentimetres)
      .filter((position) => distanceOutsideM(area, position) === 0);
    if (inside.length >= count / 2 || cellCount > 100 * count) return inside;
  }
}

/** Where to put anchors of the given heights, beside those that are fixed. */
function optimalPositions(
  area: Position[],
  fixedAnchors: Position3D[],
  anchorHeightsM: (number | null)[],
  tagHeightM: number | null,
): Position[] {
  const tags = gridPositionsInside(area, TAG_POSITION_COUNT).map(({ xM, yM }) => ({
    xM,
    yM,
    zM: tagHeightM,
  }));
  const informationFrom = (anchor: Position3D): Float64Array =>
    Float64Array.from(tags.flatMap((tag) => fisherInformation(anchor, tag)));
  const anchorHeightM = median(compact(anchorHeightsM));
  const candidates = [...gridPositionsInside(area, CANDIDATE_COUNT), ...area].map(
    (position): Candidate => ({
      position,
      information: informationFrom({ ...position, zM: anchorHeightM }),
    }),
  );

  const total = new Float64Array(MATRIX_ENTRIES * tags.length);
  const addToTotal = (information: Float64Array, sign: 1 | -1): void => {
    for (let index = 0; index < total.length; index++) total[index]! += sign * information[index]!;
  };
  // A weak prior that the tag is on the site keeps the cost finite while there are too few anchors.
  const priorInformation = 0.01 / longerSideM(boundingBox(area)) ** 2;
  const costWith = ({ information }: Candidate): number => {
    let cost = 0;
    for (let index = 0; index < total.length; index += MATRIX_ENTRIES) {
      cost += traceOfInverse(
        total[index]! + information[index]! + priorInformation,
        total[index + 1]! + information[index + 1]! + priorInformation,
        total[index + 2]! + information[index + 2]!,
      );
    }
    return cost;
  };
  for (const anchor of fixedAnchors) addToTotal(informationFrom(anchor), 1);

  // The first round adds the anchors greedily. Each later one takes each out and places it again.
  const chosen: Candidate[] = [];
  for (let round = 0; round < EXCHANGE_ROUNDS; round++) {
    for (let anchorIndex = 0; anchorIndex < anchorHeightsM.length; anchorIndex++) {
      const previous = chosen[anchorIndex];
      if (previous) addToTotal(previous.information, -1);
      const vacant = candidates.filter(
        (candidate) => candidate === previous || !chosen.includes(candidate),
      );
      const best = least(vacant.length > 0 ? vacant : candidates, costWith)!;
      chosen[anchorIndex] = best;
      addToTotal(best.information, 1);
    }
  }
  return chosen.map(({ position }) => position);
}

/** The median height of the points, or else the height of the first group. */
export function usualTagHeightM(campaign: Campaign): number | null {
  return (
    median(compact(pointsWithHeights(campaign).map(({ zM }) => zM))) ??
    campaign.groups[0]?.heightM ??
    null
  );
}

function staysPut(anchor: Anchor, measuredIds: Set<string | null>): boolean {
  return (anchor.locked && positionOf(anchor) !== null) || measuredIds.has(anchor.id);
}

/** The anchors that a suggested layout of so many removes: the last of those that may move. */
export function surplusAnchors(
  campaign: Campaign,
  anchorCount: number,
  measuredIds: Set<string | null>,
): Anchor[] {
  const inUse = enabledAnchors(campaign);
  const movable = inUse.filter((anchor) => !staysPut(anchor, measuredIds));
  const keptCount = anchorCount - (inUse.length - movable.length);
  // With none left to place, no layout is suggested.
  return keptCount > 0 ? movable.slice(keptCount) : [];
}

/** The campaign with so many anchors in use. Locked ones stay, and so do those with readings. */
export function suggestLayout(
  campaign: Campaign,
  anchorCount: number,
  measuredIds: Set<string | null>,
): Outcome<Campaign> {
  const area = plannedArea(campaign);
  if (!area) return fail('no-area', 'There is no area to cover. Draw its outline, and finish it.');
  const isFixed = (anchor: Anchor): boolean => staysPut(anchor, measuredIds);
  const inUse = enabledAnchors(campaign);
  const fixed = inUse.filter(isFixed);
  if (anchorCount <= fixed.length) {
    return fail(
      'all-locked',
      `That leaves none to place, with ${formatCount(fixed.length, 'anchor')} locked or measured. Ask for more than ${fixed.length}.`,
    );
  }

  let resized = campaign;
  const surplus = surplusAnchors(campaign, anchorCount, measuredIds);
  for (const { id } of surplus) resized = removeAnchor(resized, id);
  for (let count = inUse.length; count < anchorCount; count++) {
    resized = addAnchor(resized, { zM: resized.anchors.at(-1)?.zM ?? null });
  }

  const movable = enabledAnchors(resized).filter((anchor) => !isFixed(anchor));
  const positions = optimalPositions(
    area,
    compact(enabledAnchors(resized).filter(isFixed).map(positionOf)),
    movable.map(({ zM }) => zM),
    usualTagHeightM(campaign),
  );
  let { anchors } = resized;
  for (const [index, { id }] of movable.entries()) {
    anchors = patchById(anchors, id, positions[index]!);
  }
  return succeed({ ...resized, anchors });
}
