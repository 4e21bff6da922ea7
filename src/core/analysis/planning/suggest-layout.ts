// Places anchors where the bound over an area is least, by exchanging one at a time.
import { least, range } from 'd3-array';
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

const CELLS = 350;
const CANDIDATES = 250;
const ROUNDS = 5;

function within(area: Position[], count: number): Position[] {
  // A thin or bent area fills little of its box, so the grid is refined until it has enough inside.
  for (let cells = count; ; cells *= 2) {
    const inside = cellCentres(gridOver(boundingBox(area), cells))
      .map(({ xM, yM }) => ({ xM: Number(xM.toFixed(2)), yM: Number(yM.toFixed(2)) }))
      .filter((at) => distanceOutsideM(area, at) === 0);
    if (inside.length >= count / 2 || cells > 100 * count) return inside;
  }
}

/** Where to put anchors of the given heights, beside those that stay. */
function bestPlaces(
  area: Position[],
  kept: Position3D[],
  heightsM: (number | null)[],
  tagZM: number | null,
): Position[] {
  const cells = within(area, CELLS).map(({ xM, yM }) => ({ xM, yM, zM: tagZM }));
  const zM = median(compact(heightsM));
  const informationAt = (anchor: Position3D): Float64Array =>
    Float64Array.from(cells.flatMap((cell) => fisherInformation(anchor, cell)));
  const candidates = [...within(area, CANDIDATES), ...area].map((at) => ({
    at,
    information: informationAt({ ...at, zM }),
  }));
  const total = new Float64Array(3 * cells.length);
  const add = (information: Float64Array, sign: number): void =>
    information.forEach((value, index) => (total[index]! += sign * value));
  // Knowing that the tag is on the site keeps the cost finite while there are too few anchors.
  const onSite = 0.01 / longerSideM(boundingBox(area)) ** 2;
  const costWith = ({ information }: (typeof candidates)[number]): number => {
    let cost = 0;
    for (let at = 0; at < total.length; at += 3) {
      cost += traceOfInverse(
        total[at]! + information[at]! + onSite,
        total[at + 1]! + information[at + 1]! + onSite,
        total[at + 2]! + information[at + 2]!,
      );
    }
    return cost;
  };
  for (const anchor of kept) add(informationAt(anchor), 1);

  const chosen: typeof candidates = [];
  for (let round = 0; round < ROUNDS; round++) {
    for (const index of range(heightsM.length)) {
      if (chosen[index]) add(chosen[index].information, -1);
      const free = candidates.filter((each) => each === chosen[index] || !chosen.includes(each));
      chosen[index] = least(free.length > 0 ? free : candidates, costWith)!;
      add(chosen[index].information, 1);
    }
  }
  return chosen.map(({ at }) => at);
}

export function usualTagHeightM(campaign: Campaign): number | null {
  return (
    median(compact(pointsWithHeights(campaign).map(({ zM }) => zM))) ??
    campaign.groups[0]?.heightM ??
    null
  );
}

/** The campaign with so many anchors in use. Locked ones stay, and so do those with readings. */
export function suggestLayout(
  campaign: Campaign,
  count: number,
  measuredIds: Set<string | null>,
): Outcome<Campaign> {
  const area = plannedArea(campaign);
  if (!area) return fail('no-area', 'There is no area to cover. Draw its outline, and finish it.');
  const stays = (anchor: Anchor): boolean =>
    (anchor.locked && positionOf(anchor) !== null) || measuredIds.has(anchor.id);
  const inUse = enabledAnchors(campaign);
  const staying = inUse.filter(stays).length;
  if (count <= staying) {
    return fail(
      'all-locked',
      `That leaves none to place, with ${formatCount(staying, 'anchor')} locked or measured. Ask for more than ${staying}.`,
    );
  }
  const surplus = inUse.filter((anchor) => !stays(anchor)).slice(count - staying);
  let next = surplus.reduce((rest, { id }) => removeAnchor(rest, id), campaign);
  for (let added = inUse.length; added < count; added++)
    next = addAnchor(next, { zM: next.anchors.at(-1)?.zM ?? null });
  const free = enabledAnchors(next).filter((anchor) => !stays(anchor));
  const kept = compact(enabledAnchors(next).filter(stays).map(positionOf));
  const places = bestPlaces(
    area,
    kept,
    free.map(({ zM }) => zM),
    usualTagHeightM(campaign),
  );
  return succeed({
    ...next,
    anchors: free.reduce((all, { id }, index) => patchById(all, id, places[index]!), next.anchors),
  });
}
