// Follows tags as the capture worker hears them. It holds nothing that is not stored elsewhere.
import { expose } from 'comlink';
import { type Snapshot, Tracker, trackingSiteOf } from '../core/analysis/tracking/tracker';
import type { TagReading } from '../core/campaign/readings';
import type { StoredCampaign } from '../core/campaign/recording';
import { announceAlive } from './alive';

let tracker: Tracker | null = null;

const api = {
  listenTo(port: MessagePort): void {
    port.onmessage = ({ data }: MessageEvent<TagReading[]>) => {
      for (const reading of data) tracker?.add(reading);
    };
  },

  follow(stored: StoredCampaign, methodId: string): void {
    tracker = new Tracker(stored, trackingSiteOf(stored), methodId);
  },

  snapshotAt: (timeMs: number): Snapshot | null => tracker?.snapshotAt(timeMs) ?? null,
};

export type LiveApi = typeof api;
expose(api);
announceAlive();
