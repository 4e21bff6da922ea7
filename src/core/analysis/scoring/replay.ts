// Scores the tracker's fixes on a recorded track against the track's true positions.
import type { CampaignData, Recording } from '../../campaign/recording';
import { compact } from '../../common/collections';
import type { ReportProgress } from '../../common/progress';
import { mean } from '../../maths/statistics';
import type { Site } from '../locating/site';
import {
  type PlaybackSnapshot,
  type PlaybackTag,
  type TrackPacket,
  playTrack,
  trackPackets,
} from '../tracking/playback';
import { Tracker } from '../tracking/tracker';
import { type Estimate, scoreFix } from './score';

const SECOND_MS = 1000;
const MIN_INTERVAL_MS = 250;
/** About as many fixes as the page can hold. A longer track has its snapshots further apart. */
const MAX_FIXES = 8000;

export interface ReplayedTag extends PlaybackTag, Estimate {}

export interface ReplaySnapshot {
  timeMs: number;
  tags: ReplayedTag[];
}

export interface Replay {
  snapshots: ReplaySnapshot[];
  /** The time between the fixes that are scored: a second, unless the track is very long. */
  scoredEveryS: number;
  meanErrorM: number | null;
}

function* scoreSnapshots(snapshots: Iterable<PlaybackSnapshot>): Generator<ReplaySnapshot> {
  for (const { timeMs, tags } of snapshots) {
    yield { timeMs, tags: tags.map((tag) => ({ ...tag, ...scoreFix(tag.fix, tag.truth) })) };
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
  return scoreSnapshots(playTrack(trackPackets(data, track), new Tracker(data, site), SECOND_MS));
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
  const tracker = new Tracker(data, site, methodId);
  const snapshots = [...scoreSnapshots(playTrack(packets, tracker, intervalMs, report))];
  const errorsM = snapshots
    .filter(({ timeMs }) => timeMs % SECOND_MS === 0)
    .flatMap(({ tags }) => tags.map(({ errorM }) => errorM));
  return {
    snapshots,
    scoredEveryS: Math.max(1, intervalMs / SECOND_MS),
    meanErrorM: mean(compact(errorsM)),
  };
}
