// Follows tags as the capture worker hears them. It holds nothing that is not stored elsewhere.
import { expose } from 'comlink';
import { type Frame, Tracker, trackingSiteOf } from '../core/analysis/tracking/tracker';
import type { Heard } from '../core/campaign/readings';
import type { StoredCampaign } from '../core/campaign/recording';
import { announceAlive } from './alive';

let tracker: Tracker | null = null;

const api = {
  listenTo(port: MessagePort): void {
    port.onmessage = ({ data }: MessageEvent<Heard[]>) => {
      for (const heard of data) tracker?.add(heard);
    };
  },

  follow(stored: StoredCampaign, methodId: string): void {
    tracker = new Tracker(stored, trackingSiteOf(stored), methodId);
  },

  frameAt: (timeMs: number): Frame => tracker?.frameAt(timeMs) ?? { timeMs, tags: [] },
};

export type LiveApi = typeof api;
expose(api);
announceAlive();
