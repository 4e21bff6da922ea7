// What a warning offers to do about its fault. A cure is plain data, so it can leave the worker.
import type { Anchor, Campaign, Point } from '../../campaign/campaign';
import { patchById } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import type { Position } from '../../maths/geometry/position';

/** For each axis that is reversed, the sum of a coordinate and its mirror image. */
export type Mirror = Partial<Position>;

/** One that moves all the anchors or points keeps to a floor, if it names one. */
export type Edit =
  | { kind: 'swap-anchors'; ids: [string, string] }
  | { kind: 'exchange-axes'; of: 'anchors' | 'points'; floorId?: string }
  | { kind: 'mirror-anchors'; mirror: Mirror; floorId?: string }
  | { kind: 'set-anchor-floor'; id: string; floorId: string }
  | { kind: 'switch-off-point' | 'switch-off-anchor' | 'switch-on-anchor'; id: string }
  | { kind: 'remove-pins'; ids: string[]; pin: 'pinnedExponent' | 'pinnedReferenceDbm' };

/** `label` is what its button says. */
export type Cure = Edit & { label: string };

export interface Warning extends Problem {
  /** Each one mends the fault on its own. */
  cures?: Cure[];
  /** The point or anchor whose place is in doubt. Only the user knows the true one. */
  misplaced?: { list: 'points' | 'anchors'; id: string };
}

interface OptionalPosition {
  xM: number | null;
  yM: number | null;
}

export function withAxesExchanged<T extends OptionalPosition>(item: T): T {
  return { ...item, xM: item.yM, yM: item.xM };
}

function reflected(coordinateM: number | null, sumM: number | undefined): number | null {
  if (coordinateM === null || sumM === undefined) return coordinateM;
  // Rounding to a micrometre keeps 7 − 6.9 from being stored as 0.09999999999999964.
  return Number((sumM - coordinateM).toFixed(6));
}

export function mirrored<T extends OptionalPosition>(item: T, mirror: Mirror): T {
  return { ...item, xM: reflected(item.xM, mirror.xM), yM: reflected(item.yM, mirror.yM) };
}

/** Names, pins and readings stay with their boards, so every take and track is mended at once. */
function withPlacesSwapped(anchors: Anchor[], ids: [string, string]): Anchor[] {
  const [first, second] = ids.map((id) => anchors.find((anchor) => anchor.id === id));
  if (!first || !second) return anchors;
  return anchors.map((anchor) => {
    if (anchor !== first && anchor !== second) return anchor;
    const { xM, yM, zM, floorId } = anchor === first ? second : first;
    return { ...anchor, xM, yM, zM, floorId };
  });
}

function movedOnFloor<T extends Anchor | Point>(
  items: T[],
  floorId: string | undefined,
  move: (item: T) => T,
): T[] {
  return items.map((item) =>
    floorId === undefined || item.floorId === floorId ? move(item) : item,
  );
}

/** No cure touches a recording, so putting the earlier campaign back undoes it. */
export function applyCure(campaign: Campaign, cure: Edit): Campaign {
  const { anchors, points } = campaign;
  switch (cure.kind) {
    case 'swap-anchors':
      return { ...campaign, anchors: withPlacesSwapped(anchors, cure.ids) };
    case 'exchange-axes': {
      const moved = movedOnFloor<Anchor | Point>(
        campaign[cure.of],
        cure.floorId,
        withAxesExchanged,
      );
      return { ...campaign, [cure.of]: moved };
    }
    case 'mirror-anchors': {
      const moved = movedOnFloor(anchors, cure.floorId, (anchor) => mirrored(anchor, cure.mirror));
      return { ...campaign, anchors: moved };
    }
    case 'set-anchor-floor':
      return { ...campaign, anchors: patchById(anchors, cure.id, { floorId: cure.floorId }) };
    case 'switch-off-point':
      return { ...campaign, points: patchById(points, cure.id, { enabled: false }) };
    case 'switch-off-anchor':
      return { ...campaign, anchors: patchById(anchors, cure.id, { enabled: false }) };
    case 'switch-on-anchor':
      return { ...campaign, anchors: patchById(anchors, cure.id, { enabled: true }) };
    case 'remove-pins': {
      const unpinned = (anchor: Anchor): Anchor =>
        cure.ids.includes(anchor.id) ? { ...anchor, [cure.pin]: null } : anchor;
      return { ...campaign, anchors: anchors.map(unpinned) };
    }
  }
}

export function switchOffPoint(id: string, name: string): Cure {
  return { kind: 'switch-off-point', id, label: `Switch ${name} off` };
}

export function switchOffAnchor({ id, name }: Anchor): Cure {
  return { kind: 'switch-off-anchor', id, label: `Switch ${name} off` };
}
