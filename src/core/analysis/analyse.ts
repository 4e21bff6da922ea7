// The analysis of a whole campaign. It is pure: the same data always gives the same result.
//
// - A ranging campaign has path-loss models fitted and scored in ranging/.
// - A positioning campaign is reduced to a survey, whose points the methods in locating/ locate.
//   scoring/ cross-validates and ranks those methods.
// - For either kind, diagnosis/ finds what the user should be warned of.
import { group as groupBy } from 'd3-array';
import { conditionOf } from '../campaign/conditions';
import {
  type CampaignData,
  type Recording,
  type StoredCampaign,
  tagOf,
} from '../campaign/recording';
import type { Problem } from '../common/outcome';
import { formatCount } from '../common/text';
import { sum } from '../maths/statistics';
import { checkLayout } from './diagnosis/check-layout';
import type { Warning } from './diagnosis/cures';
import { diagnoseSurvey } from './diagnosis/diagnose';
import { diagnoseRanging } from './diagnosis/diagnose-ranging';
import { inconsistentTakeProblems } from './diagnosis/inconsistent-takes';
import { resultProblems, withMirrorExample } from './diagnosis/result-problems';
import { walkProblems } from './diagnosis/walk-faults';
import { recordingsReadInFull, standingSurvey, surveyOf } from './locating/survey';
import { type GroupRangingResult, analyseRanging } from './ranging/analyse-ranging';
import {
  type AnalysisOptions,
  type PositioningResult,
  analysePositioning,
} from './scoring/analyse-positioning';
import { packetCounts } from './scoring/packet-curve';
import { shortMeanProblems } from './scoring/short-means';

export interface Analysis {
  warnings: Warning[];
  ranging: GroupRangingResult[];
  positioning: PositioningResult | null;
  /** Whether the takes are long enough to show error against the number of packets. */
  hasPacketCurve: boolean;
}

/** Whether the analysis reads raw packets. Otherwise the links' tallies are enough. */
export function needsReadings({ campaign, recordings }: StoredCampaign): boolean {
  if (recordingsReadInFull({ campaign, recordings }).length > 0) return true;
  const { firstPackets, statistic } = campaign.analysis;
  return campaign.kind === 'ranging' || firstPackets !== null || statistic !== 'mean';
}

/** Whether some anchor heard two tags, whose levels are then averaged together. */
function hasMixedTags(takes: Recording[]): boolean {
  const links = takes.flatMap((take) => take.links).filter((link) => link.anchorId && tagOf(link));
  const linksByAnchor = groupBy(links, ({ anchorId }) => anchorId);
  return [...linksByAnchor.values()].some((own) => new Set(own.map(tagOf)).size > 1);
}

function* readingProblems(recordings: Recording[]): Generator<Problem> {
  const takes = recordings.filter((take) => take.enabled && take.kind === 'take');
  const implausibleCount = sum(
    takes.flatMap(({ links }) => links.map(({ tally }) => tally.implausible)),
  );
  if (implausibleCount > 0) {
    const message = `${formatCount(implausibleCount, 'reading')} at 0 dBm or more, or below −150 dBm, stayed out of the averages. If that is most of a take, correct its level offset under Takes.`;
    yield { kind: 'implausible-levels', message };
  }
  const takesByPoint = groupBy(takes, (take) => `${take.pointId} ${conditionOf(take)}`);
  const mixedPoints = [...takesByPoint.values()].filter(hasMixedTags);
  if (mixedPoints.length > 0) {
    const message = `Several tags were heard at ${formatCount(mixedPoints.length, 'point')}, and their levels are averaged together. Give each tag its own point to keep them apart.`;
    yield { kind: 'several-senders', message };
  }
}

/** Only a method from outside Baliza fails in this way. */
function* failedMethodProblems({ methods }: PositioningResult): Generator<Problem> {
  for (const { estimates } of methods) {
    const problems = estimates.flatMap(({ fix }) =>
      !fix.ok && fix.problem.kind === 'method-failed' ? fix.problem : [],
    );
    if (problems.length === 0) continue;
    const count = `${problems.length} of ${formatCount(estimates.length, 'point')}`;
    yield { kind: 'method-failed', message: `${problems[0]!.message} It failed at ${count}.` };
  }
}

function analyseRangingCampaign(data: CampaignData): Analysis {
  const ranging = analyseRanging(data);
  const warnings = [
    ...checkLayout(data.campaign),
    ...readingProblems(data.recordings),
    ...inconsistentTakeProblems(data),
    ...diagnoseRanging(data, ranging),
  ];
  return { warnings, ranging, positioning: null, hasPacketCurve: false };
}

function analysePositioningCampaign(data: CampaignData, options: AnalysisOptions): Analysis {
  const { campaign, recordings } = data;
  const survey = surveyOf(data);
  const standing = standingSurvey(survey);
  const { statistic, firstPackets } = campaign.analysis;
  const positioning = analysePositioning(survey, campaign, options);
  const senderIds = new Set(survey.network.links.map(({ senderId }) => senderId));
  const layoutProblems = checkLayout(campaign, senderIds);
  // Coordinates in degrees give no distances to judge the levels against.
  const isInDegrees = layoutProblems.some(({ kind }) => kind === 'degrees');
  const warnings = [
    ...layoutProblems.map((problem) => withMirrorExample(problem, positioning)),
    ...readingProblems(recordings),
    ...walkProblems(data),
    ...inconsistentTakeProblems(data),
    ...(isInDegrees ? [] : diagnoseSurvey(standing)),
    ...resultProblems(positioning, survey, campaign),
    ...(statistic === 'mean' ? shortMeanProblems(standing.points, firstPackets) : []),
    ...failedMethodProblems(positioning),
  ];
  return { warnings, ranging: [], positioning, hasPacketCurve: packetCounts(survey).length > 1 };
}

export function analyse(data: CampaignData, options: AnalysisOptions = {}): Analysis {
  if (data.campaign.kind === 'ranging') return analyseRangingCampaign(data);
  return analysePositioningCampaign(data, options);
}
