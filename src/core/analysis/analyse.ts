import { group as groupBy } from 'd3-array';
import type { Campaign } from '../campaign/campaign';
import { type CampaignData, type Recording, tagOf } from '../campaign/recording';
import type { Problem } from '../common/outcome';
import { formatCount } from '../common/text';
import { sum } from '../maths/statistics';
import { checkLayout } from './diagnosis/check-layout';
import { diagnoseRanging, diagnoseSurvey } from './diagnosis/diagnose';
import { resultProblems, withMirrorExample } from './diagnosis/result-problems';
import { unlikeTakes } from './diagnosis/unlike-takes';
import { surveyOf } from './locating/survey';
import { type GroupRangingResult, analyseRanging } from './ranging/analyse-ranging';
import {
  type AnalysisOptions,
  type PositioningResult,
  analysePositioning,
} from './scoring/analyse-positioning';
import { packetCounts } from './scoring/packet-curve';
import { shortMeanProblems } from './scoring/short-means';

export interface Analysis {
  warnings: Problem[];
  ranging: GroupRangingResult[];
  positioning: PositioningResult | null;
  /** Whether the takes are long enough to show error against the number of packets. */
  hasPacketCurve: boolean;
}

/** Whether the analysis reads raw packets. Otherwise the links' tallies are enough. */
export function needsReadings(campaign: Campaign): boolean {
  return campaign.kind === 'ranging' || campaign.analysis.firstPackets !== null;
}

function* readingProblems(recordings: Recording[]): Generator<Problem> {
  const takes = recordings.filter((take) => take.enabled && take.kind === 'take');
  const implausible = sum(
    takes.flatMap(({ links }) => links.map(({ tally }) => tally.implausible)),
  );
  if (implausible > 0) {
    const message = `${formatCount(implausible, 'reading')} at 0 dBm or more, or below −150 dBm, stayed out of the averages. If that is most of a take, correct its level offset under Takes.`;
    yield { kind: 'implausible-levels', message };
  }
  const mixed = [...groupBy(takes, (take) => take.pointId).values()].filter(
    (atPoint) => new Set(atPoint.flatMap(({ links }) => links.map(tagOf)).filter(Boolean)).size > 1,
  );
  if (mixed.length > 0) {
    const message = `Several tags were heard at ${formatCount(mixed.length, 'point')}, and their levels are averaged together. Give each tag its own point to keep them apart.`;
    yield { kind: 'several-senders', message };
  }
}

export function analyse(data: CampaignData, options: AnalysisOptions = {}): Analysis {
  const { campaign, recordings } = data;
  if (campaign.kind === 'ranging') {
    const ranging = analyseRanging(data);
    const warnings = [
      ...checkLayout(campaign),
      ...readingProblems(recordings),
      ...unlikeTakes(data),
      ...diagnoseRanging(ranging),
    ];
    return { warnings, ranging, positioning: null, hasPacketCurve: false };
  }
  const survey = surveyOf(data);
  const positioning = analysePositioning(survey, campaign, options);
  const layout = checkLayout(
    campaign,
    new Set(survey.network.links.map(({ senderId }) => senderId)),
  );
  const inDegrees = layout.some(({ kind }) => kind === 'degrees');
  const warnings = [
    ...layout.map((problem) => withMirrorExample(problem, positioning)),
    ...readingProblems(recordings),
    ...unlikeTakes(data),
    ...(inDegrees ? [] : diagnoseSurvey(survey)),
    ...resultProblems(positioning, survey, campaign),
    ...shortMeanProblems(survey.points, campaign.analysis.firstPackets),
  ];
  return { warnings, ranging: [], positioning, hasPacketCurve: packetCounts(survey).length > 1 };
}
