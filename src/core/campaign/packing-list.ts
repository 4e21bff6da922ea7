import { compact } from '../common/collections';
import { formatCount, formatList } from '../common/text';
import { extent } from '../maths/statistics';
import { type Anchor, type Campaign, type Point, enabledAnchors } from './campaign';
import { pointsWithHeights } from './positions';
import { wasScanned } from './scanned-anchors';

/** A laptop can be relied on for this many USB ports. */
const MAX_BOARDS_WITHOUT_HUB = 2;
const MAX_LISTED_HEIGHTS = 3;

function spanM(valuesM: (number | null)[]): number {
  const [minM, maxM] = extent(compact(valuesM));
  return Math.max(0, maxM - minM);
}

/** A scanner's anchors are the building's own, and a kit's gateway is an anchor on USB. */
function batteryAnchorCount(campaign: Campaign): number {
  const { capture, kit } = campaign;
  const anchors = enabledAnchors(campaign);
  if (capture.rig === 'walking') return anchors.filter((anchor) => !wasScanned(anchor)).length;
  return capture.rig === 'gateway' ? anchors.length - (kit ? 1 : 0) : 0;
}

function radioItems(campaign: Campaign): string[] {
  const { rig } = campaign.capture;
  const hasBoardPerAnchor = rig === 'wired' || rig === 'typed';
  const boardCount = hasBoardPerAnchor ? Math.max(1, enabledAnchors(campaign).length) : 1;
  const power = rig === 'typed' ? 'batteries' : formatCount(boardCount, 'USB cable');
  const anchorCount = batteryAnchorCount(campaign);
  const items: string[] = [];
  if (rig !== 'walking') items.push('the tag with spare batteries');
  if (anchorCount > 0) items.push(`${formatCount(anchorCount, 'anchor')} with batteries`);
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
    ...radioItems(campaign),
    tapeItem(anchors, points),
    standsItem(points),
    'chalk or markers',
    'a charged laptop',
  ]);
}
