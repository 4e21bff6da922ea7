// Follows tags as the capture worker hears them. It holds nothing that is not stored elsewhere.
import { expose } from 'comlink';
import { type Snapshot, Tracker, trackingSiteOf } from '../core/analysis/tracking/tracker';
import type { TagReading } from '../core/campaign/readings';
import { type StoredCampaign, takesWithScans } from '../core/campaign/recording';
import { readingsOf } from '../storage/recordings';
import { announceAlive } from './alive';

let tracker: Tracker | null = null;
/** The campaign that was last asked for, which may still be loading. */
let latest: StoredCampaign | null = null;

const api = {
  listenTo(port: MessagePort): void {
    port.onmessage = ({ data }: MessageEvent<TagReading[]>) => {
      for (const reading of data) tracker?.add(reading);
    };
  },

  async follow(stored: StoredCampaign, methodId: string): Promise<void> {
    latest = stored;
    const scans = await readingsOf(stored.campaign.id, takesWithScans(stored));
    if (latest !== stored) return;
    // Without its scans, each point's mean levels still calibrate the site.
    const readings = scans.ok ? scans.value : undefined;
    tracker = new Tracker(trackingSiteOf({ ...stored, readings }), methodId);
  },

  snapshotAt: (timeMs: number): Snapshot | null => tracker?.snapshotAt(timeMs) ?? null,
};

export type LiveApi = typeof api;
expose(api);
announceAlive();
