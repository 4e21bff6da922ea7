import { expose } from 'comlink';
import type { CampaignData } from '../src/core/campaign/recording';
import { type Analysis, analyse, needsReadings } from '../src/core/evaluation/analyse';
import type { ReportProgress } from '../src/core/evaluation/analyse-positioning';
import { methodById } from '../src/core/evaluation/procedures';
import { checkTake } from '../src/core/evaluation/check-take';
import { type PacketCurve, packetCurve } from '../src/core/evaluation/packet-curve';
import { type Outcome, succeed } from '../src/core/outcome';
import { type PacketView, packetViews } from '../src/core/ranging/packet-views';
import { plannedArea } from '../src/core/planning/bound';
import { type SurveyAdvice, surveyAdvice } from '../src/core/planning/survey-advice';
import { type Replay, replay } from '../src/core/tracking/replay';
import { trackingSiteOf } from '../src/core/tracking/tracker';
import { type StoredCampaign, withReadings } from '../src/storage/campaigns';
import { readingsOf, retally } from '../src/storage/recordings';

/** Passes on whole percents only, since each report is a message to the page. */
function sparingly(report: ReportProgress | undefined): ReportProgress {
  let last = 0;
  return (share) => {
    if (share - last >= 0.01) report?.((last = share));
  };
}

async function using<T>(
  stored: StoredCampaign,
  job: (data: CampaignData) => T,
): Promise<Outcome<T>> {
  const data = await withReadings(stored);
  return data.ok ? succeed(job(data.value)) : data;
}

const api = {
  checkTake,
  retally,

  async analyse(stored: StoredCampaign, report?: ReportProgress): Promise<Outcome<Analysis>> {
    const job = (data: CampaignData): Analysis =>
      analyse(data, { report: sparingly(report), alwaysScore: true });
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
