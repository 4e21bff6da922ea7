import { compact } from '../common/collections';
import { formatCount, formatList } from '../common/text';
import { extent } from '../maths/statistics';
import { type Anchor, type Campaign, type Point, enabledAnchors } from './campaign';
import { pointsWithHeights } from './positions';

/** A laptop can be relied on for this many USB ports. */
const MAX_BOARDS_WITHOUT_HUB = 2;
const MAX_LISTED_HEIGHTS = 3;

function spanM(valuesM: (number | null)[]): number {
  const [minM, maxM] = extent(compact(valuesM));
  return Math.max(0, maxM - minM);
}

function radioItems(rig: Campaign['capture']['rig'], anchorCount: number): string[] {
  const hasBoardPerAnchor = rig === 'wired' || rig === 'typed';
  const boardCount = hasBoardPerAnchor ? anchorCount : 1;
  const power = rig === 'typed' ? 'batteries' : formatCount(boardCount, 'USB cable');
  const items: string[] = [];
  if (rig !== 'walking') items.push('the tag with spare batteries');
  if (rig === 'walking' || rig === 'gateway') {
    items.push(`${formatCount(anchorCount, 'anchor')} with batteries`);
  }
  items.push(`${formatCount(boardCount, 'board')} with ${power}`);
  if (rig === 'wired' && boardCount > MAX_BOARDS_WITHOUT_HUB) items.push('a USB hub');
  return items;
}

function tapeItem(anchors: Anchor[], points: Point[]): string {
  const anchorsAndPoints = [...anchors, ...points];
  const longestM = Math.max(
    spanM([0, ...points.map(({ distanceM }) => distanceM)]),
    spanM(anchorsAndPoints.map(({ xM }) => xM)),
    spanM(anchorsAndPoints.map(({ yM }) => yM)),
  );
  return longestM > 0 ? `a tape of ${Math.ceil(longestM)} m or more` : 'a tape measure';
}

function standsItem(points: Point[]): string | null {
  const heightsM = [...new Set(compact(points.map(({ zM }) => zM)))].filter((zM) => zM > 0);
  if (heightsM.length === 0) return null;
  if (heightsM.length > MAX_LISTED_HEIGHTS) return 'stands for the tag’s heights';
  return `stands for ${formatList(heightsM.map((zM) => `${zM}\u00a0m`))}`;
}

/** What to take into the field for a campaign. */
export function packingList(campaign: Campaign): string[] {
  const anchors = enabledAnchors(campaign);
  const points = pointsWithHeights(campaign).filter(({ enabled }) => enabled);
  return compact([
    ...radioItems(campaign.capture.rig, Math.max(1, anchors.length)),
    tapeItem(anchors, points),
    standsItem(points),
    'chalk or markers',
    'a charged laptop',
  ]);
}
