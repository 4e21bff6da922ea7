// Plays a recorded track through the tracker.
import { type TagReading, valueAt } from '../../campaign/readings';
import { type CampaignData, type Recording, tagOf } from '../../campaign/recording';
import { compact } from '../../common/collections';
import type { ReportProgress } from '../../common/progress';
import type { Position } from '../../maths/geometry/position';
import { mean } from '../../maths/statistics';
import type { Site } from '../locating/site';
import { type TagState, Tracker } from '../tracking/tracker';
import { type Estimate, scoreFix } from './score';

/** Frames come this often, or less often where a track would have too many for the page to hold. */
const FINEST_MS = 250;
const MAX_FIXES = 8000;

export interface ReplayedTag extends TagState, Estimate {
  /** The last true position since the frame a second earlier. */
  truth: Position | null;
}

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

type HeardWithTruth = TagReading & { truth: Position | null };

function packetsOf({ readings }: CampaignData, { id, links }: Recording): HeardWithTruth[] {
  const columns = readings.get(id);
  if (!columns) return [];
  const packets = Array.from(columns.level, (level, index): HeardWithTruth | null => {
    const link = links[columns.link[index]!]!;
    const [timeMs, xM, yM] = [
      valueAt(columns.timeMs, index),
      valueAt(columns.xM, index),
      valueAt(columns.yM, index),
    ];
    if (timeMs === null || link.anchorId === null) return null;
    const truth = xM === null || yM === null ? null : { xM, yM };
    return {
      timeMs,
      tag: tagOf(link),
      anchorId: link.anchorId,
      levelDbm: level - link.offsetDb,
      truth,
    };
  });
  return compact(packets).sort((a, b) => a.timeMs - b.timeMs);
}

function scored(state: TagState, last: HeardWithTruth | undefined, timeMs: number): ReplayedTag {
  const truth = last && last.timeMs > timeMs - 1000 ? last.truth : null;
  return { ...state, truth, ...scoreFix(state.fix, truth) };
}

function* framesOf(
  packets: HeardWithTruth[],
  tracker: Tracker,
  everyMs: number,
  report?: ReportProgress,
): Generator<ReplaySnapshot> {
  const lastWithTruth = new Map<string, HeardWithTruth>();
  const frameAfter = (timeMs: number): number => Math.ceil(timeMs / everyMs) * everyMs;
  let next = 0;
  for (
    let timeMs = frameAfter(packets[0]?.timeMs ?? 0);
    timeMs <= (packets.at(-1)?.timeMs ?? -1);
  ) {
    for (; next < packets.length && packets[next]!.timeMs <= timeMs; next++) {
      const packet = packets[next]!;
      tracker.add(packet);
      if (packet.truth) lastWithTruth.set(packet.tag, packet);
    }
    const tags = tracker
      .snapshotAt(timeMs)
      .tags.map((state) => scored(state, lastWithTruth.get(state.tag), timeMs));
    yield { timeMs, tags };
    report?.(next / packets.length);
    // Nothing changes while every tag is lost, which in a log with a wrong clock may be for years.
    const resumesMs = tags.every(({ lost }) => lost)
      ? frameAfter(packets[next]?.timeMs ?? Infinity)
      : -Infinity;
    const afterMs = Math.max(timeMs + everyMs, resumesMs);
    timeMs = afterMs > timeMs ? afterMs : Infinity;
  }
}

/** What Live would have shown at each whole second of the track's own time. */
export function snapshotsEachSecond(
  data: CampaignData,
  site: Site,
  track: Recording,
): Iterable<ReplaySnapshot> {
  return framesOf(packetsOf(data, track), new Tracker(data, site), 1000);
}

export function replay(
  data: CampaignData,
  site: Site,
  track: Recording,
  methodId: string,
  report?: ReportProgress,
): Replay {
  const packets = packetsOf(data, track);
  const tagSeconds =
    new Set(packets.map(({ timeMs }) => Math.ceil(timeMs / 1000))).size *
    new Set(packets.map(({ tag }) => tag)).size;
  const everyMs =
    (tagSeconds * 1000) / FINEST_MS <= MAX_FIXES
      ? FINEST_MS
      : 1000 * Math.ceil(tagSeconds / MAX_FIXES);
  const frames = [...framesOf(packets, new Tracker(data, site, methodId), everyMs, report)];
  const seconds = frames.filter(({ timeMs }) => timeMs % 1000 === 0);
  return {
    snapshots: frames,
    scoredEveryS: Math.max(1, everyMs / 1000),
    meanErrorM: mean(compact(seconds.flatMap(({ tags }) => tags.map(({ errorM }) => errorM)))),
  };
}
