// Notes on a take's links when their boards were not listening, so that this is not counted as loss.
import { type Link, tagOf } from '../../campaign/recording';
import type { CoveredTime, ReportCoverage } from './report-coverage';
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
  for (const [linkIndex, link] of recorder.links.entries()) {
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
  for (const [linkIndex, link] of recorder.links.entries()) {
    const serving = boards.filter(({ id }) => serves(router, id, link));
    const isConnected = recorder.isUnplugged(linkIndex)
      ? serving.some(({ hasHeard, openedAtMs }) => hasHeard || timeMs - openedAtMs >= BOOT_MS)
      : serving.length > 0;
    if (isConnected) recorder.reconnect(linkIndex, timeMs);
    else recorder.disconnect(linkIndex, timeMs, 'disconnected');
  }
}

/** In a kit's network, opens a gap in each link whose anchor has stopped reporting. */
export function noteSilentAnchors(
  recorder: TakeRecorder,
  coverage: ReportCoverage,
  nowMs: number,
): void {
  for (const [linkIndex, { receiver }] of recorder.links.entries()) {
    if (coverage.isReporting(receiver, nowMs)) continue;
    recorder.disconnect(linkIndex, coverage.untilMs(receiver), 'unreported');
  }
}

/** Closes the gap in an anchor's links, or marks one where reports before this one were lost. */
export function noteReport(recorder: TakeRecorder, anchor: string, covered: CoveredTime): void {
  for (const [linkIndex, { receiver }] of recorder.links.entries()) {
    if (receiver !== anchor) continue;
    if (covered.gapStartMs !== null) {
      recorder.disconnect(linkIndex, covered.gapStartMs, 'unreported');
    }
    recorder.reconnect(linkIndex, covered.startMs);
  }
}
