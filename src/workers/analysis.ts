import { expose } from 'comlink';
import { version } from '../../package.json';
import { type Analysis, analyse, needsReadings } from '../core/analysis/analyse';
import { type AnchorPlace, estimateAnchorPlaces } from '../core/analysis/diagnosis/anchor-places';
import { checkTake } from '../core/analysis/diagnosis/check-take';
import { recordingsReadInFull, surveyOf } from '../core/analysis/locating/survey';
import { atlasOf } from '../core/analysis/locating/zones/whereabouts';
import { plannedArea } from '../core/analysis/planning/cramer-rao';
import { type SurveyAdvice, surveyAdvice } from '../core/analysis/planning/survey-advice';
import { type PacketView, packetViews } from '../core/analysis/ranging/packet-views';
import type { AnalysisOptions } from '../core/analysis/scoring/analyse-positioning';
import { type EffortCurve, effortCurve } from '../core/analysis/scoring/effort-curve';
import {
  type PacketCurve,
  MAX_AUTOMATIC_READINGS,
  packetCurve,
} from '../core/analysis/scoring/packet-curve';
import { methodById } from '../core/analysis/scoring/procedures';
import { type Replay, followedTracks, replay } from '../core/analysis/scoring/replay';
import { FILTER_METHOD } from '../core/analysis/tracking/tracker';
import { trackingSiteOf, trackingSitesOf } from '../core/analysis/tracking/tracking-site';
import type { CampaignData, Recording, StoredCampaign } from '../core/campaign/recording';
import { readingCount } from '../core/campaign/tally';
import { isSurveyTrack } from '../core/campaign/walks';
import { type Outcome, succeed } from '../core/common/outcome';
import type { ReportProgress } from '../core/common/progress';
import { type Findings, type ReportMetadata, reportHtml } from '../core/present/report/report';
import { shownResult } from '../core/present/results/shown-result';
import { withReadings } from '../storage/campaigns';
import { readingsOf, retally } from '../storage/recordings';
import { announceAlive } from './alive';

const MIN_PROGRESS_STEP = 0.01;

/** Drops small steps of progress, since each report is a message to the page. */
function throttled(reportProgress: ReportProgress | undefined): ReportProgress {
  let reportedShare = 0;
  return (share) => {
    if (share - reportedShare >= MIN_PROGRESS_STEP) {
      reportedShare = share;
      reportProgress?.(share);
    }
  };
}

/** The last campaign's levels. Readings are only ever appended, so their count makes the key. */
let levelCache: { key: string; readings: CampaignData['readings'] } | null = null;

/** The job gets each reading's link, level and scan. A track's readings keep every column. */
async function runWithLevels<T>(
  stored: StoredCampaign,
  job: (data: CampaignData) => T,
): Promise<Outcome<T>> {
  const key = `${stored.campaign.id} ${stored.recordings.length} ${readingCount(stored.recordings)}`;
  if (levelCache?.key !== key) {
    // The old levels are freed first, so that two campaigns are never in memory together.
    levelCache = null;
    const trackIds = new Set(
      stored.recordings.filter(({ kind }) => kind === 'track').map(({ id }) => id),
    );
    const data = await withReadings(stored, (chunk, recordingId) => {
      const { link, level, scan } = chunk;
      return trackIds.has(recordingId) ? chunk : { link, level, scan };
    });
    if (!data.ok) return data;
    levelCache = { key, readings: data.value.readings };
  }
  return succeed(job({ ...stored, readings: levelCache.readings }));
}

async function withReadingsOf(
  stored: StoredCampaign,
  needed: Recording[],
): Promise<Outcome<CampaignData>> {
  const readings = await readingsOf(stored.campaign.id, [...new Set(needed)]);
  return readings.ok ? succeed({ ...stored, readings: readings.value }) : readings;
}

