import { enabledAnchors, pointLabel } from '../../campaign/campaign';
import { linksByPoint, pooledLevel } from '../../campaign/levels';
import type { CampaignData } from '../../campaign/recording';
import type { Problem } from '../../common/outcome';
import { formatList, formatQuantity } from '../../common/text';
import { extent } from '../../maths/statistics';

/** More than a person in the way, or a tag put down a little differently, usually does. */
const APART_DB = 12;

/** Points whose takes are averaged together, although they cannot all be right. */
export function unlikeTakes(data: CampaignData): Problem[] {
  const links = linksByPoint(data);
  const anchors = enabledAnchors(data.campaign);
  const gaps = data.campaign.points.flatMap((point) => {
    if (!point.enabled) return [];
    const gapsDb = anchors.map(({ id }) => {
      const parts = links.get(point.id)?.get(id) ?? [];
      const levels = parts
        .map((part) => pooledLevel([part], null))
        .filter(({ count }) => count > 1);
      const [least, most] = extent(levels.map(({ mean }) => mean));
      return most - least;
    });
    const gapDb = extent(gapsDb)[1];
    return gapDb > APART_DB ? `${pointLabel(point)} (${formatQuantity(gapDb, 0, 'dB')})` : [];
  });
  if (gaps.length === 0) return [];
  const message = `Takes that differ widely are averaged together at ${formatList(gaps)}. If one of them is bad, switch it off under Takes.`;
  return [{ kind: 'unlike-takes', message }];
}
