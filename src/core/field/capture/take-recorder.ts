// Records one take. Its rule says when it starts and ends:
//   time     starts at once, and ends after a number of seconds.
//   packets  starts at once, and ends when a number of packets have been sent.
//   burst    waits for silence, is then armed, and starts with the next packet. It ends at the
//            packet count, or when the burst has died away.
// The count is of packets sent, not heard, so that every anchor covers the same time and one that
// hears nothing does not hold the take up. Each transmitter has its own count, at its own pace.
// Only the time in which a link's board listens counts, so a take waits for a board that is
// unplugged. A burst goes on regardless, and cannot be waited for.
// link-recorder.ts counts each link's packets, and take-deadline.ts says when to stop waiting.
import { group, max, min } from 'd3-array';
import { type TagMotion, appendSample, emptyMotion } from '../../campaign/motion';
import { type Readings, ReadingsBuilder } from '../../campaign/readings';
import { type Gap, type Link, type Recording, tagOf } from '../../campaign/recording';
import { remainingLength } from '../../campaign/resuming';
import { type LinkStatistics, linkStatistics } from '../../campaign/tally';
import { type WalkPlace, carriedTagOf } from '../../campaign/walks';
import { compact } from '../../common/collections';
import type { Position } from '../../maths/geometry/position';
import { median } from '../../maths/statistics';
import type { RecentPacket } from '../boards/stream-monitor';
import type { Packet } from '../decoding/protocol';
import { LinkRecorder } from './link-recorder';
import { type Route, linkFor } from './routing';
import { StoredLinks } from './stored-links';
import { type TakeRule, type Transmitter, awaitedLinks, takeDeadlineMs } from './take-deadline';

export type TakePhase = 'awaiting-silence' | 'armed' | 'recording' | 'ended';

export interface TakeProgress {
  phase: TakePhase;
  /** From 0 to 1. */
  share: number;
  elapsedS: number;
  /** The anchors whose boards must come back before the take can end. */
  unpluggedAnchorIds: string[];
  links: (LinkStatistics & { anchorId: string | null; share: number })[];
}

/** What the boards heard before the take. */
export interface PriorTraffic {
  lastHeardMs: number;
  /** For each link, its transmitter's period, where that has been observed. */
  periodsMs: (number | null)[];
  /** For each link, the last packet heard, if any was. */
  lastPackets?: (RecentPacket | undefined)[];
}

/** An armed take that hears nothing for this long ends, at 100 % loss. */
const ARMED_TIMEOUT_MS = 90_000;
/** A take is armed after a silence that is at least as long as both of these. */
const MIN_SILENCE_TO_ARM_MS = 1000;
const MIN_SILENCE_TO_ARM_PERIODS = 10;

export class TakeRecorder {
  readonly recording: Recording;
  /** One for each tag and anchor, whatever channels they are heard on. */
  readonly links: Link[];
  readonly #stored: StoredLinks;
  readonly #rule: TakeRule;
  /** In the order of `links`. */
  readonly #recorders: LinkRecorder[] = [];
  readonly #transmitters: Transmitter[] = [];
  readonly #requestedAtMs: number;
  #unsaved = new ReadingsBuilder();
  /** Null while a burst is awaited. */
  #startMs: number | null;
  #lastTickMs: number;
  #lastHeardMs: number;
  /** When the user asked it to stop, while it waits for the reports up to then. */
  #stopMs = Infinity;

  /** With `earlierParts`, each link records only what they left it short of. */
  constructor(
    recording: Recording,
    rule: TakeRule,
    nowMs: number,
    prior: PriorTraffic,
    earlierParts: Recording[] = [],
  ) {
    const observedPeriodMs = median(compact(prior.periodsMs));
    this.recording = recording;
    this.links = [...recording.links];
    this.#stored = new StoredLinks(recording.links);
    this.#rule = { ...rule, periodMs: observedPeriodMs ?? rule.periodMs };
    this.#requestedAtMs = nowMs;
    this.#startMs = rule.endBy === 'burst' ? null : nowMs;
    this.#lastTickMs = nowMs;
    this.#lastHeardMs = prior.lastHeardMs;

    // A burst starts with its first packet, so a wrong period cannot count any as missed before it.
    const isPeriodTrusted = rule.endBy === 'burst' || observedPeriodMs !== null;
    const linksBySender = group(recording.links.entries(), ([, link]) => link.sender);
    for (const links of linksBySender.values()) {
      const periodMs = median(compact(links.map(([linkIndex]) => prior.periodsMs[linkIndex])));
      const recorders: LinkRecorder[] = [];
      for (const [linkIndex, link] of links) {
        const last = prior.lastPackets?.[linkIndex];
        const planned = remainingLength(rule, earlierParts, link.anchorId);
        const recorder = new LinkRecorder(link, planned, {
          periodMs: periodMs ?? this.#rule.periodMs,
          isPeriodTrusted,
          lastPacket: last && { sequence: last.sequence, timeMs: last.timeMs - nowMs },
        });
        this.#recorders[linkIndex] = recorder;
        recorders.push(recorder);
      }
      const wasHeardBeforeTake = periodMs !== null;
      this.#transmitters.push({ recorders, wasHeardBeforeTake });
    }
  }

