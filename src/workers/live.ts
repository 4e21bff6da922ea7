// Follows tags as the capture worker hears them. It holds nothing that is not stored elsewhere.
import { expose } from 'comlink';
import { recordingsReadInFull } from '../core/analysis/locating/survey';
import { type Snapshot, Tracker } from '../core/analysis/tracking/tracker';
import { trackingSiteOf } from '../core/analysis/tracking/tracking-site';
import type { TagMotion } from '../core/campaign/motion';
import type { TagReading } from '../core/campaign/readings';
import type { NeighbourLevel, StoredCampaign } from '../core/campaign/recording';
import { readingsOf } from '../storage/recordings';
import { announceAlive } from './alive';

let tracker: Tracker | null = null;
/** The campaign that was last asked for, which may still be loading. */
let latest: StoredCampaign | null = null;

const api = {
  listenTo(port: MessagePort): void {
    port.onmessage = ({ data }: MessageEvent<(TagReading | TagMotion)[]>) => {
      for (const item of data) {
        if ('anchorId' in item) tracker?.add(item);
        else tracker?.addMotion(item);
      }
    };
  },

  /** Gives the number of calibration points, or null if a later call has taken over. */
  async follow(
    stored: StoredCampaign,
    methodId: string,
    neighbourLevels: NeighbourLevel[],
  ): Promise<number | null> {
    latest = stored;
    const scans = await readingsOf(stored.campaign.id, recordingsReadInFull(stored));
    if (latest !== stored) return null;
    // Without its scans, each point's mean levels still calibrate the site.
    const readings = scans.ok ? scans.value : new Map();
    const site = trackingSiteOf({ ...stored, readings }, neighbourLevels);
    tracker = new Tracker(site, methodId);
    return site.calibrationPoints.length;
  },

  snapshotAt: (timeMs: number): Snapshot | null => tracker?.snapshotAt(timeMs) ?? null,
};

export type LiveApi = typeof api;
expose(api);
announceAlive();
