// The table of models that turn a level into a range.
import { type Radio, MIN_EXPONENT } from '../../campaign/campaign';
import { type TakeLinkData, levelHistogram, pooledLevel } from '../../campaign/levels';
import { packetsSent } from '../../campaign/tally';
import { compact } from '../../common/collections';
import { type Outcome, fail, succeed } from '../../common/outcome';
import { extent, sum } from '../../maths/statistics';
import { correctForLoss, fitCensored } from './censored-fit';
import { type Observation, type PathLossFit, fitPathLoss } from './least-squares';
import { type OneSlope, channelFrequencyHz, freeSpace, rangeM } from './propagation';
import { fitQuadratic, quadraticRangeM } from './quadratic';
import { meanExponent, measuredReferenceDbm } from './thesis-steps';

export interface MeasuredPoint {
  pointId: string;
  distanceM: number;
  parts: TakeLinkData[];
}

/** What a model may learn from. */
export interface TrainingData {
  points: MeasuredPoint[];
  radio: Radio;
}

/** Gives the function that turns one take's levels into ranges. */
export type RangeEstimator = (part: TakeLinkData) => (levelDbm: number) => number;

export interface RangeModel {
  name: string;
  explanation: string;
  /** Set where the point at 1 m gives the reference level, and so is right by definition. */
  measuresReference?: boolean;
  fit(lesson: TrainingData): Outcome<RangeEstimator>;
}

const ONE_DISTANCE = fail(
  'one-distance',
  'Levels at one distance give no slope. Measure at least one more distance.',
);
const NO_DECAY = fail(
  'no-decay',
  'The level does not fall with distance, so it gives no range. Check the distances in Set up.',
);
const NO_RADIO = fail(
  'radio-unknown',
  'Free space needs the transmit power and a channel from 11 to 26. Enter them in Set up.',
);
const NO_LOSS = fail(
  'no-loss',
  'No packet is known to be lost at the receiver’s floor, so least squares stands.',
);
const FEW_LEVELS = fail(
  'few-levels',
  'A quadratic needs three different levels. Measure more distances.',
);

export function observationsOf(points: MeasuredPoint[]): Observation[] {
  return points.flatMap(({ distanceM, parts }) => {
    const level = pooledLevel(parts, null);
    return level.count > 0 ? [{ distanceM, levelDbm: level.mean }] : [];
  });
}

export function referenceOf(
  observations: Observation[],
): { levelDbm: number; source: 'measured' | 'fitted' } | null {
  const levelDbm = measuredReferenceDbm(observations);
  if (levelDbm !== null) return { levelDbm, source: 'measured' };
  const fit = fitPathLoss(observations);
  return fit && { levelDbm: fit.referenceDbm, source: 'fitted' };
}

/** Half a step under the weakest level heard, since radios round to whole decibels. */
function floorDbmOf(points: MeasuredPoint[]): number {
  const parts = points.flatMap((point) => point.parts);
  const weakest = parts.map((part) => extent(levelHistogram(part).keys())[0]);
  return extent(weakest)[0] - 0.5;
}

export function censoredFitOf({ points }: TrainingData): Outcome<PathLossFit> {
  const lossy = points.map(({ distanceM, parts }) => {
    const lost = compact(
      parts.map(({ link }) =>
        packetsSent(link) === null ? null : packetsSent(link)! - link.tally.arrived,
      ),
    );
    return {
      distanceM,
      heard: pooledLevel(parts, null),
      lost: lost.length === parts.length ? sum(lost) : null,
    };
  });
  const corrected = correctForLoss(lossy, floorDbmOf(points));
  if (!corrected) return NO_LOSS;
  const fit = fitCensored(corrected);
  return fit ? succeed(fit) : ONE_DISTANCE;
}

function oneSlope(model: OneSlope | null): Outcome<RangeEstimator> {
  if (!model) return ONE_DISTANCE;
  return model.exponent < MIN_EXPONENT
    ? NO_DECAY
    : succeed(() => (levelDbm) => rangeM(model, levelDbm));
}

function asInThesis(
  { points }: TrainingData,
  exponentOf: typeof meanExponent,
): Outcome<RangeEstimator> {
  const observations = observationsOf(points);
  const referenceDbm = referenceOf(observations)?.levelDbm ?? null;
  const exponent = referenceDbm === null ? null : exponentOf(referenceDbm, observations);
  return oneSlope(exponent === null ? null : { referenceDbm: referenceDbm!, exponent });
}

/** Free space for one take, whose own channel and power come before the campaign's. */
function freeSpaceOf({ take }: TakeLinkData, radio: Radio): OneSlope | null {
  const frequencyHz = channelFrequencyHz(take.channel ?? radio.channel);
  const powerDbm = take.powerDbm ?? radio.powerDbm;
  if (frequencyHz === null || powerDbm === null) return null;
  return freeSpace(powerDbm + radio.tagGainDbi + radio.anchorGainDbi, frequencyHz);
}

const MODELS = {
  'mean-exponent': {
    name: 'One Slope, mean exponent',
    explanation:
      'The thesis’s model: the level measured at 1 m, and the mean of each point’s exponent.',
    measuresReference: true,
    fit: (lesson) => asInThesis(lesson, meanExponent),
  },
  'exponent-2': {
    name: 'One Slope, γ = 2',
    explanation: 'The level measured at 1 m, and the exponent of free space.',
    measuresReference: true,
    fit: (lesson) => asInThesis(lesson, () => 2),
  },
  'free-space': {
    name: 'Free space',
    explanation: 'Friis’s equation, from the transmit power and the channel alone.',
    fit({ points, radio }) {
      const isKnown = points.every(
        ({ parts }) =>
          pooledLevel(parts, null).count === 0 || parts.every((part) => freeSpaceOf(part, radio)),
      );
      if (!isKnown) return NO_RADIO;
      return succeed((part) => {
        const model = freeSpaceOf(part, radio)!;
        return (levelDbm) => rangeM(model, levelDbm);
      });
    },
  },
  'least-squares': {
    name: 'One Slope, least squares',
    explanation: 'The straight line through level against log distance.',
    fit: ({ points }) => oneSlope(fitPathLoss(observationsOf(points))),
  },
  censored: {
    name: 'One Slope, censored',
    explanation:
      'Allows for the packets lost below the receiver’s floor. It gives the true exponent, but may range no better, since levels at the floor still read too strong.',
    fit(lesson) {
      const fit = censoredFitOf(lesson);
      return fit.ok ? oneSlope(fit.value) : fit;
    },
  },
  quadratic: {
    name: 'Quadratic',
    explanation: 'Range as a second-degree polynomial of the level (Zhang et al.).',
    fit({ points }) {
      const quadratic = fitQuadratic(observationsOf(points));
      return quadratic
        ? succeed(() => (levelDbm) => quadraticRangeM(quadratic, levelDbm))
        : FEW_LEVELS;
    },
  },
} satisfies Record<string, RangeModel>;

export type RangeModelId = keyof typeof MODELS;
export const RANGE_MODELS: Record<RangeModelId, RangeModel> = MODELS;
