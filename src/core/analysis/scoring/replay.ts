// Scores the tracker's fixes on a recorded track against the track's true positions.
import { type CampaignData, type Recording, recordingLabel } from '../../campaign/recording';
import { type WalkPlace, walkedPlaces } from '../../campaign/walks';
import { compact } from '../../common/collections';
import { succeed } from '../../common/outcome';
import type { ReportProgress } from '../../common/progress';
import { mean } from '../../maths/statistics';
import { pinnedExtent } from '../locating/calibration';
import { chosenCondition } from '../locating/survey';
import type { TrackingSite } from '../tracking/filter-tick';
import { type PlaybackSnapshot, type PlaybackTag, Playback } from '../tracking/playback';
import { type TrackingMethod, FILTER_METHOD, Tracker } from '../tracking/tracker';
import { type ResultSettings, resultSettingsOf } from './analyse-positioning';
import { type Estimate, scoreFix } from './score';

const SECOND_MS = 1000;
const MIN_INTERVAL_MS = 250;
/** About as many fixes as the page can hold. A longer track has its snapshots further apart. */
const MAX_FIXES = 8000;

export interface ReplayedTag extends PlaybackTag, Estimate {
  /** The same moment with hindsight. Only the filter gives it. */
  smoothed: Estimate | null;
}

export interface ReplaySnapshot extends PlaybackSnapshot {
  tags: ReplayedTag[];
}

export interface Replay {
  trackName: string;
  method: TrackingMethod;
  settings: ResultSettings;
  /** Whether the calibration uses pinned values. */
  isPinned: boolean;
  /** Where the walks that calibrate have been. */
  walkedPlaces: WalkPlace[];
  snapshots: ReplaySnapshot[];
  /** The time between the fixes that are scored: a second, unless the track is very long. */
  scoredEveryS: number;
  meanErrorM: number | null;
  /** The same with hindsight. */
  smoothedMeanErrorM: number | null;
  /** How many fixes that mean is of. */
  scoredCount: number;
  /** How many more it would be of, had the method given a fix whenever the truth was known. */
  notLocatedCount: number;
}

/** The tracks that `evaluate` and the report follow: those that are on, and not for calibration. */
export function followedTracks(recordings: Recording[]): Recording[] {
  return recordings.filter(
    ({ kind, enabled, role }) => kind === 'track' && enabled && role !== 'calibration',
  );
}

/** The playback must have given all its snapshots. */
function scoreSnapshots(snapshots: PlaybackSnapshot[], playback: Playback): ReplaySnapshot[] {
  const hindsight = playback.hindsight();
  return snapshots.map((snapshot) => {
    const tags = snapshot.tags.map((state): ReplayedTag => {
      const smoothedFix = state.fix.ok ? hindsight(state.tag, snapshot.timeMs) : null;
      const smoothed = smoothedFix && scoreFix(succeed(smoothedFix), state.truth);
      return { ...state, ...scoreFix(state.fix, state.truth), smoothed };
    });
    return { ...snapshot, tags };
  });
}

/** The shortest interval if that gives few enough fixes, and otherwise a whole number of seconds. */
function snapshotIntervalMs({ packets }: Playback): number {
  const secondCount = new Set(packets.map(({ timeMs }) => Math.ceil(timeMs / SECOND_MS))).size;
  const tagCount = new Set(packets.map(({ tag }) => tag)).size;
  const tagSeconds = secondCount * tagCount;
  if ((tagSeconds * SECOND_MS) / MIN_INTERVAL_MS <= MAX_FIXES) return MIN_INTERVAL_MS;
  return SECOND_MS * Math.ceil(tagSeconds / MAX_FIXES);
}

/** What Live would have shown at each whole second of the track's own time. */
export function snapshotsEachSecond(
  data: CampaignData,
  site: TrackingSite,
  track: Recording,
): ReplaySnapshot[] {
  const tracker = new Tracker(site, FILTER_METHOD.id, { keepsHistory: true });
  const playback = new Playback(data, track, tracker);
  return scoreSnapshots([...playback.snapshotsEvery(SECOND_MS)], playback);
}

export function replay(
  data: CampaignData,
  site: TrackingSite,
  track: Recording,
  methodId: string,
  report?: ReportProgress,
): Replay {
  const tracker = new Tracker(site, methodId, { keepsHistory: true });
  const playback = new Playback(data, track, tracker);
  const intervalMs = snapshotIntervalMs(playback);
  const played = [...playback.snapshotsEvery(intervalMs, report)];
  // The last packets are played too. Their snapshot lies past the track's end, and is not scored.
  const closing = compact([playback.closingSnapshot(MIN_INTERVAL_MS)]);
  const snapshots = scoreSnapshots([...played, ...closing], playback);
  const scorable = snapshots
    .slice(0, played.length)
    .filter(({ timeMs }) => timeMs % SECOND_MS === 0)
    .flatMap(({ tags }) => tags)
    .filter(({ truth }) => truth !== null);
  const errorsM = compact(scorable.map(({ errorM }) => errorM));
  return {
    trackName: recordingLabel(track),
    method: tracker.method,
    // A track is followed packet by packet, so none is left out for coming late in a take.
    settings: { ...resultSettingsOf(data.campaign, chosenCondition(data)), firstPackets: null },
    isPinned: pinnedExtent(site.models) !== 'none',
    walkedPlaces: walkedPlaces(data.recordings),
    snapshots,
    scoredEveryS: Math.max(1, intervalMs / SECOND_MS),
    meanErrorM: mean(errorsM),
    smoothedMeanErrorM: mean(compact(scorable.map(({ smoothed }) => smoothed?.errorM))),
    scoredCount: errorsM.length,
    notLocatedCount: scorable.length - errorsM.length,
  };
}
