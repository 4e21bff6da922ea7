// Plays a recorded track through the tracker, and pairs each tag with its true position.
import { type TagReading, valueAt } from '../../campaign/readings';
import { type CampaignData, type Recording, tagOf } from '../../campaign/recording';
import type { ReportProgress } from '../../common/progress';
import type { Position } from '../../maths/geometry/position';
import type { TagState, Tracker } from './tracker';

/** A true position that is this old says too little about where a moving tag is. */
const MAX_TRUTH_AGE_MS = 1000;

export interface TrackPacket extends TagReading {
  /** Where the tag was, if the track records that. */
  truth: Position | null;
}

export interface PlaybackTag extends TagState {
  /** The tag's latest true position, if it is less than a second old. */
  truth: Position | null;
}

export interface PlaybackSnapshot {
  timeMs: number;
  tags: PlaybackTag[];
}

/** The packets that have both a time and an anchor, in order of time. */
export function trackPackets({ readings }: CampaignData, track: Recording): TrackPacket[] {
  const columns = readings.get(track.id);
  if (!columns) return [];
  const packets: TrackPacket[] = [];
  for (let index = 0; index < columns.level.length; index++) {
    const link = track.links[columns.link[index]!]!;
    const timeMs = valueAt(columns.timeMs, index);
    if (timeMs === null || link.anchorId === null) continue;
    const xM = valueAt(columns.xM, index);
    const yM = valueAt(columns.yM, index);
    packets.push({
      timeMs,
      tag: tagOf(link),
      anchorId: link.anchorId,
      levelDbm: columns.level[index]! - link.offsetDb,
      truth: xM === null || yM === null ? null : { xM, yM },
    });
  }
  return packets.sort((a, b) => a.timeMs - b.timeMs);
}

function recentTruth(packet: TrackPacket | undefined, timeMs: number): Position | null {
  return packet && packet.timeMs > timeMs - MAX_TRUTH_AGE_MS ? packet.truth : null;
}

/** A snapshot at each multiple of the interval, but for the times when every tag stays lost. */
export function* playTrack(
  packets: TrackPacket[],
  tracker: Tracker,
  intervalMs: number,
  report?: ReportProgress,
): Generator<PlaybackSnapshot> {
  if (packets.length === 0) return;
  const roundUpToInterval = (timeMs: number): number => Math.ceil(timeMs / intervalMs) * intervalMs;
  const lastPacketWithTruth = new Map<string, TrackPacket>();
  const endMs = packets.at(-1)!.timeMs;
  let timeMs = roundUpToInterval(packets[0]!.timeMs);
  let nextIndex = 0;

  while (timeMs <= endMs) {
    while (nextIndex < packets.length && packets[nextIndex]!.timeMs <= timeMs) {
      const packet = packets[nextIndex]!;
      tracker.add(packet);
      if (packet.truth) lastPacketWithTruth.set(packet.tag, packet);
      nextIndex += 1;
    }
    const tags = tracker.snapshotAt(timeMs).tags.map((state) => ({
      ...state,
      truth: recentTruth(lastPacketWithTruth.get(state.tag), timeMs),
    }));
    yield { timeMs, tags };
    report?.(nextIndex / packets.length);

    let nextTimeMs = timeMs + intervalMs;
    // Nothing changes while every tag is lost, which in a log with a wrong clock may be for years.
    if (tags.every(({ lost }) => lost)) {
      const nextPacketMs = packets[nextIndex]?.timeMs ?? Infinity;
      nextTimeMs = Math.max(nextTimeMs, roundUpToInterval(nextPacketMs));
    }
    // A time can be so large that adding the interval is lost to rounding.
    if (nextTimeMs <= timeMs) return;
    timeMs = nextTimeMs;
  }
}
