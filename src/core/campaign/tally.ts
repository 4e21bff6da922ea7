import { accumulate, standardDeviation, sum } from '../maths/statistics';
import { packetsSentOutsideGaps } from './gaps';
import { type Readings, valueAt } from './readings';
import {
  type Link,
  type Recording,
  type RecordingFacts,
  type Summary,
  type Tally,
  emptyTally,
} from './recording';

/** The most sensitive LoRa receivers stop near −148 dBm. */
export const WEAKEST_DBM = -150;

/** Receivers saturate well below 0 dBm, and tools write 0 or more for "no value". */
export function isPlausibleLevel(levelDbm: number): boolean {
  return levelDbm >= WEAKEST_DBM && levelDbm < 0;
}

export function addToTally(tally: Tally, levelDbm: number, sequence: number | null): void {
  if (isPlausibleLevel(levelDbm)) accumulate(tally, levelDbm);
  else tally.implausible += 1;
  const isRepeat = sequence !== null && sequence === tally.lastSequence;
  if (!isRepeat) tally.arrived += 1;
  if (sequence === null) return;
  tally.firstSequence ??= sequence;
  tally.lastSequence = sequence;
}

/** Derives every link's tally afresh, as after an import or a corrected offset. */
export function withTallies(recording: RecordingFacts, readings: Readings | undefined): Recording {
  const links = recording.links.map((link) => ({ ...link, tally: emptyTally() }));
  readings?.level.forEach((level, index) => {
    const link = links[readings.link[index]!]!;
    addToTally(link.tally, level - link.offsetDb, valueAt(readings.sequence, index));
  });
  return { ...recording, links };
}

/** The packets sent while a link's board listened: as recorded, or as its sequence numbers show. */
export function packetsSent(link: Link): number | null {
  const { packetsSent, countedThroughGapsMs, tally, summaries } = link;
  if (summaries.length > 0) return null;
  if (countedThroughGapsMs !== undefined) return packetsSentOutsideGaps(link, countedThroughGapsMs);
  if (packetsSent !== null) return Math.max(packetsSent, tally.arrived);
  if (tally.firstSequence === null || tally.lastSequence === null) return null;
  const sequenceSpan = tally.lastSequence - tally.firstSequence + 1;
  return sequenceSpan >= tally.arrived ? sequenceSpan : null;
}

/** The share of packets lost over some links, or null where that cannot be known. */
export function lossRate(links: Link[]): number | null {
  const sent = links.map(packetsSent);
  // No board was listening, so nothing was lost.
  if (sent.every((count) => count === 0)) return null;
  if (links.every((link) => link.tally.arrived === 0 && link.summaries.length === 0)) return 1;
  if (!sent.every((count) => count !== null)) return null;
  return 1 - sum(links.map((link) => link.tally.arrived)) / sum(sent);
}

export function largestSummary(link: Link): Summary | undefined {
  return link.summaries.toSorted((a, b) => b.packets - a.packets)[0];
}

export interface LinkStatistics {
  packets: number;
  meanDbm: number | null;
  spreadDb: number | null;
  loss: number | null;
}

/** One link of one take over all its packets, whether they are raw or summarised. */
export function linkStatistics(link: Link): LinkStatistics {
  const summary = largestSummary(link);
  if (summary) {
    const meanDbm = summary.meanLevel - link.offsetDb;
    return { packets: summary.packets, meanDbm, spreadDb: null, loss: null };
  }
  const { tally } = link;
  const meanDbm = tally.count > 0 ? tally.mean : null;
  return {
    packets: tally.count,
    meanDbm,
    spreadDb: standardDeviation(tally),
    loss: lossRate([link]),
  };
}

export function packetCount({ links }: Recording): number {
  return sum(links.map(({ tally }) => tally.count + tally.implausible));
}

/** Raw packets and summaries, each of which is one row of a plain table. */
export function readingCountOf(links: Link[]): number {
  return sum(
    links.map(({ tally, summaries }) => tally.count + tally.implausible + summaries.length),
  );
}

export function readingCount(recordings: Recording[]): number {
  return readingCountOf(recordings.flatMap(({ links }) => links));
}
