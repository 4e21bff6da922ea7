// Plays a recorded track through the tracker, and pairs each tag with its true position.
import { type Floor, floorOf } from '../../campaign/floors';
import { type TagMotion, samplesOf } from '../../campaign/motion';
import type { CampaignData, Recording } from '../../campaign/recording';
import { carriedTagOf, placeOnWalk } from '../../campaign/walks';
import type { ReportProgress } from '../../common/progress';
import type { Position } from '../../maths/geometry/position';
import type { Place } from '../locating/site';
import { type TrackPacket, trackPackets } from '../locating/track-packets';
import type { Hindsight, Snapshot, TagState, Tracker } from './tracker';

/** A true position that is this old says too little about where a moving tag is. */
const MAX_TRUTH_AGE_MS = 1000;

export interface PlaybackTag extends TagState {
  /** Its place between two waypoints, or else its latest true position of the last second. */
  truth: Place | null;
}

export interface PlaybackSnapshot extends Snapshot {
  tags: PlaybackTag[];
}

function roundUp(timeMs: number, stepMs: number): number {
  return Math.ceil(timeMs / stepMs) * stepMs;
}

/** Feeds a track's packets to a tracker, as far as each snapshot that is asked for. */
export class Playback {
  readonly packets: TrackPacket[];
  readonly #motion: TagMotion[];
  readonly #track: Recording;
  readonly #floors: Floor[];
  readonly #tracker: Tracker;
  readonly #lastTruths = new Map<string, Position & { timeMs: number }>();
  #playedCount = 0;
  #playedMotionCount = 0;

  constructor(data: CampaignData, track: Recording, tracker: Tracker) {
    const tag = carriedTagOf(track);
    this.packets = trackPackets(data, track);
    this.#motion = samplesOf(track.motion).map((sample) => ({ ...sample, tag }));
    this.#track = track;
    this.#floors = data.campaign.floors;
    this.#tracker = tracker;
  }

  get #nextPacketMs(): number {
    return this.packets[this.#playedCount]?.timeMs ?? Infinity;
  }

  /**
   * A snapshot at each multiple of the interval up to the last packet, but for the times when every
   * tag stays lost.
   */
  *snapshotsEvery(intervalMs: number, report?: ReportProgress): Generator<PlaybackSnapshot> {
    const endMs = this.packets.at(-1)?.timeMs ?? -Infinity;
    let timeMs = roundUp(this.#nextPacketMs, intervalMs);
    while (timeMs <= endMs) {
      const snapshot = this.#snapshotAt(timeMs);
      yield snapshot;
      report?.(this.#playedCount / this.packets.length);

      let nextTimeMs = timeMs + intervalMs;
      // Nothing changes while every tag is lost, which in a log with a wrong clock may be for years.
      if (snapshot.tags.every(({ lost }) => lost)) {
        nextTimeMs = Math.max(nextTimeMs, roundUp(this.#nextPacketMs, intervalMs));
      }
      // A time can be so large that adding the interval is lost to rounding.
      if (nextTimeMs <= timeMs) return;
      timeMs = nextTimeMs;
    }
  }

  /** The snapshot at the first multiple of the step that takes in every packet. Null if none is left. */
  closingSnapshot(stepMs: number): PlaybackSnapshot | null {
    if (this.#playedCount === this.packets.length) return null;
    return this.#snapshotAt(roundUp(this.packets.at(-1)!.timeMs, stepMs));
  }

  /** Plays what is left, and ends the track. */
  hindsight(): Hindsight {
    const endMs = this.packets.at(-1)?.timeMs ?? 0;
    this.#playUpTo(endMs);
    return this.#tracker.hindsight(endMs);
  }

  #playMotionUpTo(timeMs: number): void {
    while ((this.#motion[this.#playedMotionCount]?.timeMs ?? Infinity) <= timeMs) {
      this.#tracker.addMotion(this.#motion[this.#playedMotionCount]!);
      this.#playedMotionCount += 1;
    }
  }

  #playUpTo(timeMs: number): void {
    while (this.#nextPacketMs <= timeMs) {
      const packet = this.packets[this.#playedCount]!;
      this.#playMotionUpTo(packet.timeMs);
      this.#tracker.add(packet);
      const { tag, xM, yM } = packet;
      if (xM !== null && yM !== null) this.#lastTruths.set(tag, { xM, yM, timeMs: packet.timeMs });
      this.#playedCount += 1;
    }
    this.#playMotionUpTo(timeMs);
  }

  #recordedPlaceOf(tag: string, timeMs: number): Place | null {
    const last = this.#lastTruths.get(tag);
    if (!last || last.timeMs <= timeMs - MAX_TRUTH_AGE_MS) return null;
    // A packet's true position names no floor, so that is known only where there is just one.
    return { xM: last.xM, yM: last.yM, floorId: null };
  }

  #truthOf(tag: string, timeMs: number): Place | null {
    const isCarried = tag === carriedTagOf(this.#track);
    const onWalk = isCarried ? placeOnWalk(this.#track.waypoints ?? [], timeMs) : null;
    const place = onWalk ?? this.#recordedPlaceOf(tag, timeMs);
    return place && { ...place, floorId: floorOf(this.#floors, place)?.id ?? null };
  }

  #snapshotAt(timeMs: number): PlaybackSnapshot {
    this.#playUpTo(timeMs);
    const snapshot = this.#tracker.snapshotAt(timeMs);
    const tags = snapshot.tags.map((state) => ({
      ...state,
      truth: this.#truthOf(state.tag, timeMs),
    }));
    return { ...snapshot, tags };
  }
}
