// Scores the tracker's fixes on a recorded track against the track's true positions.
import { type CampaignData, type Recording, recordingLabel } from '../../campaign/recording';
import { compact } from '../../common/collections';
import type { ReportProgress } from '../../common/progress';
import { mean } from '../../maths/statistics';
import { pinnedExtent } from '../locating/calibration';
import type { Site } from '../locating/site';
import { chosenCondition } from '../locating/survey';
import {
  type PlaybackSnapshot,
  type PlaybackTag,
  type TrackPacket,
  Playback,
  trackPackets,
} from '../tracking/playback';
import { type TrackingMethod, Tracker } from '../tracking/tracker';
import { type ResultSettings, resultSettingsOf } from './analyse-positioning';
import { type Estimate, scoreFix } from './score';

const SECOND_MS = 1000;
const MIN_INTERVAL_MS = 250;
/** About as many fixes as the page can hold. A longer track has its snapshots further apart. */
const MAX_FIXES = 8000;

export interface ReplayedTag extends PlaybackTag, Estimate {}

export interface ReplaySnapshot extends PlaybackSnapshot {
  tags: ReplayedTag[];
}

export interface Replay {
  trackName: string;
  method: TrackingMethod;
  settings: ResultSettings;
  /** Whether the calibration uses pinned values. */
  isPinned: boolean;
  snapshots: ReplaySnapshot[];
  /** The time between the fixes that are scored: a second, unless the track is very long. */
  scoredEveryS: number;
  meanErrorM: number | null;
  /** How many fixes that mean is of. */
  scoredCount: number;
  /** How many more it would be of, had the method given a fix whenever the truth was known. */
  notLocatedCount: number;
}

function* scoreSnapshots(snapshots: Iterable<PlaybackSnapshot>): Generator<ReplaySnapshot> {
  for (const snapshot of snapshots) {
    const tags = snapshot.tags.map((tag) => ({ ...tag, ...scoreFix(tag.fix, tag.truth) }));
    yield { ...snapshot, tags };
  }
}

/** The shortest interval if that gives few enough fixes, and otherwise a whole number of seconds. */
function snapshotIntervalMs(packets: TrackPacket[]): number {
  const secondCount = new Set(packets.map(({ timeMs }) => Math.ceil(timeMs / SECOND_MS))).size;
  const tagCount = new Set(packets.map(({ tag }) => tag)).size;
  const tagSeconds = secondCount * tagCount;
  if ((tagSeconds * SECOND_MS) / MIN_INTERVAL_MS <= MAX_FIXES) return MIN_INTERVAL_MS;
  return SECOND_MS * Math.ceil(tagSeconds / MAX_FIXES);
}

/** What Live would have shown at each whole second of the track's own time. */
export function snapshotsEachSecond(
  data: CampaignData,
  site: Site,
  track: Recording,
): Iterable<ReplaySnapshot> {
  const playback = new Playback(trackPackets(data, track), new Tracker(site));
  return scoreSnapshots(playback.snapshotsEvery(SECOND_MS));
}

export function replay(
  data: CampaignData,
  site: Site,
  track: Recording,
  methodId: string,
  report?: ReportProgress,
): Replay {
  const packets = trackPackets(data, track);
  const intervalMs = snapshotIntervalMs(packets);
  const tracker = new Tracker(site, methodId);
  const playback = new Playback(packets, tracker);
  const snapshots = [...scoreSnapshots(playback.snapshotsEvery(intervalMs, report))];
  const scorable = snapshots
    .filter(({ timeMs }) => timeMs % SECOND_MS === 0)
    .flatMap(({ tags }) => tags)
    .filter(({ truth }) => truth !== null);
  const errorsM = compact(scorable.map(({ errorM }) => errorM));
  // The last packets are played too. Their snapshot lies past the track's end, and is not scored.
  snapshots.push(...scoreSnapshots(compact([playback.closingSnapshot(MIN_INTERVAL_MS)])));
  return {
    trackName: recordingLabel(track),
    method: tracker.method,
    // A track is followed packet by packet, so none is left out for coming late in a take.
    settings: { ...resultSettingsOf(data.campaign, chosenCondition(data)), firstPackets: null },
    isPinned: pinnedExtent(site.models) !== 'none',
    snapshots,
    scoredEveryS: Math.max(1, intervalMs / SECOND_MS),
    meanErrorM: mean(errorsM),
    scoredCount: errorsM.length,
    notLocatedCount: scorable.length - errorsM.length,
  };
}
