// Judges a take as soon as it ends, while measuring it again is still cheap.
import type { Anchor, Campaign, Point } from '../../campaign/campaign';
import { linkDistanceM, pointsWithHeights, positionOf } from '../../campaign/positions';
import type { Link, Recording } from '../../campaign/recording';
import { completedShare, interruptedTakesAt } from '../../campaign/resuming';
import { type LinkStatistics, linkStatistics } from '../../campaign/tally';
import { byId, compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatCount, formatDuration, formatPercent, formatQuantity } from '../../common/text';
import { slantDistanceM } from '../../maths/geometry/position';
import { median, sum } from '../../maths/statistics';
import { type Observation, fitPathLoss } from '../ranging/least-squares';

const HEAVY_LOSS = 0.2;
const SHORT_SHARE = 0.5;
/** A spread is unusual above both this and a multiple of the anchor's usual spread. */
const CALM_SPREAD_DB = 3;
const SPREAD_FACTOR = 2.5;
/** Stands in for the usual spread until an anchor has other takes. */
const FIRST_SPREAD_DB = 2;
/** Multipath alone moves a level by a few decibels from one place to the next. */
const FAR_FROM_NEIGHBOURS_DB = 10;
const NEIGHBOURS = 3;
const USUAL_EXPONENT = 2.5;

interface Earlier extends LinkStatistics {
  point: Point;
}

function separationM(a: Point, b: Point): number | null {
  if (a.distanceM !== null && b.distanceM !== null) {
    return a.groupId === b.groupId ? Math.abs(a.distanceM - b.distanceM) : null;
  }
  const [from, to] = [positionOf(a), positionOf(b)];
  return from && to && slantDistanceM(from, to);
}

/** What the nearest measured points predict here, once their distances are allowed for. */
function levelFromNeighbours(
  point: Point,
  earlier: Earlier[],
  distanceOf: (point: Point) => number | null,
): number | null {
  const distanceM = distanceOf(point);
  const others = earlier.flatMap((other): (Observation & { apartM: number })[] => {
    const [apartM, otherM] = [separationM(point, other.point), distanceOf(other.point)];
    if (apartM === null || !otherM || other.meanDbm === null) return [];
    return [{ apartM, distanceM: otherM, levelDbm: other.meanDbm }];
  });
  if (!distanceM || others.length < 2) return null;
  const exponent = Math.min(5, Math.max(1, fitPathLoss(others)?.exponent ?? USUAL_EXPONENT));
  const nearest = others.sort((a, b) => a.apartM - b.apartM).slice(0, NEIGHBOURS);
  return median(
    nearest.map((n) => n.levelDbm - 10 * exponent * Math.log10(distanceM / n.distanceM)),
  );
}

function* receptionProblems(name: string, link: Link): Generator<Problem> {
  const { packets, loss } = linkStatistics(link);
  const isWalking = link.anchorEnd === 'sender';
  const unplugged = link.gaps.filter(({ cause }) => cause === 'disconnected');
  if (unplugged.length > 0) {
    const gapS = sum(unplugged.map(({ startMs, endMs }) => endMs - startMs)) / 1000;
    const who = isWalking ? 'The board was unplugged' : `${name} had no board`;
    const message = `${who} for ${formatDuration(Math.max(1, gapS))}. Check its cable and retake.`;
    yield { kind: 'gap', message };
  } else if (packets + link.tally.implausible === 0) {
    const message = isWalking
      ? `${name} was not heard. If it should be in range, check that it transmits on this channel, and retake.`
      : `${name} heard nothing. If it should be in range, check the tag and the channel, and retake.`;
    yield { kind: 'not-heard', message };
  } else if (loss !== null && loss > HEAVY_LOSS) {
    const message = `${name} lost ${formatPercent(loss)} of the packets. Check the antennas and for interference, and retake.`;
    yield { kind: 'heavy-loss', message };
  }
  if (link.gaps.length > unplugged.length) {
    const message = `${name}’s port dropped some bytes, and the gap is marked. Retake if the loss matters.`;
    yield { kind: 'gap', message };
  }
  if (link.tally.implausible > 0) {
    const message = `${name} gave ${formatCount(link.tally.implausible, 'implausible level')}, kept out of the average. Check its level offset.`;
    yield { kind: 'implausible-levels', message };
  }
}

function* levelProblems(
  name: string,
  { meanDbm, spreadDb }: LinkStatistics,
  usualSpreadDb: number,
  expectedDbm: number | null,
): Generator<Problem> {
  if (spreadDb !== null && spreadDb > Math.max(CALM_SPREAD_DB, SPREAD_FACTOR * usualSpreadDb)) {
    const message = `${name}’s level varied by ${formatQuantity(spreadDb, 1, 'dB')}, which is unusual. Keep people still and retake.`;
    yield { kind: 'unusual-spread', message };
  }
  if (meanDbm === null || expectedDbm === null) return;
  if (Math.abs(meanDbm - expectedDbm) > FAR_FROM_NEIGHBOURS_DB) {
    const gap = formatQuantity(Math.abs(meanDbm - expectedDbm), 0, 'dB');
    const message = `${name} is ${gap} ${meanDbm > expectedDbm ? 'above' : 'below'} what the neighbouring points suggest. Check the tag’s place and antenna, and retake.`;
    yield { kind: 'odd-level', message };
  }
}

function* lengthProblems(
  { capture }: Campaign,
  recordings: Recording[],
  take: Recording,
): Generator<Problem> {
  if (take.durationMs === null || !['serial', 'simulated'].includes(take.source)) return;
  const step = { pointId: take.pointId!, anchorId: take.links[0]?.anchorId ?? null };
  const parts = interruptedTakesAt(
    step,
    recordings.filter(({ number }) => number < take.number),
  );
  const share = completedShare(capture, [take, ...parts]);
  if (share >= SHORT_SHARE) return;
  const message = `The take ended early, at ${formatPercent(share)} of its planned length. Retake unless that is enough.`;
  yield { kind: 'short-take', message };
}

export function checkTake(campaign: Campaign, recordings: Recording[], take: Recording): Problem[] {
  const points = byId(pointsWithHeights(campaign));
  const point = points.get(take.pointId ?? '');
  if (!point) return [];
  const earlierAt = (anchor: Anchor): Earlier[] =>
    recordings.flatMap(({ enabled, pointId, links }) => {
      const other = points.get(pointId ?? '');
      if (!enabled || !other?.enabled || other === point) return [];
      const own = links.filter((link) => link.anchorId === anchor.id);
      return own.map((link) => ({ ...linkStatistics(link), point: other }));
    });

  const ofLinks = take.links.flatMap((link) => {
    const anchor = campaign.anchors.find(({ id }) => id === link.anchorId);
    if (!anchor) return [];
    const earlier = earlierAt(anchor);
    const usualSpreadDb =
      median(compact(earlier.map((other) => other.spreadDb))) ?? FIRST_SPREAD_DB;
    const expectedDbm = levelFromNeighbours(point, earlier, (at) =>
      linkDistanceM(campaign.kind, at, anchor),
    );
    return [
      ...receptionProblems(anchor.name, link),
      ...levelProblems(anchor.name, linkStatistics(link), usualSpreadDb, expectedDbm),
    ];
  });
  return [...lengthProblems(campaign, recordings, take), ...ofLinks];
}
