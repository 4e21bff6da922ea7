// Judges a take as soon as it ends, while measuring it again is still cheap.
import { group as groupBy, max } from 'd3-array';
import type { Campaign, Point } from '../../campaign/campaign';
import { disconnectionsOf, unpluggedMs } from '../../campaign/gaps';
import { conditionOf } from '../../campaign/conditions';
import { linkDistanceM, pointsWithHeights, positionOf } from '../../campaign/positions';
import type { Link, Recording } from '../../campaign/recording';
import { completedShare, partsOf, wholeTake } from '../../campaign/resuming';
import { type LinkStatistics, linkStatistics } from '../../campaign/tally';
import { byId, compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatCount, formatDuration, formatPercent, formatQuantity } from '../../common/text';
import { slantDistanceM } from '../../maths/geometry/position';
import { clamp, median } from '../../maths/statistics';
import { type Observation, fitPathLoss } from '../ranging/least-squares';
import { TYPICAL_EXPONENT } from './path-loss-faults';

const MAX_LOSS = 0.2;
const MIN_COMPLETED_SHARE = 0.9;
/** A take's standard deviation is unusual above both this and a multiple of the anchor's median. */
const MIN_UNUSUAL_SPREAD_DB = 3;
const UNUSUAL_SPREAD_FACTOR = 2.5;
/** Stands in for the median until an anchor has other takes. */
const DEFAULT_SPREAD_DB = 2;
/** Multipath alone moves a level by a few decibels from one point to the next. */
const MAX_DEVIATION_FROM_NEIGHBOURS_DB = 10;
const NEIGHBOUR_COUNT = 3;
/** An exponent that is fitted to the first few points is held within these bounds. */
const MIN_FITTED_EXPONENT = 1;
const MAX_FITTED_EXPONENT = 5;

/** The statistics of an anchor's link with some point other than the take's. */
interface OtherLink extends LinkStatistics {
  anchorId: string | null;
  point: Point;
}

interface Neighbour extends Observation {
  /** How far it is from the take's point. */
  separationM: number;
}

/** Null where a point has no position, or the two differ in floor or in their ranging group. */
function distanceBetweenM(a: Point, b: Point): number | null {
  if (a.distanceM !== null && b.distanceM !== null) {
    return a.groupId === b.groupId ? Math.abs(a.distanceM - b.distanceM) : null;
  }
  if (a.floorId !== null && b.floorId !== null && a.floorId !== b.floorId) return null;
  const from = positionOf(a);
  const to = positionOf(b);
  return from && to && slantDistanceM(from, to);
}

/** The level that the nearest measured points predict here, once path loss is allowed for. */
function levelFromNeighboursDbm(
  point: Point,
  otherLinks: OtherLink[],
  distanceFromAnchorM: (point: Point) => number | null,
): number | null {
  const neighbours: Neighbour[] = [];
  for (const other of otherLinks) {
    const separationM = distanceBetweenM(point, other.point);
    const distanceM = distanceFromAnchorM(other.point);
    if (separationM === null || !distanceM || other.meanDbm === null) continue;
    neighbours.push({ separationM, distanceM, levelDbm: other.meanDbm });
  }
  const pointDistanceM = distanceFromAnchorM(point);
  if (!pointDistanceM || neighbours.length < 2) return null;

  const fittedExponent = fitPathLoss(neighbours)?.exponent ?? TYPICAL_EXPONENT;
  const exponent = clamp(fittedExponent, MIN_FITTED_EXPONENT, MAX_FITTED_EXPONENT);
  const nearest = neighbours
    .sort((a, b) => a.separationM - b.separationM)
    .slice(0, NEIGHBOUR_COUNT);
  const predictionsDbm = nearest.map(
    ({ levelDbm, distanceM }) => levelDbm - 10 * exponent * Math.log10(pointDistanceM / distanceM),
  );
  return median(predictionsDbm);
}

function* receptionProblems(anchorName: string, link: Link, share: number): Generator<Problem> {
  const { packets, loss } = linkStatistics(link);
  // Where the anchors transmit, the board that listens is carried with the tag.
  const anchorTransmits = link.anchorEnd === 'sender';
  const disconnections = disconnectionsOf(link);
  const duration = formatDuration(Math.max(1, unpluggedMs(link) / 1000));
  if (disconnections.some(({ cause }) => cause === 'unreported')) {
    const advice =
      share >= MIN_COMPLETED_SHARE
        ? 'Retake if anything moved.'
        : 'Check its battery and that the gateway is within its reach, and retake.';
    const message = `No report came from ${anchorName} for ${duration}, which does not count as loss. ${advice}`;
    yield { kind: 'gap', message };
  } else if (disconnections.length > 0) {
    const whatHappened = anchorTransmits ? 'The board was unplugged' : `${anchorName} had no board`;
    const advice =
      share >= MIN_COMPLETED_SHARE ? 'Retake if anything moved.' : 'Check its cable and retake.';
    const message = `${whatHappened} for ${duration}, which does not count as loss. ${advice}`;
    yield { kind: 'gap', message };
  }
  const hasListened = loss !== null || disconnections.length === 0;
  if (hasListened && packets + link.tally.implausible === 0) {
    const message = anchorTransmits
      ? `${anchorName} was not heard. If it should be in range, check that it transmits on this channel, and retake.`
      : `${anchorName} heard nothing. If it should be in range, check the tag and the channel, and retake.`;
    yield { kind: 'not-heard', message };
  } else if (loss !== null && loss > MAX_LOSS) {
    const message = `${anchorName} lost ${formatPercent(loss)} of the packets. Check the antennas and for interference, and retake.`;
    yield { kind: 'heavy-loss', message };
  }
  if (link.gaps.length > disconnections.length) {
    const message = `${anchorName}’s port dropped some bytes, and the gap is marked. Retake if the loss matters.`;
    yield { kind: 'gap', message };
  }
  if (link.tally.implausible > 0) {
    const message = `${anchorName} gave ${formatCount(link.tally.implausible, 'implausible level')}, kept out of the average. Check its level offset.`;
    yield { kind: 'implausible-levels', message };
  }
}

