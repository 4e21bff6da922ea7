// Notes on a take's links when their boards were not listening, so that this is not counted as loss.
import { type Link, tagOf } from '../../campaign/recording';
import type { Router } from './routing';
import type { TakeRecorder } from './take-recorder';

/** A board that has come back may still be booting. It listens once it hears, or after this long. */
const BOOT_MS = 10_000;

export interface ListeningBoard {
  id: string;
  openedAtMs: number;
  hasHeard: boolean;
}

function serves(router: Router, boardId: string, link: Link): boolean {
  return router.serves(boardId, { anchorId: link.anchorId!, tag: tagOf(link) });
}

export function noteLostBytes(
  recorder: TakeRecorder,
  router: Router,
  boardId: string,
  timeMs: number,
): void {
  for (const [linkIndex, link] of recorder.recording.links.entries()) {
    if (serves(router, boardId, link)) recorder.noteReadError(linkIndex, timeMs);
  }
}

/** Opens a gap in each link that has no board, and closes it once one listens. */
export function updateGaps(
  recorder: TakeRecorder,
  router: Router,
  boards: ListeningBoard[],
  timeMs: number,
): void {
  for (const [linkIndex, link] of recorder.recording.links.entries()) {
    const serving = boards.filter(({ id }) => serves(router, id, link));
    const isConnected = recorder.isUnplugged(linkIndex)
      ? serving.some(({ hasHeard, openedAtMs }) => hasHeard || timeMs - openedAtMs >= BOOT_MS)
      : serving.length > 0;
    recorder.setConnected(linkIndex, isConnected, timeMs);
  }
}
