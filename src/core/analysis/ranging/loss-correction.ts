// The first stage of the censored fit. Packets below the receiver's floor are lost, so the mean of
// those that arrive is too strong. This estimates what each point's mean would be without a floor.
import { compact } from '../../common/collections';
import { normalCdf } from '../../maths/numerics/distributions';
import { nelderMead } from '../../maths/numerics/nelder-mead';
import { type Moments, mean, median, standardDeviation } from '../../maths/statistics';
import type { Observation } from './least-squares';

export interface LossyPoint {
  distanceM: number;
  /** The levels of the packets that arrived. */
  received: Moments;
  /** Null where it is not known how many packets were sent. */
  lostCount: number | null;
}

/** A point that was not heard, so that only an upper bound on its level is known. */
export interface CensoredObservation {
  distanceM: number;
  belowDbm: number;
}

export interface LossCorrectedLevels {
  heard: Observation[];
  unheard: CensoredObservation[];
}

/** Why packets are lost. */
interface LossModel {
  floorDbm: number;
  /** The standard deviation of the packets' levels at one point. */
  packetSigmaDb: number;
  /** The share of packets that is lost whatever their level. */
  backgroundLoss: number;
}

/** Assumed where no point's packets show any spread. */
const DEFAULT_PACKET_SIGMA_DB = 2;
const MIN_PACKET_SIGMA_DB = 0.3;
/** A point this many standard deviations above the floor loses nothing to it. */
const CLEAR_OF_FLOOR_SIGMAS = 3;
/** A point is not heard at all from about this many standard deviations below the floor. */
const UNHEARD_BELOW_FLOOR_SIGMAS = 2.5;
/** The chance of hearing nothing at any level, so that one dead battery cannot bend the line. */
export const MIN_LOSS_PROBABILITY = 0.001;

/** The maximum-likelihood mean of all packets sent, for normal levels censored at the floor. */
function uncensoredMeanDbm(
  { received, lostCount }: LossyPoint,
  { floorDbm, packetSigmaDb, backgroundLoss }: LossModel,
): number {
  if (!lostCount) return received.mean;
  const negativeLogLikelihood = (parameters: number[]): number => {
    const levelDbm = parameters[0]!;
    const shareBelowFloor = normalCdf((floorDbm - levelDbm) / packetSigmaDb);
    const lossProbability = backgroundLoss + (1 - backgroundLoss) * shareBelowFloor;
    const zScore = (received.mean - levelDbm) / packetSigmaDb;
    return (received.count * zScore ** 2) / 2 - lostCount * Math.log(lossProbability);
  };
  return nelderMead(negativeLogLikelihood, [received.mean], packetSigmaDb)[0]!;
}

function medianPacketSigmaDb(points: LossyPoint[]): number | null {
  const varying = points.filter(({ received }) => received.squares > 0);
  return median(compact(varying.map(({ received }) => standardDeviation(received))));
}

function lossRateOf({ received, lostCount }: LossyPoint): number | null {
  return lostCount === null ? null : lostCount / (lostCount + received.count);
}

/**
 * Some point is always the weakest, so a floor shows only in loss that is well above the
 * background: by three standard deviations of a Poisson count, and one packet more.
 */
function hasExcessLoss({ received, lostCount }: LossyPoint, backgroundLoss: number): boolean {
  if (lostCount === null) return false;
  const expectedCount = backgroundLoss * (received.count + lostCount);
  return lostCount > expectedCount + 3 * Math.sqrt(expectedCount) + 1;
}

/** Null where no packet was lost to the floor, as far as the readings show. */
export function correctForLoss(points: LossyPoint[], floorDbm: number): LossCorrectedLevels | null {
  const heard = points.filter(({ received }) => received.count > 0);
  // A point that lost nothing either had no board listening, and says nothing of its level.
  const unheard = points.filter(
    ({ received, lostCount }) => received.count === 0 && lostCount !== 0,
  );

  // The floor narrows the spread of the points near it, so the model comes from those clear of it.
  const roughSigmaDb = medianPacketSigmaDb(heard) ?? DEFAULT_PACKET_SIGMA_DB;
  const isClearOfFloor = ({ received }: LossyPoint): boolean =>
    received.mean > floorDbm + CLEAR_OF_FLOOR_SIGMAS * roughSigmaDb;
  const clearOfFloor = heard.filter(isClearOfFloor);
  const packetSigmaDb = Math.max(
    MIN_PACKET_SIGMA_DB,
    medianPacketSigmaDb(clearOfFloor) ?? roughSigmaDb,
  );
  const backgroundLoss = Math.max(
    MIN_LOSS_PROBABILITY,
    mean(compact(clearOfFloor.map(lossRateOf))) ?? 0,
  );

  const showsFloor =
    unheard.length > 0 ||
    heard.some((point) => !isClearOfFloor(point) && hasExcessLoss(point, backgroundLoss));
  if (!showsFloor) return null;

  const lossModel = { floorDbm, packetSigmaDb, backgroundLoss };
  const belowDbm = floorDbm - UNHEARD_BELOW_FLOOR_SIGMAS * packetSigmaDb;
  return {
    heard: heard.map((point) => ({
      distanceM: point.distanceM,
      levelDbm: uncensoredMeanDbm(point, lossModel),
    })),
    unheard: unheard.map(({ distanceM }) => ({ distanceM, belowDbm })),
  };
}