  /** `truePosition` is where the tag is, if that is known and it moves. */
  add(
    route: Route,
    packet: Packet,
    offsetDb: number,
    timeMs: number,
    truePosition: Position | null,
  ): void {
    const linkIndex = this.#linkIndexFor(route);
    if (linkIndex >= 0) this.#addTo(linkIndex, packet, offsetDb, timeMs, truePosition);
  }

  /** Records a scanner's packet from a radio that is no anchor yet, on a link with no anchor. */
  addFromNewRadio(tag: string, packet: Packet, offsetDb: number, timeMs: number): void {
    const { sender } = packet;
    let linkIndex = this.links.findIndex((link) => link.sender === sender && tagOf(link) === tag);
    if (linkIndex < 0) {
      const link = linkFor('walking', null, sender, tag);
      const known = {
        periodMs: this.#rule.periodMs,
        isPeriodTrusted: false,
        lastPacket: undefined,
      };
      linkIndex = this.links.push(link) - 1;
      this.#stored.append(link);
      this.#recorders.push(new LinkRecorder(link, remainingLength(this.#rule, [], null), known));
    }
    this.#addTo(linkIndex, packet, offsetDb, timeMs, null);
  }

  #addTo(
    linkIndex: number,
    packet: Packet,
    offsetDb: number,
    timeMs: number,
    truePosition: Position | null,
  ): void {
    if (this.recording.finished || timeMs > this.#stopMs) return;
    if (this.#startMs === null && this.#isSilentAt(timeMs)) this.#startBurst(timeMs);
    this.#lastHeardMs = timeMs;
    if (this.#startMs === null || timeMs < this.#startMs) return;

    const recorder = this.#recorders[linkIndex]!;
    const elapsedMs = this.#elapsedMs(timeMs);
    const accepted = recorder.accept(packet, offsetDb, elapsedMs);
    if (accepted) {
      const { level, sequence } = accepted;
      const link = this.#stored.store(recorder.link, packet.channel, level, sequence);
      this.#unsaved.add({ link, timeMs: elapsedMs, level, sequence, ...truePosition });
    }
    const haveAllTheirCount = this.#recorders.every(
      ({ countReachedAtMs }) => countReachedAtMs < Infinity,
    );
    if (haveAllTheirCount) this.#finish(timeMs, 'completed');
  }

  /** A track keeps the motion of the tag that is carried. A take keeps none. */
  addMotion(sample: TagMotion): void {
    const { recording } = this;
    if (recording.kind !== 'track' || sample.tag !== carriedTagOf(recording)) return;
    if (sample.timeMs < this.#requestedAtMs || sample.timeMs > this.#stopMs) return;
    recording.motion ??= emptyMotion();
    appendSample(recording.motion, { ...sample, timeMs: this.#elapsedMs(sample.timeMs) });
  }

  markWaypoint(place: WalkPlace | null, nowMs: number): void {
    if (place) this.recording.waypoints?.push({ ...place, timeMs: this.#elapsedMs(nowMs) });
    else this.recording.waypoints?.pop();
  }

  /** Every packet that was heard before this time has been added. */
  tick(nowMs: number): void {
    if (this.recording.finished || nowMs < this.#lastTickMs) return;
    // After a stall, a tick can overtake bytes that were waiting. The tick before it cannot have,
    // so that is the one that is compared with the deadline.
    const previousTickMs = this.#lastTickMs;
    this.#lastTickMs = nowMs;
    this.#advanceTo(nowMs);
    const deadlineMs = this.#deadlineMs();
    if (nowMs >= this.#stopMs) this.stop(this.#stopMs);
    else if (previousTickMs >= deadlineMs) this.#finish(deadlineMs, 'completed');
  }

  stop(nowMs: number): void {
    if (!this.recording.finished) this.#finish(Math.min(nowMs, this.#deadlineMs()), 'stopped');
  }

  /** Stops at the first tick that reaches this time, so that packets still on their way are kept. */
  stopAt(timeMs: number): void {
    this.#stopMs = Math.min(this.#stopMs, timeMs);
  }

  /** Switches the take off as it ends, so that no write ever has it both finished and in use. */
  cancel(nowMs: number): void {
    this.stop(nowMs);
    this.recording.enabled = false;
    delete this.recording.provisional;
  }

  isUnplugged(linkIndex: number): boolean {
    return this.#recorders[linkIndex]!.isUnplugged;
  }

  disconnect(linkIndex: number, timeMs: number, cause: Gap['cause']): void {
    if (!this.recording.finished) {
      this.#recorders[linkIndex]!.disconnect(this.#elapsedMs(timeMs), cause);
    }
  }

  reconnect(linkIndex: number, nowMs: number): void {
    if (this.recording.finished) return;
    const recorder = this.#recorders[linkIndex]!;
    // The board may have come back in mid-burst, so the wait for silence starts again.
    if (recorder.isUnplugged && this.#startMs === null) this.#lastHeardMs = nowMs;
    recorder.reconnect(this.#elapsedMs(nowMs));
  }

  noteReadError(linkIndex: number, nowMs: number): void {
    if (this.recording.finished) return;
    this.#recorders[linkIndex]!.noteReadError(this.#elapsedMs(nowMs));
  }

  /** Hands over the readings that have arrived since the last call. */
  drain(): Readings | null {
    const readings = this.#unsaved.length > 0 ? this.#unsaved.build() : null;
    this.#unsaved = new ReadingsBuilder();
    return readings;
  }

  progress(): TakeProgress {
    const elapsedMs = this.recording.durationMs ?? 0;
    const awaited = awaitedLinks(this.#transmitters);
    const shareOf = (recorder: LinkRecorder): number => recorder.shareAt(elapsedMs);
    const interrupted = awaited.flat().filter(({ wasInterrupted }) => wasInterrupted);
    const shares = [...awaited.map((links) => max(links, shareOf)!), ...interrupted.map(shareOf)];
    const unplugged = interrupted.filter(({ isUnplugged }) => isUnplugged);
    const links = this.#recorders.map(({ link, planned, periodMs }) => {
      const plannedPackets = Math.min(planned.packets, planned.durationMs / periodMs);
      const share = plannedPackets > 0 ? Math.min(1, link.tally.arrived / plannedPackets) : 1;
      return { ...linkStatistics(link), anchorId: link.anchorId, share };
    });
    return {
      phase: this.#phase(),
      share: min(shares) ?? 0,
      elapsedS: elapsedMs / 1000,
      unpluggedAnchorIds: [...new Set(compact(unplugged.map(({ link }) => link.anchorId)))],
      links,
    };
  }

  /**
   * Gives −1 for a route that the take does not record. If the tag was silent until the take began,
   * the links have no sender yet, and the first packet gives them one.
   */
  #linkIndexFor({ anchorId, tag }: Route): number {
    const { links } = this;
    const index = links.findIndex((link) => link.anchorId === anchorId && tagOf(link) === tag);
    if (index >= 0 || links.some(({ sender }) => sender !== '')) return index;
    for (const link of links) link.sender = tag;
    return links.findIndex((link) => link.anchorId === anchorId);
  }

  #phase(): TakePhase {
    if (this.recording.finished) return 'ended';
    if (this.#startMs !== null) return 'recording';
    return this.#isSilentAt(this.#lastTickMs) ? 'armed' : 'awaiting-silence';
  }

  #isSilentAt(timeMs: number): boolean {
    const silenceMs = timeMs - this.#lastHeardMs;
    return (
      silenceMs >= Math.max(MIN_SILENCE_TO_ARM_MS, MIN_SILENCE_TO_ARM_PERIODS * this.#rule.periodMs)
    );
  }

  #startBurst(timeMs: number): void {
    this.#startMs = timeMs;
    if (this.recording.startedAtMs === null) return;
    this.recording.startedAtMs += Math.round(timeMs - this.#requestedAtMs);
  }

  #elapsedMs(timeMs: number): number {
    return Math.max(0, Math.round(timeMs - (this.#startMs ?? timeMs)));
  }

  #deadlineMs(): number {
    if (this.#startMs === null) {
      return Math.max(this.#requestedAtMs, this.#lastHeardMs) + ARMED_TIMEOUT_MS;
    }
    const deadlineMs = takeDeadlineMs({
      endBy: this.#rule.endBy,
      lastHeardMs: this.#elapsedMs(this.#lastHeardMs),
      transmitters: this.#transmitters,
    });
    return this.#startMs + deadlineMs;
  }

  #advanceTo(timeMs: number): void {
    const elapsedMs = this.#elapsedMs(timeMs);
    this.recording.durationMs = elapsedMs;
    for (const recorder of this.#recorders) recorder.advanceTo(elapsedMs);
    this.#stored.update();
  }

  #finish(timeMs: number, cause: 'completed' | 'stopped'): void {
    this.#advanceTo(timeMs);
    const { endBy } = this.#rule;
    const wereAllSent = cause === 'completed' && endBy !== 'time';
    for (const recorder of this.#recorders) {
      const missedSomeOfBurst = endBy === 'burst' && recorder.wasInterrupted;
      if (missedSomeOfBurst) recorder.finish(this.#elapsedMs(this.#lastHeardMs), false);
      else recorder.finish(this.#elapsedMs(timeMs), wereAllSent);
    }
    this.#stored.update();
    this.recording.finished = true;
  }
}
