import { MAX_SAMPLE_GAP_MS } from '../../campaign/motion';

/** Several boards may pass on one tag's motion. Only one is listened to, until it falls silent. */
export class MotionSources {
  readonly #latestByTag = new Map<string, { boardId: string; timeMs: number }>();

  accepts(tag: string, boardId: string, timeMs: number): boolean {
    const latest = this.#latestByTag.get(tag);
    const hasOtherSource =
      latest && latest.boardId !== boardId && timeMs - latest.timeMs < MAX_SAMPLE_GAP_MS;
    if (!hasOtherSource) this.#latestByTag.set(tag, { boardId, timeMs });
    return !hasOtherSource;
  }
}
