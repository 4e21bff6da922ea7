// Finds the point, the anchor and the recording that a row's levels belong to.
import type { Point } from '../../campaign/campaign';
import { heightName } from '../../campaign/edits';
import { type LayoutDraft, fillMissingCoordinates } from './layout-draft';
import { parseLength } from './lengths';
import type { LinkAddress } from './recordings-draft';
import { type RowContext, type SheetContext, NO_POSITION, joinNames } from './row-context';

const DEFAULT_ANCHOR_NAME = 'R1';

/** All the columns of levels in a row are at one point. */
const pointsByContext = new WeakMap<RowContext, Point>();

function positioningPoint(context: RowContext, sheet: SheetContext, layout: LayoutDraft): Point {
  const known = pointsByContext.get(context);
  if (known) return known;
  const { position, positionName, role, floor } = context;
  // Floors repeat each other's positions, so the floor is a part of such a name.
  const placeName = positionName && joinNames(positionName, floor && `floor ${floor}`);
  const point = layout.findOrAddPoint(context.group || sheet.group, {
    xM: position.xM,
    yM: position.yM,
    zM: position.zM ?? sheet.heightM,
    name: context.pointName || placeName || sheet.point || sheet.stem,
    role,
    floor,
    distanceM: null,
  });
  pointsByContext.set(context, point);
  return point;
}

/** A ranging point goes by its distance, so it is named only if it has none or a name of its own. */
function rangingPointName(pointName: string, distanceM: number | null, stem: string): string {
  if (pointName === '') return distanceM === null ? stem : '';
  return parseLength(pointName) === null ? pointName : '';
}

/** A label such as `2 m` is a distance, a number is a repeat, and any other names a group. */
function rangingPoint(
  context: RowContext,
  label: string,
  sheet: SheetContext,
  layout: LayoutDraft,
): Point {
  // Beside a column of distances, a length in a heading is something else, such as a height.
  const labelDistanceM = context.hasDistanceColumn ? null : parseLength(label);
  const distanceM = labelDistanceM ?? context.distanceM ?? sheet.distanceM;
  const zM = context.position.zM ?? sheet.heightM;
  const heightGroup = zM === null || context.hasGroupColumn ? '' : heightName(zM);
  const rowGroup = context.group || sheet.group || heightGroup;
  const columnGroup = labelDistanceM === null && !/^\d+$/.test(label) ? label : '';
  const fallbackName = context.positionName || sheet.stem;
  const name = rangingPointName(context.pointName || sheet.point, distanceM, fallbackName);
  const facts = { ...NO_POSITION, zM, name, role: context.role, floor: '', distanceM };
  return layout.findOrAddPoint(joinNames(rowGroup, columnGroup), facts);
}

function anchorNameOf(context: RowContext, label: string, sheet: SheetContext): string {
  if (context.anchorName) return context.anchorName;
  if (sheet.kind === 'ranging') return sheet.anchor || DEFAULT_ANCHOR_NAME;
  // A table with positions and no anchors is taken for one anchor's own file.
  const fallback = context.hasPositionColumn ? sheet.stem : DEFAULT_ANCHOR_NAME;
  return label || context.anchorPositionName || sheet.anchor || fallback;
}

/**
 * Finds where the levels of one column belong, and adds their point and anchor to the layout if
 * they are new. `label` is that column's, and is empty in a long table.
 */
export function resolveLink(
  context: RowContext,
  label: string,
  sheet: SheetContext,
  layout: LayoutDraft,
): LinkAddress {
  const { isTrack, simulated, condition, channel, powerDbm, offsetDb, packetsSent } = context;
  const isRanging = sheet.kind === 'ranging';

  let pointId: string | null = null;
  if (!isTrack) {
    const point = isRanging
      ? rangingPoint(context, label, sheet, layout)
      : positioningPoint(context, sheet, layout);
    pointId = point.id;
  }

  const anchorName = anchorNameOf(context, label, sheet);
  const anchor = layout.findOrAddAnchor(anchorName);
  if (!isRanging) fillMissingCoordinates(anchor, context.anchorPosition);
  const { anchorIsSender } = context;

  return {
    recording: {
      pointId,
      trackName: isTrack ? context.trackName : '',
      trackRole: isTrack ? context.role : 'none',
      origin: sheet.origin,
      take: isTrack ? '' : context.take,
      condition,
      simulated,
      powerDbm,
    },
    link: {
      sender: anchorIsSender ? anchorName : context.tag,
      receiver: anchorIsSender ? '' : anchorName,
      anchorEnd: anchorIsSender ? 'sender' : 'receiver',
      anchorId: anchor.id,
      offsetDb,
      packetsSent,
    },
    channel,
    frequencyMHz: context.frequencyMHz,
  };
}
