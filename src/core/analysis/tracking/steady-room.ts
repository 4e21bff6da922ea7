import type { Fix } from '../locating/fix';

/** Another room is named once it has been the likeliest for this long. */
const DELAY_MS = 1500;
/** While it leads by less than this, as at a doorway, it is not named at all. */
const MIN_LEAD = 0.2;

/** Keeps the name of a tag's room from flickering. */
export class SteadyRoom {
  #named: Pick<Fix, 'floorId' | 'roomId'> | null = null;
  #leadSinceMs: number | null = null;

  /** The fix, with the room that is to be named. Fixes must come in order of time. */
  steadied(fix: Fix, timeMs: number): Fix {
    const { floorId, roomId, rooms } = fix;
    if (roomId === undefined) return fix;
    const named = this.#named?.floorId === floorId ? this.#named : fix;
    const probabilityOf = (id: Fix['roomId']): number =>
      rooms?.find((room) => room.roomId === id)?.probability ?? Number(id === roomId);
    const hasOtherRoomLead = probabilityOf(roomId) - probabilityOf(named.roomId) >= MIN_LEAD;
    this.#leadSinceMs = hasOtherRoomLead ? (this.#leadSinceMs ?? timeMs) : null;
    const isDue = this.#leadSinceMs !== null && timeMs - this.#leadSinceMs >= DELAY_MS;
    if (isDue) this.#leadSinceMs = null;
    this.#named = { floorId, roomId: isDue ? roomId : named.roomId };
    return { ...fix, ...this.#named };
  }
}