/** Everything that Analyse and replay show by default. */
async function findingsOf(
  stored: StoredCampaign,
  reportProgress: ReportProgress,
): Promise<Outcome<Findings>> {
  const { campaign, recordings } = stored;
  const tracks = followedTracks(recordings);
  // The stages are the analysis, the packet curve and the replay of each track.
  const stageCount = 2 + tracks.length;
  function stageProgress(stageIndex: number): ReportProgress {
    return (share) => reportProgress((stageIndex + share) / stageCount);
  }

  const analysis = await api.analyse(stored, stageProgress(0));
  if (!analysis.ok) return analysis;
  const findings: Findings = { analysis: analysis.value, packetCurve: null, tracks: [] };
  const { positioning, hasPacketCurve } = analysis.value;
  if (!positioning) return succeed(findings);

  const shown = shownResult(positioning, campaign.analysis.method).result;
  const isSmallEnough = readingCount(recordings) <= MAX_AUTOMATIC_READINGS;
  if (hasPacketCurve && isSmallEnough && shown?.score && !shown.forNetworks) {
    const curve = await api.packetCurve(stored, shown.id, stageProgress(1));
    if (!curve.ok) return curve;
    findings.packetCurve = curve.value;
  }
  if (tracks.length === 0) return succeed(findings);
  const data = await withReadingsOf(stored, [...tracks, ...recordingsReadInFull(stored)]);
  if (!data.ok) return data;
  const siteFor = trackingSitesOf(data.value);
  findings.tracks = tracks.map((track, index) =>
    replay(
      data.value,
      siteFor(track),
      track,
      FILTER_METHOD.id,
      throttled(stageProgress(2 + index)),
    ),
  );
  return succeed(findings);
}

const api = {
  checkTake,
  retally,

  async analyse(
    stored: StoredCampaign,
    reportProgress?: ReportProgress,
    reportPartialRanking?: AnalysisOptions['reportPartialRanking'],
  ): Promise<Outcome<Analysis>> {
    const job = (data: CampaignData): Analysis =>
      analyse(data, {
        reportProgress: throttled(reportProgress),
        reportPartialRanking,
        alwaysScore: true,
      });
    return needsReadings(stored)
      ? runWithLevels(stored, job)
      : succeed(job({ ...stored, readings: new Map() }));
  },

  packetCurve(
    stored: StoredCampaign,
    methodId: string,
    reportProgress: ReportProgress,
  ): Promise<Outcome<PacketCurve>> {
    return runWithLevels(stored, (data) =>
      packetCurve(data, methodById(methodId)!, throttled(reportProgress)),
    );
  },

  async replay(
    stored: StoredCampaign,
    trackId: string,
    methodId: string,
    reportProgress: ReportProgress,
  ): Promise<Outcome<Replay>> {
    const track = stored.recordings.find(({ id }) => id === trackId)!;
    const data = await withReadingsOf(stored, [track, ...recordingsReadInFull(stored)]);
    if (!data.ok) return data;
    const site = trackingSitesOf(data.value)(track);
    return succeed(replay(data.value, site, track, methodId, throttled(reportProgress)));
  },

  async effortCurve(
    stored: StoredCampaign,
    reportProgress: ReportProgress,
  ): Promise<Outcome<EffortCurve | null>> {
    const data = await withReadingsOf(stored, recordingsReadInFull(stored));
    return data.ok ? succeed(effortCurve(data.value, reportProgress)) : data;
  },

  async report(
    stored: StoredCampaign,
    dates: Omit<ReportMetadata, 'version'>,
    reportProgress: ReportProgress,
  ): Promise<Outcome<Blob>> {
    const findings = await findingsOf(stored, reportProgress);
    if (!findings.ok) return findings;
    const html = reportHtml(stored, findings.value, { ...dates, version });
    return succeed(new Blob([html], { type: 'text/html' }));
  },

  async surveyAdvice(
    stored: StoredCampaign,
    floorId: string,
  ): Promise<Outcome<SurveyAdvice | null>> {
    const data = await withReadingsOf(stored, stored.recordings.filter(isSurveyTrack));
    if (!data.ok) return data;
    const floor = stored.campaign.floors.find(({ id }) => id === floorId)!;
    const zone = atlasOf(trackingSiteOf(data.value)).onlyZoneOn(floorId);
    return succeed(zone && surveyAdvice(zone.site, plannedArea(stored.campaign, floor)));
  },

  async anchorPlaces(
    stored: StoredCampaign,
    reportProgress: ReportProgress,
  ): Promise<Outcome<AnchorPlace[]>> {
    const data = await withReadingsOf(stored, stored.recordings.filter(isSurveyTrack));
    if (!data.ok) return data;
    return succeed(estimateAnchorPlaces(surveyOf(data.value), throttled(reportProgress)));
  },

  async packetViews(
    { campaign, recordings }: StoredCampaign,
    pointId: string,
  ): Promise<Outcome<PacketView[]>> {
    const takes = recordings.filter((take) => take.pointId === pointId);
    const readings = await readingsOf(campaign.id, takes);
    if (!readings.ok) return readings;
    const data = { campaign, recordings: takes, readings: readings.value };
    return succeed(packetViews(data, pointId));
  },
};

export type AnalysisApi = typeof api;
expose(api);
announceAlive();
