// Faults in a campaign's geometry, which can be found before anything is measured.
import { group as groupBy } from 'd3-array';
import { type Campaign, enabledAnchors, pointLabel } from '../../campaign/campaign';
import { positionOf } from '../../campaign/positions';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatCount, formatList } from '../../common/text';
import { commonLine } from '../../maths/geometry/plane';
import { distanceOutsideM } from '../../maths/geometry/polygon';
import { type Position, planDistanceM } from '../../maths/geometry/position';
import { extent } from '../../maths/statistics';
import { isNearOneMetre } from '../ranging/thesis-steps';

const SAME_PLACE_M = 0.01;
const OUTLINE_SLACK_M = 0.1;
/** A layout under 0.05 wide is no site in metres, but it is up to 5 km in degrees. */
const MAX_DEGREES_SPAN = 0.05;

function looksLikeDegrees(places: Position[]): boolean {
  const [xs, ys] = [extent(places.map(({ xM }) => xM)), extent(places.map(({ yM }) => yM))];
  const span = Math.max(xs[1] - xs[0], ys[1] - ys[0]);
  return span > 0 && span < MAX_DEGREES_SPAN && [...xs, ...ys].every((v) => Math.abs(v) <= 180);
}

function* anchorProblems(campaign: Campaign, nodeIds: Set<string>): Generator<Problem> {
  const anchors = enabledAnchors(campaign);
  const unplaced = anchors
    .filter((anchor) => !positionOf(anchor) && !nodeIds.has(anchor.id))
    .map(({ name }) => name);
  if (unplaced.length > 0) {
    const message = `No position is known for ${formatList(unplaced)}, so the analysis leaves ${unplaced.length > 1 ? 'them' : 'it'} out. Enter x and y in Set up.`;
    yield { kind: 'missing-places', message };
  }
  const placed = compact(
    anchors.map((anchor) => positionOf(anchor) && { ...anchor, ...positionOf(anchor)! }),
  );
  if (looksLikeDegrees(placed)) {
    const message =
      'The anchors’ coordinates look like degrees of latitude and longitude. Enter metres in Set up.';
    return yield { kind: 'degrees', message };
  }
  const sharing = placed.filter((a) =>
    placed.some((b) => a !== b && planDistanceM(a, b) < SAME_PLACE_M),
  );
  if (sharing.length > 0) {
    const message = `${formatList(sharing.map(({ name }) => name))} share a place on the plan. Check their x and y in Set up.`;
    yield { kind: 'coincident-anchors', message };
  } else if (placed.length >= 3 && commonLine(placed)) {
    const message =
      'The anchors lie in a line, so a position cannot be told from its mirror image. Move one off the line.';
    yield { kind: 'collinear-anchors', message };
  }
  if (anchors.length < 3 && campaign.anchors.length > 0) {
    const message = `A position on a plan needs three anchors, and ${formatCount(anchors.length, 'anchor')} ${anchors.length === 1 ? 'is' : 'are'} in use. Add or switch on more.`;
    yield { kind: 'too-few-anchors', message };
  }
}

function* outlineProblems({ outline, points }: Campaign): Generator<Problem> {
  if (!outline) return;
  const outside = points.filter(
    (point) =>
      point.enabled &&
      positionOf(point) &&
      distanceOutsideM(outline, positionOf(point)!) > OUTLINE_SLACK_M,
  );
  if (outside.length === 0) return;
  const message = `The outline leaves out ${formatList(outside.map(pointLabel))}, where the radio map will not look for a tag. Move the points or the outline in Set up.`;
  yield { kind: 'outside-outline', message };
}

function* distanceProblems(campaign: Campaign): Generator<Problem> {
  const points = campaign.points.filter((point) => point.enabled);
  const unknown = points.filter((point) => point.distanceM === null).map(pointLabel);
  if (unknown.length > 0) {
    const them = unknown.length > 1 ? 'them' : 'it';
    const message = `No distance is known for ${formatList(unknown)}, so the analysis leaves ${them} out. Enter ${them} in Set up.`;
    yield { kind: 'missing-places', message };
  }
  const repeated = [...groupBy(points, (p) => `${p.groupId} ${p.distanceM}`).values()].flatMap(
    ([first, second]) => (second?.distanceM ? [`${first!.distanceM} m`] : []),
  );
  if (repeated.length > 0) {
    const message = `A group has more than one point at ${formatList(repeated)}. Each counts on its own here, but a plain table merges them. Remove or switch off any that is not meant.`;
    yield { kind: 'repeated-distance', message };
  }
  const lacking = campaign.groups.filter((group) => {
    const distancesM = compact(
      points.filter((p) => p.groupId === group.id).map((p) => p.distanceM),
    );
    return new Set(distancesM).size > 1 && !distancesM.some(isNearOneMetre);
  });
  if (lacking.length > 0) {
    const where = lacking.some(({ name }) => name)
      ? ` in ${formatList(lacking.map(({ name }) => name))}`
      : '';
    const message = `No point${where} lies near 1 m, so the level at 1 m comes from a least-squares fit. Add a point at 1 m to measure it.`;
    yield { kind: 'no-reference-point', message };
  }
}

/** `nodeIds` are anchors that also transmitted, whose places the network methods can find. */
export function checkLayout(campaign: Campaign, nodeIds = new Set<string>()): Problem[] {
  if (campaign.kind === 'ranging') return [...distanceProblems(campaign)];
  return [...anchorProblems(campaign, nodeIds), ...outlineProblems(campaign)];
}
