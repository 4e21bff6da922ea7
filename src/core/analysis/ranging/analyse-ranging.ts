// Analyses a ranging campaign: how the level falls with distance, group by group.
//
// 1. Each point's packets are pooled into one level.
// 2. Curves are fitted to those levels: thesis-steps.ts, least-squares.ts, censored-fit.ts and
//    quadratic.ts.
// 3. Each model of range-models.ts turns levels back into ranges, which range-errors.ts scores.
import {
  type Anchor,
  type Campaign,
  type Group,
  enabledAnchors,
  groupLabel,
} from '../../campaign/campaign';
import { linksByPoint, pooledLevel } from '../../campaign/levels';
import { linkSpreadDb, packetStatisticDbm } from '../../campaign/link-level';
import type { CampaignData } from '../../campaign/recording';
import { lossRate } from '../../campaign/tally';
import type { Outcome } from '../../common/outcome';
import { type PathLossFit, fitPathLoss } from './least-squares';
import { type Quadratic, fitQuadratic } from './quadratic';
import { type RangeErrors, rangeErrors } from './range-errors';
import {
  type MeasuredPoint,
  type RangeModelId,
  type ReferenceLevel,
  type TrainingData,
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
  /** The standard deviation of the packets' levels. */
  spreadDb: number | null;
  /** The exponent that this point alone gives with the reference level. */
  exponent: number | null;
}

export interface GroupRangingResult {
  groupId: string;
  name: string;
  levels: LevelRow[];
  reference: ReferenceLevel | null;
  meanExponent: number | null;
  fit: PathLossFit | null;
  censoredFit: Outcome<PathLossFit>;
  quadratic: Quadratic | null;
  statistic: TrainingData['statistic'];
  models: Record<RangeModelId, Outcome<RangeErrors>>;
}

function levelRow(
  { pointId, distanceM, takeLinks, levelDbm }: MeasuredPoint,
  referenceDbm: number | null,
): LevelRow {
  return {
    pointId,
    distanceM,
    packets: pooledLevel(takeLinks, null).count,
    loss: lossRate(takeLinks.map(({ link }) => link)),
    levelDbm,
    spreadDb: linkSpreadDb(takeLinks),
    exponent:
      referenceDbm === null || levelDbm === null
        ? null
        : pointExponent(referenceDbm, { distanceM, levelDbm }),
  };
}

function analyseGroup(
  { radio, analysis: { statistic } }: Campaign,
  group: Group,
  points: MeasuredPoint[],
): GroupRangingResult {
  const observations = observationsOf(points);
  const reference = referenceOf(observations);
  const training = { points, radio, statistic };
  const errorsByModel = Object.entries(RANGE_MODELS).map(([id, model]) => [
    id,
    rangeErrors(model, training),
  ]);
  return {
    groupId: group.id,
    name: groupLabel(group),
    levels: points.map((point) => levelRow(point, reference?.levelDbm ?? null)),
    reference,
    meanExponent: reference && meanExponent(reference.levelDbm, observations),
    fit: fitPathLoss(observations),
    censoredFit: censoredFitOf(training),
    statistic,
    quadratic: fitQuadratic(observations),
    models: Object.fromEntries(errorsByModel) as GroupRangingResult['models'],
  };
}

/** An anchor with no height counts as level with the tag. */
function heightsOf(tagM: number | null, anchors: Anchor[]): MeasuredPoint['heightsM'] {
  const anchorHeightsM = new Set(anchors.map(({ zM }) => zM ?? tagM));
  const [anchorM = null] = anchorHeightsM;
  return tagM === null || anchorM === null || anchorHeightsM.size > 1 ? null : [tagM, anchorM];
}

/** Every model and fit, for each group that has a measured point. */
export function analyseRanging(data: CampaignData): GroupRangingResult[] {
  const { campaign } = data;
  const links = linksByPoint(data);
  const anchors = enabledAnchors(campaign);
  const results: GroupRangingResult[] = [];
  for (const group of campaign.groups) {
    const points: MeasuredPoint[] = [];
    for (const { id, groupId, enabled, distanceM, zM } of campaign.points) {
      if (groupId !== group.id || !enabled || distanceM === null) continue;
      const takeLinks = anchors.flatMap((anchor) => links.get(id)?.get(anchor.id) ?? []);
      if (takeLinks.length === 0) continue;
      const levelDbm = packetStatisticDbm(takeLinks, null, campaign.analysis.statistic);
      points.push({
        pointId: id,
        distanceM,
        takeLinks,
        levelDbm,
        heightsM: heightsOf(zM ?? group.heightM, anchors),
      });
    }
    points.sort((a, b) => a.distanceM - b.distanceM);
    if (points.length > 0) results.push(analyseGroup(campaign, group, points));
  }
  return results;
}

/** The censored fit where packets were lost, and otherwise least squares. */
export function bestFit({ censoredFit, fit }: GroupRangingResult): PathLossFit | null {
  return censoredFit.ok ? censoredFit.value : fit;
}