function* levelProblems(
  anchorName: string,
  { meanDbm, spreadDb }: LinkStatistics,
  medianSpreadDb: number,
  expectedDbm: number | null,
): Generator<Problem> {
  const maxSpreadDb = Math.max(MIN_UNUSUAL_SPREAD_DB, UNUSUAL_SPREAD_FACTOR * medianSpreadDb);
  if (spreadDb !== null && spreadDb > maxSpreadDb) {
    const message = `${anchorName}’s level varied by ${formatQuantity(spreadDb, 1, 'dB')}, which is unusual. Keep people still and retake.`;
    yield { kind: 'unusual-spread', message };
  }
  if (meanDbm === null || expectedDbm === null) return;
  const deviationDb = Math.abs(meanDbm - expectedDbm);
  if (deviationDb > MAX_DEVIATION_FROM_NEIGHBOURS_DB) {
    const direction = meanDbm > expectedDbm ? 'above' : 'below';
    const message = `${anchorName} is ${formatQuantity(deviationDb, 0, 'dB')} ${direction} what the neighbouring points suggest. Check the tag’s place and antenna, and retake.`;
    yield { kind: 'odd-level', message };
  }
}

function* lengthProblems({ capture }: Campaign, parts: Recording[]): Generator<Problem> {
  const { source, durationMs, links } = parts.at(-1)!;
  const wasCaptured = source === 'serial' || source === 'simulated';
  if (durationMs === null || !wasCaptured) return;
  const share = max(links, ({ anchorId }) => completedShare(capture, parts, anchorId)) ?? 0;
  if (share >= MIN_COMPLETED_SHARE) return;
  const message = `The take ended early, at ${formatPercent(share)} of its planned length. Retake unless that is enough.`;
  yield { kind: 'short-take', message };
}

/** Judges the whole of a take, given its last part. */
export function checkTake(campaign: Campaign, recordings: Recording[], take: Recording): Problem[] {
  const points = byId(pointsWithHeights(campaign));
  const point = points.get(take.pointId ?? '');
  if (!point) return [];
  const anchors = byId(campaign.anchors);
  const linksElsewhere = recordings.flatMap((other): OtherLink[] => {
    const otherPoint = points.get(other.pointId ?? '');
    const isAlike = other.enabled && conditionOf(other) === conditionOf(take);
    if (!isAlike || !otherPoint?.enabled || otherPoint === point) return [];
    return wholeTake([other]).links.map((link) => ({
      ...linkStatistics(link),
      anchorId: link.anchorId,
      point: otherPoint,
    }));
  });
  const otherLinksByAnchor = groupBy(linksElsewhere, ({ anchorId }) => anchorId);

  const parts = partsOf(take, recordings);
  const problems = [...lengthProblems(campaign, parts)];
  const { links } = wholeTake(parts);
  const isAnyHeard = links.some(({ tally }) => tally.arrived > 0);
  for (const link of links) {
    const anchor = anchors.get(link.anchorId ?? '');
    // Most of a building's own transmitters are out of range of any one point.
    const isFarAway =
      anchor?.xM === null && link.anchorEnd === 'sender' && link.tally.arrived === 0;
    if (!anchor || (isFarAway && isAnyHeard)) continue;
    const otherLinks = otherLinksByAnchor.get(anchor.id) ?? [];
    const medianSpreadDb =
      median(compact(otherLinks.map(({ spreadDb }) => spreadDb))) ?? DEFAULT_SPREAD_DB;
    const expectedDbm = levelFromNeighboursDbm(point, otherLinks, (anyPoint) =>
      linkDistanceM(campaign.kind, anyPoint, anchor),
    );
    problems.push(
      ...receptionProblems(anchor.name, link, completedShare(campaign.capture, parts, anchor.id)),
      ...levelProblems(anchor.name, linkStatistics(link), medianSpreadDb, expectedDbm),
    );
  }
  return problems;
}
