import type { Campaign } from '../campaign/campaign';
import { type CampaignData, type Recording, tagOf } from '../campaign/recording';
import { groupBy } from '../collections';
import { ASSUMED } from '../locating/calibration';
import type { Problem } from '../outcome';
import { type GroupRanging, analyseRanging } from '../ranging/analyse-ranging';
import { sum } from '../statistics';
import { counted, listed, quantity } from '../text';
import { type PositioningResult, type Score, analysePositioning } from './analyse-positioning';
import { checkLayout } from './check-layout';

export interface Analysis {
  warnings: Problem[];
  ranging: GroupRanging[];
  positioning: PositioningResult | null;
}

const SUSPECT_SHIFT_DB = 4;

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
    const message = `${counted(implausible, 'reading')} at 0 dBm or more, or below −150 dBm, stayed out of the averages. If that is most of a take, correct its level offset under Takes.`;
    yield { kind: 'implausible-levels', message };
  }
  const mixed = [...groupBy(takes, (take) => take.pointId).values()].filter(
    (atPoint) => new Set(atPoint.flatMap(({ links }) => links.map(tagOf)).filter(Boolean)).size > 1,
  );
  if (mixed.length > 0) {
    const message = `Several tags were heard at ${counted(mixed.length, 'point')}, and their levels are averaged together. Give each tag its own point to keep them apart.`;
    yield { kind: 'several-senders', message };
  }
}

function* scoreProblems({ estimates, models }: Score, campaign: Campaign): Generator<Problem> {
  if (estimates.length === 0 || models.length === 0) return;
  if (models.some((model) => model.exponentSource === 'assumed')) {
    const message = `The points give no usable exponent, so ${ASSUMED.exponent} is assumed. Measure known places at several distances, or pin an exponent.`;
    yield { kind: 'assumed-exponent', message };
  }
  const unlocated = estimates.filter(({ position }) => !position).map(({ name }) => name);
  if (unlocated.length === 0) return;
  const { firstPackets } = campaign.analysis;
  const message =
    firstPackets === null
      ? `No anchor in use heard ${listed(unlocated)}, so there is no position. Retake, or switch an anchor on.`
      : `There is no mean of the first ${counted(firstPackets, 'packet')} for ${listed(unlocated)}. Summaries hold only the counts that were written down; choose one of those, or all packets.`;
  yield { kind: 'not-located', message };
}

/** Noise would scatter short means on both sides of the long ones, and not shift them all. */
function* shiftProblems(
  { shortMeanShiftDb: shiftDb }: PositioningResult,
  campaign: Campaign,
): Generator<Problem> {
  if (shiftDb === null || Math.abs(shiftDb) < SUSPECT_SHIFT_DB) return;
  const message = `The means of the first ${counted(campaign.analysis.firstPackets!, 'packet')} lie ${quantity(Math.abs(shiftDb), 0, 'dB')} ${shiftDb < 0 ? 'below' : 'above'} the full means on average, which looks like a fault in recording and not like noise. Do not read this result as the cost of short averaging.`;
  yield { kind: 'shifted-short-means', message };
}

export function analyse(data: CampaignData): Analysis {
  const { campaign } = data;
  const warnings = [...checkLayout(campaign), ...readingProblems(data.recordings)];
  if (campaign.kind === 'ranging') {
    return { warnings, ranging: analyseRanging(data), positioning: null };
  }
  const positioning = analysePositioning(data);
  warnings.push(...scoreProblems(positioning.scores[campaign.analysis.procedure], campaign));
  warnings.push(...shiftProblems(positioning, campaign));
  return { warnings, ranging: [], positioning };
}
