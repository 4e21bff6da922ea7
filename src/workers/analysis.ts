import { expose } from 'comlink';
import { version } from '../../package.json';
import { type Analysis, analyse, needsReadings } from '../core/analysis/analyse';
import { checkTake } from '../core/analysis/diagnosis/check-take';
import { plannedArea } from '../core/analysis/planning/cramer-rao';
import { type SurveyAdvice, surveyAdvice } from '../core/analysis/planning/survey-advice';
import { type PacketView, packetViews } from '../core/analysis/ranging/packet-views';
import type { AnalysisOptions } from '../core/analysis/scoring/analyse-positioning';
import {
  type PacketCurve,
  MAX_AUTOMATIC_READINGS,
  packetCurve,
} from '../core/analysis/scoring/packet-curve';
import { methodById } from '../core/analysis/scoring/procedures';
import { type Replay, replay } from '../core/analysis/scoring/replay';
import { FILTER_METHOD, trackingSiteOf } from '../core/analysis/tracking/tracker';
import type { CampaignData, StoredCampaign } from '../core/campaign/recording';
import { readingCount } from '../core/campaign/tally';
import { type Outcome, succeed } from '../core/common/outcome';
import type { ReportProgress } from '../core/common/progress';
import { type Findings, type ReportMetadata, reportHtml } from '../core/present/report/report';
import { shownResult } from '../core/present/results/shown-result';
import { withReadings } from '../storage/campaigns';
import { readingsOf, retally } from '../storage/recordings';
import { announceAlive } from './alive';

/** Passes on whole percents only, since each report is a message to the page. */
function sparingly(report: ReportProgress | undefined): ReportProgress {
  let last = 0;
  return (share) => {
    if (share - last >= 0.01) report?.((last = share));
  };
}

/** Raw readings never change, so the last campaign's levels serve until it has others. */
let levels: { key: string; readings: CampaignData['readings'] } | null = null;

/** The job gets each reading's link and level, and no other column. */
async function using<T>(
  stored: StoredCampaign,
  job: (data: CampaignData) => T,
): Promise<Outcome<T>> {
  const key = `${stored.campaign.id} ${stored.recordings.length} ${readingCount(stored.recordings)}`;
  if (levels?.key !== key) {
    levels = null;
    const data = await withReadings(stored, ({ link, level }) => ({ link, level }));
    if (!data.ok) return data;
    levels = { key, readings: data.value.readings };
  }
  return succeed(job({ ...stored, readings: levels.readings }));
}

/** Everything that Analyse and replay would show with nothing clicked. */
async function findingsOf(
  stored: StoredCampaign,
  report: ReportProgress,
): Promise<Outcome<Findings>> {
  const { campaign, recordings } = stored;
  const tracks = recordings.filter(({ kind, enabled }) => kind === 'track' && enabled);
  const stage =
    (index: number): ReportProgress =>
    (share) =>
      report((index + share) / (2 + tracks.length));
  const analysis = await api.analyse(stored, stage(0));
  if (!analysis.ok) return analysis;
  const findings: Findings = { analysis: analysis.value, packetCurve: null, tracks: [] };
  const { positioning, hasPacketCurve } = analysis.value;
  const shown = positioning && shownResult(positioning, campaign.analysis.method).result;
  if (
    hasPacketCurve &&
    shown?.score &&
    !shown.forNetworks &&
    readingCount(recordings) <= MAX_AUTOMATIC_READINGS
  ) {
    const curve = await api.packetCurve(stored, shown.id, stage(1));
    if (!curve.ok) return curve;
    findings.packetCurve = curve.value;
  }
  for (const [index, track] of positioning ? tracks.entries() : []) {
    const played = await api.replay(stored, track.id, FILTER_METHOD.id, stage(2 + index));
    if (!played.ok) return played;
    findings.tracks.push({ track, replay: played.value });
  }
  return succeed(findings);
}

const api = {
  checkTake,
  retally,

  async analyse(
    stored: StoredCampaign,
    report?: ReportProgress,
    reportPartialRanking?: AnalysisOptions['reportPartialRanking'],
  ): Promise<Outcome<Analysis>> {
    const job = (data: CampaignData): Analysis =>
      analyse(data, {
        reportProgress: sparingly(report),
        reportPartialRanking,
        alwaysScore: true,
      });
    return needsReadings(stored.campaign)
      ? using(stored, job)
      : succeed(job({ ...stored, readings: new Map() }));
  },

  packetCurve(
    stored: StoredCampaign,
    methodId: string,
    report: ReportProgress,
  ): Promise<Outcome<PacketCurve>> {
    return using(stored, (data) => packetCurve(data, methodById(methodId)!, sparingly(report)));
  },

  async replay(
    stored: StoredCampaign,
    trackId: string,
    methodId: string,
    report: ReportProgress,
  ): Promise<Outcome<Replay>> {
    const track = stored.recordings.find(({ id }) => id === trackId)!;
    const readings = await readingsOf(stored.campaign.id, [track]);
    if (!readings.ok) return readings;
    const data = { ...stored, readings: readings.value };
    return succeed(replay(data, trackingSiteOf(data), track, methodId, sparingly(report)));
  },

  async report(
    stored: StoredCampaign,
    dates: Omit<ReportMetadata, 'version'>,
    report: ReportProgress,
  ): Promise<Outcome<Blob>> {
    const findings = await findingsOf(stored, report);
    if (!findings.ok) return findings;
    const html = reportHtml(stored, findings.value, { ...dates, version });
    return succeed(new Blob([html], { type: 'text/html' }));
  },

  surveyAdvice(stored: StoredCampaign): Outcome<SurveyAdvice | null> {
    return succeed(surveyAdvice(trackingSiteOf(stored), plannedArea(stored.campaign)));
  },

  async packetViews(
    { campaign, recordings }: StoredCampaign,
    pointId: string,
  ): Promise<Outcome<PacketView[]>> {
    const takes = recordings.filter((take) => take.pointId === pointId);
    const readings = await readingsOf(campaign.id, takes);
    return readings.ok
      ? succeed(packetViews({ campaign, recordings: takes, readings: readings.value }, pointId))
      : readings;
  },
};

export type AnalysisApi = typeof api;
expose(api);
announceAlive();
