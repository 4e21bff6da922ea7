import { type Campaign, type Group, MIN_EXPONENT, groupLabel } from '../campaign/campaign';
import type { CampaignData } from '../campaign/recording';
import { enabledAnchors } from '../campaign/steps';
import { lossOf } from '../campaign/tally';
import { type Outcome, fail } from '../outcome';
import { deviation } from '../statistics';
import { type LineFit, type Observation, fitLine } from './least-squares';
import { isSummarised, levelOf, linksByPoint } from './levels';
import { type MeasuredPoint, type RangeTable, freeSpaceOf, rangeTable } from './range-tables';
import { isNearOneMetre, meanExponent, measuredReferenceDbm, pointExponent } from './thesis-steps';

export type RangingModelId = 'exponent-2' | 'mean-exponent' | 'free-space';

export interface LevelRow {
  pointId: string;
  distanceM: number;
  packets: number;
  loss: number | null;
  /** Null where nothing was heard. */
  levelDbm: number | null;
  spreadDb: number | null;
  exponent: number | null;
}

export interface GroupRanging {
  groupId: string;
  name: string;
  levels: LevelRow[];
  reference: { levelDbm: number; source: 'measured' | 'fitted' } | null;
  meanExponent: number | null;
  fit: LineFit | null;
  models: Record<RangingModelId, Outcome<RangeTable>>;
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

function levelRow({ pointId, distanceM, parts }: MeasuredPoint): LevelRow {
  const level = levelOf(parts, null);
  return {
    pointId,
    distanceM,
    packets: level.count,
    loss: lossOf(parts.map(({ link }) => link)),
    levelDbm: level.count > 0 ? level.mean : null,
    spreadDb: parts.some(isSummarised) ? null : deviation(level),
    exponent: null,
  };
}

function observationOf({ distanceM, levelDbm }: LevelRow): Observation[] {
  return levelDbm === null ? [] : [{ distanceM, levelDbm }];
}

function referenceOf(observations: Observation[], fit: LineFit | null): GroupRanging['reference'] {
  const levelDbm = measuredReferenceDbm(observations);
  if (levelDbm !== null) return { levelDbm, source: 'measured' };
  return fit && { levelDbm: fit.referenceDbm, source: 'fitted' };
}

function analyseGroup(campaign: Campaign, group: Group, points: MeasuredPoint[]): GroupRanging {
  const rows = points.map(levelRow);
  const heard = points.filter((_, index) => rows[index]!.packets > 0);
  const observations = rows.flatMap(observationOf);
  const fit = fitLine(observations);
  const reference = referenceOf(observations, fit);
  const exponent = reference && meanExponent(reference.levelDbm, observations);

  const oneSlope = (slope: number | null): Outcome<RangeTable> => {
    if (!reference || slope === null) return ONE_DISTANCE;
    if (slope < MIN_EXPONENT) return NO_DECAY;
    const model = { referenceDbm: reference.levelDbm, exponent: slope };
    return rangeTable(
      heard,
      () => model,
      (distanceM) => !isNearOneMetre(distanceM),
    );
  };
  const radioIsKnown = heard.every(({ parts }) =>
    parts.every((p) => freeSpaceOf(p, campaign.radio)),
  );

  return {
    groupId: group.id,
    name: groupLabel(group),
    levels: rows.map((row) => {
      const [seen] = observationOf(row);
      return reference && seen
        ? { ...row, exponent: pointExponent(reference.levelDbm, seen) }
        : row;
    }),
    reference,
    meanExponent: exponent,
    fit,
    models: {
      'exponent-2': oneSlope(2),
      'mean-exponent': oneSlope(exponent),
      'free-space': radioIsKnown
        ? rangeTable(
            heard,
            (part) => freeSpaceOf(part, campaign.radio)!,
            () => true,
          )
        : NO_RADIO,
    },
  };
}

/** The thesis's outdoor analysis, for each group that has a measured point. */
export function analyseRanging(data: CampaignData): GroupRanging[] {
  const { campaign } = data;
  const links = linksByPoint(data);
  const anchors = enabledAnchors(campaign);
  return campaign.groups.flatMap((group) => {
    const points = campaign.points
      .flatMap(({ id, groupId, enabled, distanceM }) => {
        if (groupId !== group.id || !enabled || distanceM === null) return [];
        const parts = anchors.flatMap((anchor) => links.get(id)?.get(anchor.id) ?? []);
        return parts.length > 0 ? [{ pointId: id, distanceM, parts }] : [];
      })
      .sort((a, b) => a.distanceM - b.distanceM);
    return points.length > 0 ? [analyseGroup(campaign, group, points)] : [];
  });
}
