import { group as groupBy, max } from 'd3-array';
import { enabledAnchors, pointLabel } from '../../campaign/campaign';
import { type TakeLinkData, linksByPoint, pooledLevel } from '../../campaign/levels';
import type { CampaignData } from '../../campaign/recording';
import { byId } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatList, formatQuantity } from '../../common/text';
import { extent } from '../../maths/statistics';

/** A person in the way, or a tag put down a little differently, usually changes a level by less. */
const MAX_DIFFERENCE_DB = 12;

/** The difference between the strongest and the weakest take. Takes of one packet do not count. */
function spreadDb(takeLinks: TakeLinkData[]): number {
  const meansDbm = takeLinks
    .map((takeLink) => pooledLevel([takeLink], null))
    .filter(({ count }) => count > 1)
    .map(({ mean }) => mean);
  const [weakestDbm, strongestDbm] = extent(meansDbm);
  return strongestDbm - weakestDbm;
}

/** Channels fade apart from each other, so only takes on one channel are compared. */
function takeDifferenceDb(takeLinks: TakeLinkData[]): number {
  if (takeLinks.length < 2) return 0;
  return max(groupBy(takeLinks, ({ link }) => link.channel).values(), spreadDb)!;
}

/** Names the points whose takes are averaged together, although they cannot all be right. */
export function inconsistentTakeProblems(data: CampaignData): Problem[] {
  const links = linksByPoint(data);
  const anchorsById = byId(enabledAnchors(data.campaign));
  const labels: string[] = [];
  for (const point of data.campaign.points) {
    if (!point.enabled) continue;
    const inUse = [...(links.get(point.id) ?? [])].filter(([id]) => anchorsById.has(id));
    const differenceDb = max(inUse, ([, takeLinks]) => takeDifferenceDb(takeLinks)) ?? 0;
    if (differenceDb > MAX_DIFFERENCE_DB) {
      labels.push(`${pointLabel(point)} (${formatQuantity(differenceDb, 0, 'dB')})`);
    }
  }
  if (labels.length === 0) return [];
  const message = `Takes that differ widely are averaged together at ${formatList(labels)}. If one of them is bad, switch it off under Takes.`;
  return [{ kind: 'unlike-takes', message }];
}
