import { expose } from 'comlink';
import { version } from '../../package.json';
import { type Analysis, analyse, needsReadings } from '../core/analysis/analyse';
import {
  type ComparedCase,
  casesOf,
  inCommonOrder,
  withDistinctNames,
} from '../core/analysis/compare';
import { type AnchorPlace, estimateAnchorPlaces } from '../core/analysis/diagnosis/anchor-places';
import { checkTake } from '../core/analysis/diagnosis/check-take';
import { findingsOf } from '../core/analysis/findings';
import { recordingsReadInFull, surveyOf } from '../core/analysis/locating/survey';
import { atlasOf } from '../core/analysis/locating/zones/whereabouts';
import { plannedArea } from '../core/analysis/planning/cramer-rao';
import { type SurveyAdvice, surveyAdvice } from '../core/analysis/planning/survey-advice';
import { type PacketView, packetViews } from '../core/analysis/ranging/packet-views';
import type { AnalysisOptions } from '../core/analysis/scoring/analyse-positioning';
import { type EffortCurve, effortCurve } from '../core/analysis/scoring/effort-curve';
import { type PacketCurve, packetCurve } from '../core/analysis/scoring/packet-curve';
import { methodById } from '../core/analysis/scoring/procedures';
import { type Replay, replay } from '../core/analysis/scoring/replay';
import { type Sweep, sweep } from '../core/analysis/scoring/sweep';
import { withNamedSettings } from '../core/analysis/settings';
import { trackingSiteOf, trackingSitesOf } from '../core/analysis/tracking/tracking-site';
import { underEachCondition } from '../core/campaign/conditions';
import type { CampaignData, Recording, StoredCampaign } from '../core/campaign/recording';
import { readingCount } from '../core/campaign/tally';
import { isSurveyTrack } from '../core/campaign/walks';
import { type Outcome, succeed } from '../core/common/outcome';
import type { ReportProgress } from '../core/common/progress';
import { reportDates } from '../core/present/report/dates';
import { reportHtml } from '../core/present/report/report';
import { loadCampaign, withReadings } from '../storage/campaigns';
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

  sweep(
    stored: StoredCampaign,
    methodId: string,
    settingId: string,
    reportProgress: ReportProgress,
  ): Promise<Outcome<Sweep>> {
    return runWithLevels(stored, (data) =>
      sweep(data, methodById(methodId)!, settingId, reportProgress),
    );
  },

  /** The cases of stored campaigns under each of their conditions, with some settings changed in all. */
  async compare(
    campaignIds: string[],
    settings: Record<string, string>,
    reportProgress: ReportProgress,
  ): Promise<Outcome<ComparedCase[]>> {
    const campaigns: StoredCampaign[] = [];
    for (const id of campaignIds) {
      const loaded = await loadCampaign(id);
      if (!loaded.ok) return loaded;
      const campaign = withNamedSettings(loaded.value.campaign, settings);
      if (!campaign.ok) return campaign;
      campaigns.push({ ...loaded.value, campaign: campaign.value });
    }
    const variants = withDistinctNames(campaigns).flatMap(underEachCondition);
    const cases: ComparedCase[] = [];
    for (const [index, stored] of variants.entries()) {
      const analysis = await api.analyse(stored, (share) =>
        reportProgress((index + share) / variants.length),
      );
      if (!analysis.ok) return analysis;
      cases.push(...casesOf(stored, analysis.value));
    }
    return succeed(inCommonOrder(cases));
  },

  report(stored: StoredCampaign, reportProgress: ReportProgress): Promise<Outcome<Blob>> {
    return runWithLevels(stored, (data) => {
      const findings = findingsOf(data, throttled(reportProgress));
      const html = reportHtml(stored, findings, { ...reportDates(stored, Date.now()), version });
      return new Blob([html], { type: 'text/html' });
    });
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
    const data = await withReadingsOf({ campaign, recordings: takes }, takes);
    return data.ok ? succeed(packetViews(data.value, pointId)) : data;
  },
};

export type AnalysisApi = typeof api;
expose(api);
announceAlive();
