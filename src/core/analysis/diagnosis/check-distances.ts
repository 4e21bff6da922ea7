// Faults in a ranging campaign's distances, which can be found before anything is measured.
import { group as groupBy } from 'd3-array';
import { type Campaign, type Point, pointLabel } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatList } from '../../common/text';
import { isNearOneMetre } from '../ranging/thesis-steps';

/** Each distance at which a group has more than one point. */
function repeatedDistancesM(points: Point[]): number[] {
  const pointsByDistance = groupBy(points, ({ groupId, distanceM }) => `${groupId} ${distanceM}`);
  const distancesM: number[] = [];
  for (const [, second] of pointsByDistance.values()) {
    if (second?.distanceM) distancesM.push(second.distanceM);
  }
  return distancesM;
}

export function* distanceProblems(campaign: Campaign): Generator<Problem> {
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
