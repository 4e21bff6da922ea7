// Everything that Analyse and replay show by default, worked out in one go for a report.
import type { CampaignData } from '../campaign/recording';
import { readingCount } from '../campaign/tally';
import type { ReportProgress } from '../common/progress';
import { type Analysis, analyse } from './analyse';
import { DEFAULT_METHOD } from './locating/methods/method-table';
import { type PacketCurve, MAX_AUTOMATIC_READINGS, packetCurve } from './scoring/packet-curve';
import { methodById } from './scoring/procedures';
import { type Replay, followedTracks, replay } from './scoring/replay';
import { FILTER_METHOD } from './tracking/tracker';
import { trackingSitesOf } from './tracking/tracking-site';

export interface Findings {
  analysis: Analysis;
  packetCurve: PacketCurve | null;
  tracks: Replay[];
}

function packetCurveOf(
  data: CampaignData,
  { positioning, hasPacketCurve }: Analysis,
  reportProgress: ReportProgress,
): PacketCurve | null {
  const { method: chosenId } = data.campaign.analysis;
  const results = positioning ? [positioning.thesis, ...positioning.methods] : [];
  const shown =
    results.find(({ id }) => id === chosenId) ?? results.find(({ id }) => id === DEFAULT_METHOD.id);
  const method = shown?.score && !shown.forNetworks ? methodById(shown.id) : undefined;
  const isSmallEnough = readingCount(data.recordings) <= MAX_AUTOMATIC_READINGS;
  return method && hasPacketCurve && isSmallEnough
    ? packetCurve(data, method, reportProgress)
    : null;
}

export function findingsOf(data: CampaignData, reportProgress: ReportProgress): Findings {
  const tracks = data.campaign.kind === 'positioning' ? followedTracks(data.recordings) : [];
  // The stages are the analysis, the packet curve and the replay of each track.
  function stageProgress(stageIndex: number): ReportProgress {
    return (share) => reportProgress((stageIndex + share) / (2 + tracks.length));
  }

  const analysis = analyse(data, { alwaysScore: true, reportProgress: stageProgress(0) });
  const siteFor = trackingSitesOf(data);
  return {
    analysis,
    packetCurve: packetCurveOf(data, analysis, stageProgress(1)),
    tracks: tracks.map((track, index) =>
      replay(data, siteFor(track), track, FILTER_METHOD.id, stageProgress(2 + index)),
    ),
  };
}
