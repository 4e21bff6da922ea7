import type { Radio } from '../campaign/campaign';
import { known } from '../collections';
import { type Outcome, succeed } from '../outcome';
import { type Moments, deviation, mean, momentsOf, pool } from '../statistics';
import { type LinkPart, isSummarised, levelOf, packetLevelsDbm } from './levels';
import { type OneSlope, channelFrequencyHz, freeSpace, rangeM } from './propagation';

export interface RangeRow {
  pointId: string;
  distanceM: number;
  meanM: number;
  /** Null where only a mean level is known. */
  spreadM: number | null;
  /** Mean range less true distance. */
  errorM: number;
  /** False for the point that One Slope takes its reference from, which is right by definition. */
  scored: boolean;
}

export interface RangeTable {
  rows: RangeRow[];
  /** The mean of the absolute errors. */
  errorM: number | null;
}

export interface MeasuredPoint {
  pointId: string;
  distanceM: number;
  parts: LinkPart[];
}

/** Free space for one take, whose own channel and power come before the campaign's. */
export function freeSpaceOf({ take }: LinkPart, radio: Radio): OneSlope | null {
  const frequencyHz = channelFrequencyHz(take.channel ?? radio.channel);
  const powerDbm = take.powerDbm ?? radio.powerDbm;
  if (frequencyHz === null || powerDbm === null) return null;
  return freeSpace(powerDbm + radio.tagGainDbi + radio.anchorGainDbi, frequencyHz);
}

function* packetRangesM(part: LinkPart, model: OneSlope): Generator<number> {
  for (const levelDbm of packetLevelsDbm(part)) yield rangeM(model, levelDbm);
}

/** As in the thesis, each packet becomes a range first, and the ranges are then averaged. */
function rangesOf(part: LinkPart, model: OneSlope): Moments {
  if (!isSummarised(part)) return momentsOf(packetRangesM(part, model));
  const level = levelOf([part], null);
  return { ...level, mean: rangeM(model, level.mean) };
}

export function rangeTable(
  points: MeasuredPoint[],
  modelOf: (part: LinkPart) => OneSlope,
  isScored: (distanceM: number) => boolean,
): Outcome<RangeTable> {
  const rows = points.map(({ pointId, distanceM, parts }) => {
    const ranges = pool(parts.map((part) => rangesOf(part, modelOf(part))));
    return {
      pointId,
      distanceM,
      meanM: ranges.mean,
      spreadM: parts.some(isSummarised) ? null : deviation(ranges),
      errorM: ranges.mean - distanceM,
      scored: isScored(distanceM),
    };
  });
  const errorsM = known(rows.map((row) => (row.scored ? Math.abs(row.errorM) : null)));
  return succeed({ rows, errorM: mean(errorsM) });
}
