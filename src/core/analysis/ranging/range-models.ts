// The table of models that turn a level into a range.
import { min } from 'd3-array';
import {
  type AnalysisSettings,
  type Campaign,
  type Radio,
  MIN_EXPONENT,
} from '../../campaign/campaign';
import { type TakeLinkData, levelHistogram, pooledLevel } from '../../campaign/levels';
import type { Link } from '../../campaign/recording';
import { packetsSent } from '../../campaign/tally';
import { isThesisExample } from '../../campaign/templates';
import { compact } from '../../common/collections';
import { type Outcome, fail, succeed } from '../../common/outcome';
import { sum } from '../../maths/statistics';
import { fitCensored } from './censored-fit';
import { type Observation, type PathLossFit, fitPathLoss } from './least-squares';
import { type LossyPoint, correctForLoss } from './loss-correction';
import { type OneSlope, channelFrequencyHz, freeSpace, rangeM } from './propagation';
import { fitQuadratic, quadraticRangeM } from './quadratic';
import { meanExponent, measuredReferenceDbm } from './thesis-steps';
import { crossoverM, fitTwoRay, twoRayRangeM } from './two-ray';

export interface MeasuredPoint {
  pointId: string;
  distanceM: number;
  /** The point's links with every anchor in use, from all its takes. */
  takeLinks: TakeLinkData[];
  /** The chosen statistic of their packets; null where none was heard. */
  levelDbm: number | null;
  /** The heights of the two radios above the ground, where they are known. */
  heightsM: [tag: number, anchor: number] | null;
}

/** The level at 1 m. */
export interface ReferenceLevel {
  levelDbm: number;
  source: 'measured' | 'fitted';
}

/** What a model is fitted to. */
export interface TrainingData {
  points: MeasuredPoint[];
  radio: Radio;
  statistic: AnalysisSettings['statistic'];
}

/** Gives the function that turns one take's levels into ranges. */
export type RangeEstimator = (takeLink: TakeLinkData) => (levelDbm: number) => number;

export interface RangeModel {
  name: string;
  explanation: string;
  /** Set where the point at 1 m gives the reference level, and so is right by definition. */
  measuresReference?: boolean;
  /** Set for the models whose errors the thesis published. */
  isInThesis?: boolean;
  fit(training: TrainingData): Outcome<RangeEstimator>;
}

const ONE_DISTANCE = fail(
  'one-distance',
  'Levels at one distance give no slope. Measure at least one more distance.',
);
const NO_DECAY = fail(
  'no-decay',
  'The level does not fall with distance, so it gives no range. Check the distances in Set up.',
);
const RADIO_UNKNOWN = fail(
  'radio-unknown',
  'Free space needs the transmit power, and the frequency or a channel from 11 to 26. Enter them in Set up.',
);
const HEIGHTS_UNKNOWN = fail(
  'radio-unknown',
  'The two-ray model needs one height for the group, and the frequency or a channel from 11 to 26. Enter them in Set up.',
);
const NO_LOSS = fail(
  'no-loss',
  'No packet is known to be lost at the receiver’s floor, so least squares stands.',
);
const TOO_FEW_LEVELS = fail(
  'few-levels',
  'A quadratic needs three different levels. Measure more distances.',
);

/** The level of each point that was heard. */
export function observationsOf(points: MeasuredPoint[]): Observation[] {
  return points.flatMap(({ distanceM, levelDbm }) =>
    levelDbm === null ? [] : { distanceM, levelDbm },
  );
}

/** Measured where a point lies near 1 m, and otherwise fitted by least squares. */
export function referenceOf(observations: Observation[]): ReferenceLevel | null {
  const levelDbm = measuredReferenceDbm(observations);
  if (levelDbm !== null) return { levelDbm, source: 'measured' };
  const fit = fitPathLoss(observations);
  return fit && { levelDbm: fit.referenceDbm, source: 'fitted' };
}

/** Half a decibel under the weakest level heard, since radios round to whole decibels. */
function receiverFloorDbm(points: MeasuredPoint[]): number {
  const takeLinks = points.flatMap((point) => point.takeLinks);
  const weakestDbm = min(takeLinks, (takeLink) => min(levelHistogram(takeLink).keys())) ?? Infinity;
  return weakestDbm - 0.5;
}

function packetsLost(link: Link): number | null {
  const sentCount = packetsSent(link);
  return sentCount === null ? null : sentCount - link.tally.arrived;
}

function lossyPointOf({ distanceM, takeLinks }: MeasuredPoint): LossyPoint {
  const lostCounts = takeLinks.map(({ link }) => packetsLost(link));
  return {
    distanceM,
    received: pooledLevel(takeLinks, null),
    lostCount: lostCounts.includes(null) ? null : sum(compact(lostCounts)),
  };
}

export function censoredFitOf({ points }: TrainingData): Outcome<PathLossFit> {
  const corrected = correctForLoss(points.map(lossyPointOf), receiverFloorDbm(points));
  if (!corrected) return NO_LOSS;
  const fit = fitCensored(corrected);
  return fit ? succeed(fit) : ONE_DISTANCE;
}

