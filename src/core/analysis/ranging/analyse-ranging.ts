import { type Campaign, type Group, enabledAnchors, groupLabel } from '../../campaign/campaign';
import { isSummarised, linksByPoint, pooledLevel } from '../../campaign/levels';
import type { CampaignData } from '../../campaign/recording';
import { lossRate } from '../../campaign/tally';
import type { Outcome } from '../../common/outcome';
import { standardDeviation } from '../../maths/statistics';
import { type PathLossFit, fitPathLoss } from './least-squares';
import { type Quadratic, fitQuadratic } from './quadratic';
import { type RangeErrors, rangeErrors } from './range-errors';
import {
  type MeasuredPoint,
  type RangeModelId,
  RANGE_MODELS,
  censoredFitOf,
  observationsOf,
  referenceOf,
} from './range-models';
import { meanExponent, pointExponent } from './thesis-steps';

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

export interface GroupRangingResult {
  groupId: string;
  name: string;
  levels: LevelRow[];
  reference: { levelDbm: number; source: 'measured' | 'fitted' } | null;
  meanExponent: number | null;
  fit: PathLossFit | null;
  censoredFit: Outcome<PathLossFit>;
  quadratic: Quadratic | null;
  models: Record<RangeModelId, Outcome<RangeErrors>>;
}

function levelRow(
  { pointId, distanceM, parts }: MeasuredPoint,
  referenceDbm: number | null,
): LevelRow {
  const level = pooledLevel(parts, null);
  const levelDbm = level.count > 0 ? level.mean : null;
  return {
    pointId,
    distanceM,
    packets: level.count,
    loss: lossRate(parts.map(({ link }) => link)),
    levelDbm,
    spreadDb: parts.some(isSummarised) ? null : standardDeviation(level),
    exponent:
      referenceDbm === null || levelDbm === null
        ? null
        : pointExponent(referenceDbm, { distanceM, levelDbm }),
  };
}

function analyseGroup(
  { radio }: Campaign,
  group: Group,
  points: MeasuredPoint[],
): GroupRangingResult {
  const observations = observationsOf(points);
  const reference = referenceOf(observations);
  const lesson = { points, radio };
  const tables = Object.entries(RANGE_MODELS).map(([id, model]) => [
    id,
    rangeErrors(model, lesson),
  ]);
  return {
    groupId: group.id,
    name: groupLabel(group),
    levels: points.map((point) => levelRow(point, reference?.levelDbm ?? null)),
    reference,
    meanExponent: reference && meanExponent(reference.levelDbm, observations),
    fit: fitPathLoss(observations),
    censoredFit: censoredFitOf(lesson),
    quadratic: fitQuadratic(observations),
    models: Object.fromEntries(tables) as GroupRangingResult['models'],
  };
}

/** Every model and fit, for each group that has a measured point. */
export function analyseRanging(data: CampaignData): GroupRangingResult[] {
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

/** The censored fit where packets were lost, and otherwise least squares. */
export function bestFit({ censoredFit, fit }: GroupRangingResult): PathLossFit | null {
  return censoredFit.ok ? censoredFit.value : fit;
}
