import { type Campaign, enabledAnchors } from '../../core/campaign/campaign';
import { pointsWithHeights } from '../../core/campaign/positions';
import { compact } from '../../core/common/collections';
import { formatCount, formatList } from '../../core/common/text';
import { extent } from '../../core/maths/statistics';

function spanM(values: (number | null)[]): number {
  const [least, greatest] = extent(compact(values));
  return Math.max(0, greatest - least);
}

/** What to pack for a campaign. */
export function kitFor(campaign: Campaign): string[] {
  const anchors = enabledAnchors(campaign);
  const points = pointsWithHeights(campaign).filter(({ enabled }) => enabled);
  const places = [...anchors, ...points];
  const { rig } = campaign.capture;
  const boards =
    rig === 'carried' || rig === 'walking' || rig === 'gateway' ? 1 : Math.max(1, anchors.length);
  const longestM = Math.max(
    spanM([0, ...points.map(({ distanceM }) => distanceM)]),
    spanM(places.map(({ xM }) => xM)),
    spanM(places.map(({ yM }) => yM)),
  );
  const heightsM = [...new Set(compact(points.map(({ zM }) => zM)))].filter((zM) => zM > 0);
  return compact([
    rig === 'walking' ? null : 'the tag with spare batteries',
    rig === 'walking' || rig === 'gateway'
      ? `${formatCount(Math.max(1, anchors.length), 'anchor')} with batteries`
      : null,
    `${formatCount(boards, 'board')} with ${rig === 'typed' ? 'batteries' : formatCount(boards, 'USB cable')}`,
    rig === 'wired' && boards > 2 ? 'a USB hub' : null,
    longestM > 0 ? `a tape of ${Math.ceil(longestM)} m or more` : 'a tape measure',
    heightsM.length > 0
      ? `stands for ${heightsM.length > 3 ? 'the tag’s heights' : formatList(heightsM.map((zM) => `${zM}\u00a0m`))}`
      : null,
    'chalk or markers',
    'a charged laptop',
  ]);
}
