// Reads the reports of a kit's network. It passes on the tags' packets and motion with their times,
// and keeps the rest: which anchors are reporting, how they hear each other, and buttons' presses.
import { type Campaign, addressOf, enabledAnchors } from '../../campaign/campaign';
import type { MotionSample } from '../../campaign/motion';
import { positionOf } from '../../campaign/positions';
import type { NeighbourLevel } from '../../campaign/recording';
import type { TimedPacket } from '../boards/detector';
import type { Report, ReportItem } from '../decoding/kit-messages';
import { AnchorLinks } from './anchor-links';
import { type CoveredTime, ReportCoverage } from './report-coverage';
import { packetsOf } from './report-packets';

/** A neighbour's level is logged every second, so one that is older has stopped being heard. */
const MAX_NEIGHBOUR_AGE_MS = 6000;
/** Tracking starts afresh with each calibration, so that changes seldom, and only by enough to matter. */
const MIN_CALIBRATION_INTERVAL_MS = 4000;
const MIN_CALIBRATION_CHANGE_DB = 2;
/** Every anchor reports a press, each at its own time. */
const MAX_PRESS_SPREAD_MS = 30_000;

/** A press that was held up for longer must not start a take, since the user has given up on it. */
const MAX_PRESS_AGE_MS = 3000;

interface ButtonPress {
  tag: string;
  timeMs: number;
}

export interface NetworkStatus {
  /** The names of the anchors whose reports are arriving. */
  reporting: string[];
  /** The latest level of each link between anchors. */
  neighbours: NeighbourLevel[];
  /** The links as they were once the anchors stood in their places. */
  calibration: NeighbourLevel[];
  /** The names of the anchors that seem to have been moved. */
  moved: string[];
  haveMostLinksChanged: boolean;
}

interface TimedReport {
  covered: CoveredTime;
  packets: TimedPacket[];
  motion: (MotionSample & { sender: string })[];
}

/** The anchors that stand in their places, each with any text that changes when its place does. */
export type AnchorPlaces = [anchor: string, place: string][];

export function placesOf(campaign: Campaign): AnchorPlaces {
  const placed = enabledAnchors(campaign).filter((anchor) => positionOf(anchor));
  return placed.map((anchor) => [
    addressOf(anchor),
    JSON.stringify([positionOf(anchor), anchor.floorId]),
  ]);
}

function isNear(a: NeighbourLevel, b: NeighbourLevel): boolean {
  const isSameLink = a.sender === b.sender && a.receiver === b.receiver;
  return isSameLink && Math.abs(a.levelDbm - b.levelDbm) < MIN_CALIBRATION_CHANGE_DB;
}

export class KitNetwork {
  readonly coverage = new ReportCoverage();
  readonly #links = new AnchorLinks();
  readonly #latestLevels = new Map<string, NeighbourLevel & { timeMs: number }>();
  /** By tag and press id, when it was pressed. */
  readonly #pressTimesMs = new Map<string, number>();
  readonly #newPresses: ButtonPress[] = [];
  #placeByAnchor = new Map<string, string>();
  #calibration: NeighbourLevel[] = [];
  #calibratedAtMs = -Infinity;

  /** Only the links between these anchors are watched. */
  setPlaces(places: AnchorPlaces): void {
    const placeByAnchor = new Map(places);
    for (const [anchor, place] of this.#placeByAnchor) {
      if (placeByAnchor.get(anchor) !== place) this.forget(anchor);
    }
    this.#placeByAnchor = placeByAnchor;
  }

  /** Measures the baselines of an anchor's links afresh. */
  forget(anchor: string): void {
    this.#links.forget(anchor);
    this.#calibratedAtMs = -Infinity;
  }

  /** Null for a report that has come before. */
  addReport(report: Report, arrivalMs: number): TimedReport | null {
    const covered = this.coverage.add(report, arrivalMs);
    if (!covered) return null;
    const motion: TimedReport['motion'] = [];
    for (const item of report.items) {
      const timeMs = covered.endMs - item.ageMs;
      if (item.kind === 'anchor') this.#addNeighbour(report.anchor, item, timeMs);
      if (item.kind === 'button') this.#addPress(item.sender, item.pressId, timeMs);
      if (item.kind === 'motion') {
        const { kind, ageMs, ...sample } = item;
        motion.push({ ...sample, timeMs });
      }
    }
    return { covered, packets: packetsOf(report, covered.endMs), motion };
  }

  #addNeighbour(receiver: string, item: ReportItem & { kind: 'anchor' }, timeMs: number): void {
    const { sender, levelDbm, channel } = item;
    this.#latestLevels.set(`${sender} ${receiver}`, { sender, receiver, levelDbm, timeMs });
    if (!this.#placeByAnchor.has(sender) || !this.#placeByAnchor.has(receiver)) return;
    this.#links.add({ sender, receiver, levelDbm, channel, timeMs });
  }

  #addPress(tag: string, pressId: number, timeMs: number): void {
    const key = `${tag} ${pressId}`;
    if (timeMs - (this.#pressTimesMs.get(key) ?? -Infinity) < MAX_PRESS_SPREAD_MS) return;
    this.#pressTimesMs.set(key, timeMs);
    this.#newPresses.push({ tag, timeMs });
  }

  /** The times of one tag's new presses. The others are dropped. */
  drainPresses(wantedTag: string | null, nowMs: number): number[] {
    return this.#newPresses
      .splice(0)
      .filter(({ tag, timeMs }) => tag === wantedTag && nowMs - timeMs < MAX_PRESS_AGE_MS)
      .map(({ timeMs }) => timeMs);
  }

  status(nowMs: number): NetworkStatus {
    this.#updateCalibration(nowMs);
    const recent = [...this.#latestLevels.values()].filter(
      ({ timeMs }) => nowMs - timeMs < MAX_NEIGHBOUR_AGE_MS,
    );
    return {
      reporting: this.coverage.reportingAnchors(nowMs),
      neighbours: recent.map(({ timeMs, ...level }) => level),
      calibration: this.#calibration,
      moved: this.#links.movedAnchors,
      haveMostLinksChanged: this.#links.haveMostChanged,
    };
  }

  #updateCalibration(nowMs: number): void {
    if (nowMs - this.#calibratedAtMs < MIN_CALIBRATION_INTERVAL_MS) return;
    const { baselines } = this.#links;
    const isUnchanged =
      baselines.length === this.#calibration.length &&
      baselines.every((link, index) => isNear(link, this.#calibration[index]!));
    if (!isUnchanged) this.#calibration = baselines;
    if (baselines.length > 0) this.#calibratedAtMs = nowMs;
  }
}
