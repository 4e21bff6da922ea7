// Follows tags as the capture worker hears them. It holds nothing that is not stored elsewhere.
import { expose } from 'comlink';
import type { BoardLevel } from '../src/core/capture/capture';
import { type Frame, Tracker, trackingSiteOf } from '../src/core/tracking/tracker';
import type { StoredCampaign } from '../src/storage/campaigns';

let tracker: Tracker | null = null;
let anchorIds = new Map<string, string>();

const api = {
  listenTo(port: MessagePort): void {
    port.onmessage = ({ data }: MessageEvent<BoardLevel[]>) => {
      for (const level of data) {
        const anchorId = anchorIds.get(level.boardId);
        if (anchorId !== undefined) tracker?.add({ ...level, anchorId });
      }
    };
  },

  /** Each board's anchor, by the board's id. */
  setBindings(bindings: Map<string, string>): void {
    anchorIds = bindings;
  },

  follow(stored: StoredCampaign, methodId: string): void {
    tracker = new Tracker(stored, trackingSiteOf(stored), methodId);
  },

  frameAt: (timeMs: number): Frame => tracker?.frameAt(timeMs) ?? { timeMs, tags: [] },
};

export type LiveApi = typeof api;
expose(api);
