// A take that was cut short is resumed by another recording for the rest. Those recordings are the
// take's parts: every part but the last is unfinished, and the analysis pools them.
import { group, max } from 'd3-array';
import { sum } from '../maths/statistics';
import type { CaptureSettings, Step } from './campaign';
import { linksOverChannels, pooledCounts } from './channel-links';
import { unpluggedMs } from './gaps';
import type { Link, Recording } from './recording';
import { takesAt } from './steps';
import { packetsSent } from './tally';

export type TakePlan = Pick<CaptureSettings, 'endBy' | 'packetsPerPoint' | 'secondsPerPoint'>;

/** How much a link is to record, or has recorded, while its board listens. */
export interface LinkLength {
  packets: number;
  durationMs: number;
}

/** The parts of a retake at a step that has yet to be accepted. */
export function provisionalPartsAt(step: Step, recordings: Recording[]): Recording[] {
  return takesAt(step, recordings).filter(({ provisional }) => provisional);
}

/** The unfinished recordings in use at a step, since it was last measured to the end. */
function unfinishedPartsAt(step: Step, recordings: Recording[]): Recording[] {
  const takes = takesAt(step, recordings).filter(({ enabled }) => enabled);
  return takes.slice(takes.findLastIndex(({ finished }) => finished) + 1);
}

/** Format 1 did not say which take a part belongs to, so only the times can rule its parts out. */
function mayBelongTogether(earlier: Recording, { takeStartedAtMs }: Recording): boolean {
  if (earlier.takeStartedAtMs !== undefined) return earlier.takeStartedAtMs === takeStartedAtMs;
  return takeStartedAtMs === undefined || (earlier.startedAtMs ?? Infinity) >= takeStartedAtMs;
}

/** The parts of the take that was cut short at a step; empty if there is none. */
export function interruptedTakesAt(step: Step, recordings: Recording[]): Recording[] {
  const provisional = provisionalPartsAt(step, recordings);
  const parts = provisional.length > 0 ? provisional : unfinishedPartsAt(step, recordings);
  return parts.filter((part) => mayBelongTogether(part, parts.at(-1)!));
}

/** The parts of a take, in order, given the last of them. */
export function partsOf(lastPart: Recording, recordings: Recording[]): Recording[] {
  if (lastPart.pointId === null) return [lastPart];
  const anchorId = lastPart.links.length === 1 ? lastPart.links[0]!.anchorId : null;
  const step = { pointId: lastPart.pointId, anchorId };
  const earlier = recordings.filter(
    (part) => part.number < lastPart.number && mayBelongTogether(part, lastPart),
  );
  const partsAt = lastPart.provisional ? provisionalPartsAt : unfinishedPartsAt;
  return [...partsAt(step, earlier), lastPart];
}

function pooledLink(links: Link[]): Link {
  const { countedThroughGapsMs, ...lastLink } = links.at(-1)!;
  return { ...lastLink, ...pooledCounts(links), gaps: links.flatMap(({ gaps }) => gaps) };
}

/** A take's parts as one recording, to be shown or checked. It must not be stored. */
export function wholeTake(parts: Recording[]): Recording {
  const lastPart = parts.at(-1)!;
  if (parts.length === 1) return { ...lastPart, links: linksOverChannels(lastPart) };
  const linksByAnchor = group(parts.flatMap(linksOverChannels), ({ anchorId }) => anchorId);
  return {
    ...lastPart,
    durationMs: sum(parts.map(({ durationMs }) => durationMs ?? 0)),
    links: [...linksByAnchor.values()].map(pooledLink),
  };
}

/** The takes that are switched on, each with its parts pooled. */
export function wholeTakesInUse(recordings: Recording[]): Recording[] {
  const takes: Recording[] = [];
  const inUse = recordings.filter(({ enabled, pointId }) => enabled && pointId !== null);
  for (const atPoint of group(inUse, ({ pointId }) => pointId).values()) {
    let remaining = atPoint;
    while (remaining.length > 0) {
      const parts = partsOf(remaining.at(-1)!, remaining);
      takes.push(wholeTake(parts));
      remaining = remaining.filter((part) => !parts.includes(part));
    }
  }
  return takes;
}

function recordedLength(link: Link, { durationMs }: Recording): LinkLength {
  return {
    packets: packetsSent(link) ?? link.tally.arrived,
    durationMs: (durationMs ?? 0) - unpluggedMs(link),
  };
}

/** What an anchor still lacks after some parts. The measure that does not end the take is infinite. */
export function remainingLength(
  { endBy, packetsPerPoint, secondsPerPoint }: TakePlan,
  parts: Recording[],
  anchorId: string | null,
): LinkLength {
  const recorded = parts.flatMap((part) =>
    linksOverChannels(part)
      .filter((link) => link.anchorId === anchorId)
      .map((link) => recordedLength(link, part)),
  );
  const packets = packetsPerPoint - sum(recorded.map((length) => length.packets));
  const durationMs = secondsPerPoint * 1000 - sum(recorded.map((length) => length.durationMs));
  return endBy === 'time'
    ? { packets: Infinity, durationMs: Math.max(0, durationMs) }
    : { packets: Math.max(0, packets), durationMs: Infinity };
}

/** How much of its planned length some parts have given an anchor, from 0 to 1. */
export function completedShare(
  plan: TakePlan,
  parts: Recording[],
  anchorId: string | null,
): number {
  const { packets, durationMs } = remainingLength(plan, parts, anchorId);
  if (plan.endBy === 'time') return 1 - durationMs / (plan.secondsPerPoint * 1000);
  return 1 - packets / plan.packetsPerPoint;
}

/**
 * The settings for what is left, which is the most that an anchor lacks, and may be zero. Null
 * where there is nothing to resume, as in a burst that is over.
 */
export function remainingSettings(
  capture: CaptureSettings,
  interrupted: Recording[],
): CaptureSettings | null {
  if (interrupted.length === 0 || capture.endBy === 'burst') return null;
  const links = interrupted.flatMap((part) => part.links);
  // An anchor that has heard nothing does not hold a take up.
  const heard = links.filter(({ tally }) => tally.arrived > 0);
  const anchorIds = new Set((heard.length > 0 ? heard : links).map(({ anchorId }) => anchorId));
  const share = max(anchorIds, (id) => 1 - completedShare(capture, interrupted, id)) ?? 1;
  const remainingMs = Math.round(share * capture.secondsPerPoint * 1000);
  return {
    ...capture,
    packetsPerPoint: Math.round(share * capture.packetsPerPoint),
    secondsPerPoint: Math.ceil(remainingMs / 1000),
  };
}

/** Whether the parts of a take that was cut short already make up its planned length. */
export function hasNothingLeft(capture: CaptureSettings, interrupted: Recording[]): boolean {
  const remaining = remainingSettings(capture, interrupted);
  return (capture.endBy === 'time' ? remaining?.secondsPerPoint : remaining?.packetsPerPoint) === 0;
}
