// Finds levels that are clipped at the receiver's floor or ceiling, for campaigns of either kind.
import type { Campaign } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import type { Problem } from '../../common/outcome';
import { formatCount, formatQuantity } from '../../common/text';
import { extent, median } from '../../maths/statistics';
import type { Observation } from '../ranging/least-squares';

/** Levels this close are equal. */
const TIE_DB = 0.02;
/** The width of a cluster of clipped levels. */
const CLUSTER_WIDTH_DB = 0.5;
/** The width of the band beside a cluster, which shows how dense unclipped levels are. */
const COMPARISON_BAND_DB = 5;
const MIN_CLUSTER_SIZE = 3;
const MIN_CLUSTER_SHARE = 0.02;
/** A cluster's furthest point must be this many times as far away as its nearest. */
const MIN_DISTANCE_RATIO = 1.3;

/** Levels within this of the weakest count as weak, and the others as strong. */
const WEAK_BAND_DB = 3;
export const MIN_WEAK_LOSS = 0.3;
const MAX_STRONG_LOSS = 0.15;
const MIN_LOSSY_OBSERVATIONS = 2;

export interface ObservationWithLoss extends Observation {
  /** The share of packets lost, where that is known. */
  loss: number | null;
}

/**
 * How many levels cluster at one end of the scale although their distances clearly differ, or zero.
 * A cluster lies within half a decibel, or at the very same level where other levels seldom repeat.
 */
function clusterSizeAt(observations: Observation[], limitDbm: number): number {
  const within = (widthDb: number): Observation[] =>
    observations.filter(({ levelDbm }) => Math.abs(levelDbm - limitDbm) <= widthDb);
  const isCluster = (members: Observation[], expectedSize: number): boolean => {
    const minSize = Math.max(
      MIN_CLUSTER_SIZE,
      MIN_CLUSTER_SHARE * observations.length,
      2 * expectedSize + 2,
    );
    if (members.length < minSize || members.length === observations.length) return false;
    const [nearestM, furthestM] = extent(members.map(({ distanceM }) => distanceM));
    return furthestM > MIN_DISTANCE_RATIO * nearestM;
  };

  const band = within(CLUSTER_WIDTH_DB + COMPARISON_BAND_DB);
  const nearLimit = within(CLUSTER_WIDTH_DB);
  const levelsPerDb = (band.length - nearLimit.length) / COMPARISON_BAND_DB;
  if (isCluster(nearLimit, levelsPerDb)) return nearLimit.length;

  const atLimit = within(TIE_DB);
  const distinctLevels = new Set(band.map(({ levelDbm }) => Math.round(levelDbm / TIE_DB)));
  const repeatsPerLevel = band.length / distinctLevels.size;
  return isCluster(atLimit, repeatsPerLevel) ? atLimit.length : 0;
}

/** How many weak observations lose many packets while the strong ones lose few, or zero. */
function lossyCountAtFloor(observations: ObservationWithLoss[], weakestDbm: number): number {
  const weak = observations.filter(({ levelDbm }) => levelDbm < weakestDbm + WEAK_BAND_DB);
  const strong = observations.filter(({ levelDbm }) => levelDbm >= weakestDbm + WEAK_BAND_DB);
  const strongLoss = median(compact(strong.map(({ loss }) => loss)));
  if (strongLoss === null || strongLoss >= MAX_STRONG_LOSS) return 0;
  const lossyCount = weak.filter(({ loss }) => loss !== null && loss > MIN_WEAK_LOSS).length;
  return lossyCount >= MIN_LOSSY_OBSERVATIONS ? lossyCount : 0;
}

/** `inGroup` names the data, as in " in height 0 m", where a campaign has several groups. */
export function* clippingFaults(
  observations: ObservationWithLoss[],
  campaignKind: Campaign['kind'],
  inGroup = '',
): Generator<Problem> {
  const [weakestDbm, strongestDbm] = extent(observations.map(({ levelDbm }) => levelDbm));

  const lossyCount = lossyCountAtFloor(observations, weakestDbm);
  const floorCount = lossyCount > 0 ? lossyCount : clusterSizeAt(observations, weakestDbm);
  if (floorCount > 0) {
    const hasCensoredFit = lossyCount > 0 && campaignKind === 'ranging';
    const otherRemedy = hasCensoredFit ? 'quote the censored fit' : 'switch those points off';
    const message = `${formatCount(floorCount, 'level')}${inGroup} lie at about ${formatQuantity(weakestDbm, 0, 'dBm')}, which looks like the receiver’s floor, so far points seem nearer than they are. Raise the transmit power, or ${otherRemedy}.`;
    yield { kind: 'floor-levels', message };
  }

  const ceilingCount = clusterSizeAt(observations, strongestDbm);
  if (ceilingCount > 0) {
    const message = `${formatCount(ceilingCount, 'level')}${inGroup} lie at ${formatQuantity(strongestDbm, 0, 'dBm')} whatever their distance, which looks like the receiver’s ceiling. Lower the transmit power, or switch those points off.`;
    yield { kind: 'ceiling-levels', message };
  }
}