function oneSlopeEstimator(model: OneSlope | null): Outcome<RangeEstimator> {
  if (!model) return ONE_DISTANCE;
  if (model.exponent < MIN_EXPONENT) return NO_DECAY;
  return succeed(() => (levelDbm) => rangeM(model, levelDbm));
}

/** One Slope through the reference level, with whichever exponent `exponentOf` gives. */
function fitAsInThesis(
  { points }: TrainingData,
  exponentOf: typeof meanExponent,
): Outcome<RangeEstimator> {
  const observations = observationsOf(points);
  const reference = referenceOf(observations);
  if (!reference) return ONE_DISTANCE;
  const exponent = exponentOf(reference.levelDbm, observations);
  if (exponent === null) return ONE_DISTANCE;
  return oneSlopeEstimator({ referenceDbm: reference.levelDbm, exponent });
}

/** A stated frequency holds for all. Otherwise the channel is taken as one of IEEE 802.15.4. */
function frequencyHzOf({ take, link }: TakeLinkData, radio: Radio): number | null {
  if (radio.frequencyMHz !== null) return radio.frequencyMHz * 1e6;
  return channelFrequencyHz(link.channel ?? take.channel ?? radio.channel);
}

/** The free-space model for one take, whose own power comes before the campaign's. */
function freeSpaceOf(takeLink: TakeLinkData, radio: Radio): OneSlope | null {
  const frequencyHz = frequencyHzOf(takeLink, radio);
  const powerDbm = takeLink.take.powerDbm ?? radio.powerDbm;
  if (frequencyHz === null || powerDbm === null) return null;
  return freeSpace(powerDbm + radio.tagGainDbi + radio.anchorGainDbi, frequencyHz);
}

const MODELS = {
  'mean-exponent': {
    name: 'One Slope, mean exponent',
    explanation:
      'The thesis’s model: the level measured at 1 m, and the mean of each point’s exponent.',
    measuresReference: true,
    isInThesis: true,
    fit: (training) => fitAsInThesis(training, meanExponent),
  },
  'exponent-2': {
    name: 'One Slope, γ = 2',
    explanation: 'The level measured at 1 m, and the exponent of free space.',
    measuresReference: true,
    isInThesis: true,
    fit: (training) => fitAsInThesis(training, () => 2),
  },
  'free-space': {
    name: 'Free space',
    explanation: 'Friis’s equation, from the transmit power and the frequency alone.',
    isInThesis: true,
    fit({ points, radio }) {
      const isRadioKnown = points.every(
        ({ takeLinks, levelDbm }) =>
          levelDbm === null || takeLinks.every((takeLink) => freeSpaceOf(takeLink, radio)),
      );
      if (!isRadioKnown) return RADIO_UNKNOWN;
      return succeed((takeLink) => {
        const model = freeSpaceOf(takeLink, radio)!;
        return (levelDbm) => rangeM(model, levelDbm);
      });
    },
  },
  'least-squares': {
    name: 'One Slope, least squares',
    explanation: 'The straight line through level against log distance.',
    fit: ({ points }) => oneSlopeEstimator(fitPathLoss(observationsOf(points))),
  },
  censored: {
    name: 'One Slope, censored',
    explanation:
      'Allows for the packets lost below the receiver’s floor. It gives the true exponent, but may range no better, since levels at the floor still read too strong.',
    fit(training) {
      const fit = censoredFitOf(training);
      return fit.ok ? oneSlopeEstimator(fit.value) : fit;
    },
  },
  'two-ray': {
    name: 'Two-ray ground',
    explanation:
      'Free space up to a distance that the two heights and the frequency give, and γ = 4 beyond it. Only the level is fitted.',
    fit({ points, radio }) {
      const heard = points.filter(({ levelDbm }) => levelDbm !== null);
      const [first] = heard;
      const isAlike = heard.every(({ heightsM }) => String(heightsM) === String(first!.heightsM));
      const frequencyHz = first && frequencyHzOf(first.takeLinks[0]!, radio);
      if (!first?.heightsM || !isAlike || !frequencyHz) return HEIGHTS_UNKNOWN;
      const model = fitTwoRay(observationsOf(heard), crossoverM(first.heightsM, frequencyHz));
      return succeed(() => (levelDbm) => twoRayRangeM(model, levelDbm));
    },
  },
  quadratic: {
    name: 'Quadratic',
    explanation: 'Range as a second-degree polynomial of the level (Zhang et al.).',
    fit({ points }) {
      const quadratic = fitQuadratic(observationsOf(points));
      return quadratic
        ? succeed(() => (levelDbm) => quadraticRangeM(quadratic, levelDbm))
        : TOO_FEW_LEVELS;
    },
  },
} satisfies Record<string, RangeModel>;

export type RangeModelId = keyof typeof MODELS;
export const RANGE_MODELS: Record<RangeModelId, RangeModel> = MODELS;

/** The model that a ranging campaign's `method` names, or else the default. */
export function chosenModelId(campaign: Campaign): RangeModelId {
  const { method } = campaign.analysis;
  if (method !== null && Object.hasOwn(MODELS, method)) return method as RangeModelId;
  return isThesisExample(campaign) ? 'mean-exponent' : 'least-squares';
}
