// Faults in a campaign's geometry, which can be found before anything is measured.
import {
  type Anchor,
  type Campaign,
  type Point,
  enabledAnchors,
  pointLabel,
} from '../../campaign/campaign';
import { floorLabel } from '../../campaign/floor-labels';
import { type Floor, floorOf } from '../../campaign/floors';
import { positionOf } from '../../campaign/positions';
import { roomOverlaps } from '../../campaign/rooms';
import type { Problem } from '../../common/outcome';
import { formatCount, formatList } from '../../common/text';
import { boundingBox, commonLine, longerSideM, reflect } from '../../maths/geometry/plane';
import { distanceOutsideM } from '../../maths/geometry/polygon';
import { type Position, planDistanceM } from '../../maths/geometry/position';
import { planTree } from '../../maths/numerics/kd-tree';
import { median } from '../../maths/statistics';
import { type PlacedAnchor, isPlaced } from '../locating/site';
import { distanceProblems } from './check-distances';

const SAME_POSITION_M = 0.01;
const OUTLINE_TOLERANCE_M = 0.1;
/** A layout narrower than this is too small to be in metres, but in degrees it spans up to 5 km. */
const MAX_DEGREES_SPAN = 0.05;
const MAX_DEGREES = 180;
/** Anchors this far from their line, as a share of their spacing, tell its two sides apart. */
const MAX_OFF_LINE_SHARE = 0.25;

function looksLikeDegrees(positions: Position[]): boolean {
  const span = longerSideM(boundingBox(positions));
  const isInRange = ({ xM, yM }: Position): boolean =>
    Math.abs(xM) <= MAX_DEGREES && Math.abs(yM) <= MAX_DEGREES;
  return span > 0 && span < MAX_DEGREES_SPAN && positions.every(isInRange);
}

/** Each anchor's distance from the nearest other one. */
function spacingsM(anchors: PlacedAnchor[]): number[] {
  const tree = planTree(anchors);
  return anchors.map(({ xM, yM }, own) => {
    const [nearest] = tree.nearest([xM, yM], 1, (index) => index === own);
    return Math.sqrt(nearest?.squaredDistance ?? Infinity);
  });
}

/** Two rooms far apart are a line when seen from afar, but not to a tag in one of them. */
function areInLine(anchors: PlacedAnchor[], spacingM: number): boolean {
  const line = anchors.length >= 3 && commonLine(anchors);
  if (!line) return false;
  const offLineM = anchors.map((anchor) => planDistanceM(anchor, reflect(anchor, line)) / 2);
  return median(offLineM)! <= MAX_OFF_LINE_SHARE * spacingM;
}

function* spacingProblems(
  anchors: PlacedAnchor[],
  canBeInLine: boolean,
  onFloor: string,
): Generator<Problem> {
  const distancesM = spacingsM(anchors);
  const coincident = anchors.filter((_, index) => distancesM[index]! < SAME_POSITION_M);
  if (coincident.length > 0) {
    const message = `${formatList(coincident.map(({ name }) => name))} share a place on the plan. Check their x and y in Set up.`;
    yield { kind: 'coincident-anchors', message };
  } else if (canBeInLine && areInLine(anchors, median(distancesM) ?? 0)) {
    const message = `The anchors${onFloor} lie in a line, so a position cannot be told from its mirror image. Move one off the line.`;
    yield { kind: 'collinear-anchors', message };
  }
}

/** Where most anchors have no position, they are a building's own, and none was forgotten. */
function* unplacedProblems(campaign: Campaign, nodeIds: Set<string>): Generator<Problem> {
  const { points } = campaign;
  const anchors = enabledAnchors(campaign);
  const unplaced = anchors.filter((anchor) => !positionOf(anchor) && !nodeIds.has(anchor.id));
  const areMostUnplaced = unplaced.length > anchors.length / 2;
  if (areMostUnplaced && points.length > 0 && !points.some(positionOf)) {
    const message =
      'Nothing can be located until the anchors, or some of the points, have positions. Enter x and y in Set up.';
    yield { kind: 'missing-places', message };
  }
  if (unplaced.length === 0 || areMostUnplaced) return;
  const them = unplaced.length > 1 ? 'them' : 'it';
  const message = `No position is known for ${formatList(unplaced.map(({ name }) => name))}, so the range methods cannot use ${them}. Enter x and y in Set up.`;
  yield { kind: 'missing-places', message };
}

function* anchorProblems(campaign: Campaign, nodeIds: Set<string>): Generator<Problem> {
  const { floors } = campaign;
  const anchors = enabledAnchors(campaign);
  yield* unplacedProblems(campaign, nodeIds);
  const placed = anchors.filter(isPlaced);
  if (looksLikeDegrees(placed)) {
    const message =
      'The anchors’ coordinates look like degrees of latitude and longitude. Enter metres in Set up.';
    yield { kind: 'degrees', message };
    return;
  }
  const areMostPlaced = placed.length >= anchors.length / 2;
  for (const floor of floors) {
    const onFloor = floors.length > 1 ? ` on ${floorLabel(floors, floor.id)}` : '';
    const own = placed.filter((anchor) => floorOf(floors, anchor) === floor);
    yield* spacingProblems(own, areMostPlaced, onFloor);
  }
  if (anchors.length < 3 && campaign.anchors.length > 0) {
    const verb = anchors.length === 1 ? 'is' : 'are';
    const message = `A position on a plan needs three anchors, and ${formatCount(anchors.length, 'anchor')} ${verb} in use. Add or switch on more.`;
    yield { kind: 'too-few-anchors', message };
  }
}

function isOutsideOutline(floors: Floor[], point: Point): boolean {
  const outline = floorOf(floors, point)?.outline;
  const position = positionOf(point);
  if (!outline || !position) return false;
  return distanceOutsideM(outline, position) > OUTLINE_TOLERANCE_M;
}

function* outlineProblems({ floors, points }: Campaign): Generator<Problem> {
  const outside = points.filter((point) => point.enabled && isOutsideOutline(floors, point));
  if (outside.length === 0) return;
  const message = `The outline leaves out ${formatList(outside.map(pointLabel))}, where the radio map will not look for a tag. Move the points or the outline in Set up.`;
  yield { kind: 'outside-outline', message };
}

/** A test point needs no floor, since that may be what is to be found. */
function* unknownFloorProblems({ floors, anchors, points }: Campaign): Generator<Problem> {
  const lacksFloor = (item: Anchor | Point): boolean =>
    item.enabled && positionOf(item) !== null && floorOf(floors, item) === null;
  const names = [
    ...anchors.filter(lacksFloor).map(({ name }) => name),
    ...points.filter((point) => point.role !== 'test' && lacksFloor(point)).map(pointLabel),
  ];
  if (names.length === 0) return;
  const message = `No floor is known for ${formatList(names)}, and a position without one cannot calibrate. Choose the floor in Set up.`;
  yield { kind: 'unknown-floor', message };
}

/** `nodeIds` are anchors that also transmitted, whose positions the network methods can find. */
export function checkLayout(campaign: Campaign, nodeIds = new Set<string>()): Problem[] {
  if (campaign.kind === 'ranging') return [...distanceProblems(campaign)];
  return [
    ...anchorProblems(campaign, nodeIds),
    ...unknownFloorProblems(campaign),
    ...outlineProblems(campaign),
    ...roomOverlaps(campaign.floors),
  ];
}
