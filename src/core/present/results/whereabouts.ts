// Where a tag is, in words: “Kitchen, 92 %”. Only a campaign with rooms or floors has them.
import type { Fix } from '../../analysis/locating/fix';
import { floorLabel } from '../../campaign/floor-labels';
import type { Floor } from '../../campaign/floors';
import { compact } from '../../common/collections';
import { clamp } from '../../maths/statistics';
import { roomNameOf } from './place-cells';

export interface Whereabouts {
  /** The room or, where there are no rooms, the floor. */
  headline: string;
  /** The floor, and any other room that is likely too. */
  detail: string;
}

/** Another room is mentioned once it is this likely. */
const MIN_RIVAL_PROBABILITY = 0.1;
/** A named room that is less likely than this is being left. */
const LEFT_BELOW = 0.3;

/** Never 0 or 100 %, since no model of the levels earns that much trust. */
function withProbability(name: string, probability: number | undefined): string {
  if (probability === undefined) return name;
  return `${name}, ${clamp(Math.round(100 * probability), 1, 99)}\u00a0%`;
}

export function whereaboutsOf(floors: Floor[], fix: Fix): Whereabouts | null {
  const { floorId, floorProbability, roomId, rooms } = fix;
  const floor = floors.length > 1 ? floorLabel(floors, floorId) : null;
  const room = roomNameOf(floors, fix);
  const hasRoomsHere = floors.some(({ id, rooms }) => id === floorId && rooms.length > 0);
  if (room === null || !hasRoomsHere) {
    return floor === null
      ? null
      : { headline: withProbability(floor, floorProbability), detail: '' };
  }
  const probability = rooms && (rooms.find((each) => each.roomId === roomId)?.probability ?? 0);
  const rival = rooms?.find(
    (each) => each.roomId !== roomId && each.probability >= MIN_RIVAL_PROBABILITY,
  );
  // Live keeps a room's name for a moment after the tag has left it.
  const hasLeft = rival && probability! < LEFT_BELOW && rival.probability > probability!;
  const rivalText =
    rival &&
    withProbability(
      `${hasLeft ? 'Now likelier' : 'Otherwise'}: ${roomNameOf(floors, { floorId, roomId: rival.roomId })}`,
      rival.probability,
    );
  return {
    headline: hasLeft ? `Leaving ${room}` : withProbability(room, probability),
    detail: compact([floor, rivalText]).join(' · '),
  };
}
