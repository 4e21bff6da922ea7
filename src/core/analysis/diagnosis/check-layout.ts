// Faults in a campaign's geometry, which can be found before anything is measured.
import { group as groupBy } from 'd3-array';
import { type Campaign, type Point, enabledAnchors, pointLabel } from '../../campaign/campaign';
import { positionOf } from '../../campaign/positions';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatCount, formatList } from '../../common/text';
import { boundingBox, commonLine, longerSideM } from '../../maths/geometry/plane';
import { distanceOutsideM } from '../../maths/geometry/polygon';
import { type Position, planDistanceM } from '../../maths/geometry/position';
import type { PlacedAnchor } from '../locating/site';
import { isNearOneMetre } from '../ranging/thesis-steps';

const SAME_POSITION_M = 0.01;
const OUTLINE_TOLERANCE_M = 0.1;
/** A layout narrower than this is too small to be in metres, but in degrees it spans up to 5 km. */
const MAX_DEGREES_SPAN = 0.05;
const MAX_DEGREES = 180;

function looksLikeDegrees(positions: Position[]): boolean {
  const span = longerSideM(boundingBox(positions));
  const isInRange = ({ xM, yM }: Position): boolean =>
    Math.abs(xM) <= MAX_DEGREES && Math.abs(yM) <= MAX_DEGREES;
  return span > 0 && span < MAX_DEGREES_SPAN && positions.every(isInRange);
}

function* anchorProblems(campaign: Campaign, nodeIds: Set<string>): Generator<Problem> {
  const anchors = enabledAnchors(campaign);
  const unplaced = anchors
    .filter((anchor) => !positionOf(anchor) && !nodeIds.has(anchor.id))
    .map(({ name }) => name);
  if (unplaced.length > 0) {
    const them = unplaced.length > 1 ? 'them' : 'it';
    const message = `No position is known for ${formatList(unplaced)}, so the analysis leaves ${them} out. Enter x and y in Set up.`;
    yield { kind: 'missing-places', message };
  }
  const placed = anchors.filter((anchor): anchor is PlacedAnchor => positionOf(anchor) !== null);
  if (looksLikeDegrees(placed)) {
    const message =
      'The anchors’ coordinates look like degrees of latitude and longitude. Enter metres in Set up.';
    yield { kind: 'degrees', message };
    return;
  }
  const coincident = placed.filter((anchor) =>
    placed.some((other) => other !== anchor && planDistanceM(anchor, other) < SAME_POSITION_M),
  );
  if (coincident.length > 0) {
    const message = `${formatList(coincident.map(({ name }) => name))} share a place on the plan. Check their x and y in Set up.`;
    yield { kind: 'coincident-anchors', message };
  } else if (placed.length >= 3 && commonLine(placed)) {
    const message =
      'The anchors lie in a line, so a position cannot be told from its mirror image. Move one off the line.';
    yield { kind: 'collinear-anchors', message };
  }
  if (anchors.length < 3 && campaign.anchors.length > 0) {
    const verb = anchors.length === 1 ? 'is' : 'are';
    const message = `A position on a plan needs three anchors, and ${formatCount(anchors.length, 'anchor')} ${verb} in use. Add or switch on more.`;
    yield { kind: 'too-few-anchors', message };
  }
}

function* outlineProblems({ floors, points }: Campaign): Generator<Problem> {
  const { outline } = floors[0]!;
  if (!outline) return;
  const outside = points.filter((point) => {
    const position = positionOf(point);
    return point.enabled && position && distanceOutsideM(outline, position) > OUTLINE_TOLERANCE_M;
  });
  if (outside.length === 0) return;
  const message = `The outline leaves out ${formatList(outside.map(pointLabel))}, where the radio map will not look for a tag. Move the points or the outline in Set up.`;
  yield { kind: 'outside-outline', message };
}

/** Each distance at which a group has more than one point. */
function repeatedDistancesM(points: Point[]): number[] {
  const pointsByDistance = groupBy(points, ({ groupId, distanceM }) => `${groupId} ${distanceM}`);
  const distancesM: number[] = [];
  for (const [, second] of pointsByDistance.values()) {
    if (second?.distanceM) distancesM.push(second.distanceM);
  }
  return distancesM;
}

function* distanceProblems(campaign: Campaign): Generator<Problem> {
  const points = campaign.points.filter((point) => point.enabled);
  const withoutDistance = points.filter((point) => point.distanceM === null).map(pointLabel);
  if (withoutDistance.length > 0) {
    const them = withoutDistance.length > 1 ? 'them' : 'it';
    const message = `No distance is known for ${formatList(withoutDistance)}, so the analysis leaves ${them} out. Enter ${them} in Set up.`;
    yield { kind: 'missing-places', message };
  }
  const repeated = repeatedDistancesM(points).map((distanceM) => `${distanceM} m`);
  if (repeated.length > 0) {
    const message = `A group has more than one point at ${formatList(repeated)}. Each counts on its own here, but a plain table merges them. Remove or switch off any that is not meant.`;
    yield { kind: 'repeated-distance', message };
  }
  const lackingReference = campaign.groups.filter((group) => {
    const groupPoints = points.filter(({ groupId }) => groupId === group.id);
    const distancesM = compact(groupPoints.map(({ distanceM }) => distanceM));
    return new Set(distancesM).size > 1 && !distancesM.some(isNearOneMetre);
  });
  if (lackingReference.length > 0) {
    const names = lackingReference.map(({ name }) => name);
    const inGroups = names.some((name) => name !== '') ? ` in ${formatList(names)}` : '';
    const message = `No point${inGroups} lies near 1 m, so the level at 1 m comes from a least-squares fit. Add a point at 1 m to measure it.`;
    yield { kind: 'no-reference-point', message };
  }
}

/** `nodeIds` are anchors that also transmitted, whose positions the network methods can find. */
export function checkLayout(campaign: Campaign, nodeIds = new Set<string>()): Problem[] {
  if (campaign.kind === 'ranging') return [...distanceProblems(campaign)];
  return [...anchorProblems(campaign, nodeIds), ...outlineProblems(campaign)];
}
