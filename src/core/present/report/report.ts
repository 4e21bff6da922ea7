// A campaign's report, as one self-contained HTML file with no scripts. This file puts the sections
// in order. Their content comes from set-up.ts, ranging-report.ts and positioning-report.ts, built
// from the pieces in page.ts.
import type { Findings } from '../../analysis/findings';
import { chosenModelId } from '../../analysis/ranging/range-models';
import type { Replay } from '../../analysis/scoring/replay';
import { FILTER_METHOD } from '../../analysis/tracking/tracker';
import type { Campaign } from '../../campaign/campaign';
import type { StoredCampaign } from '../../campaign/recording';
import { compact } from '../../common/collections';
import { formatQuantity } from '../../common/text';
import { type Content, element, toMarkup } from '../drawing/markup';
import { channelTable } from '../results/channel-table';
import { CAUTIONS } from '../results/captions';
import { analysedConditionLabel } from '../results/condition-text';
import { shownGroups } from '../results/ranging-charts';
import { censoredFitText } from '../results/ranging-tables';
import { guessWarning } from '../results/ranking-table';
import { analysedDataText } from '../results/readings-text';
import {
  trackErrorChart,
  trackPlan,
  trackScoringText,
  visitedFloorIds,
} from '../results/track-results';
import { ReportPage, bulletList, paragraph, section, subheading } from './page';
import {
  pointResults,
  positioningMethod,
  positioningResults,
  positioningSummary,
} from './positioning-report';
import { rangingMethod, rangingResults, rangingSummary } from './ranging-report';
import { fieldRecordSection, setUpSection, switchedOffSection } from './set-up';
import { reportStyle } from './style';

/** Should any text ever get through as markup, the browser still runs and fetches nothing. */
const CONTENT_SECURITY_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** What the core cannot know for itself. */
export interface ReportMetadata {
  version: string;
  madeOn: string;
  /** Empty where the takes have no dates. */
  recordedOn: string;
}

function trackSummary(replay: Replay): string {
  const { trackName: name, method, snapshots, meanErrorM } = replay;
  const first = snapshots[0];
  const last = snapshots.at(-1);
  if (!first || !last) return `${name} has no readings with a time and an anchor.`;
  const duration = formatQuantity((last.timeMs - first.timeMs) / 1000, 0, 's');
  if (meanErrorM === null) {
    const hasTruth = snapshots.some(({ tags }) => tags.some(({ truth }) => truth));
    const reason = hasTruth
      ? 'no fix at a whole second to score'
      : 'no true positions to score against';
    return `${name} lasts ${duration}, and has ${reason}.`;
  }
  return `${name} lasts ${duration}, with a mean error of ${formatQuantity(meanErrorM, 2, 'm')} ${trackScoringText(replay)} (${method.name}).`;
}

function trackResults(page: ReportPage, campaign: Campaign, tracks: Replay[]): Content {
  const playableTracks = tracks.filter(({ snapshots }) => snapshots.length > 0);
  if (playableTracks.length === 0) return null;
  return section(
    'Tracks',
    paragraph(
      `${FILTER_METHOD.name}. ${FILTER_METHOD.explanation} Each fix uses only the readings up to its time.`,
    ),
    playableTracks.map((replay) => [
      subheading(replay.trackName),
      visitedFloorIds(campaign, replay).map((id) => page.plan(trackPlan(campaign, replay, id))),
      replay.meanErrorM !== null && page.chart(trackErrorChart(replay)),
    ]),
  );
}

function reportSections(
  stored: StoredCampaign,
  { analysis, packetCurve, tracks }: Findings,
  metadata: ReportMetadata,
  page: ReportPage,
): Content {
  const { campaign, recordings } = stored;
  const condition = analysedConditionLabel(stored);
  const groups = shownGroups(campaign, analysis.ranging, condition);
  const modelId = chosenModelId(campaign);
  const byChannel = channelTable(stored);
  const hasRanging = groups.length > 0;
  const positioning = analysis.positioning?.points.length ? analysis.positioning : null;
  const warnings = compact([
    ...analysis.warnings.map(({ message }) => message),
    ...groups.map((group) => censoredFitText(group, groups.length > 1)),
    positioning && guessWarning(positioning),
  ]);
  return [
    section(
      'Summary',
      condition !== null &&
        paragraph(
          `${analysedDataText(stored)}. The set-up and the field record list every condition.`,
        ),
      hasRanging && rangingSummary(page, groups),
      positioning && positioningSummary(page, campaign, positioning),
      !hasRanging && !positioning && paragraph('No point that is switched on has a result.'),
      tracks.length > 0 && bulletList(tracks.map(trackSummary)),
    ),
    section(
      'Warnings',
      warnings.length > 0 ? bulletList(warnings) : paragraph('The analysis raised none.'),
    ),
    switchedOffSection(page, campaign, recordings),
    setUpSection(page, campaign, recordings, metadata.recordedOn),
    hasRanging && [rangingMethod(groups, modelId), rangingResults(page, groups, modelId)],
    positioning && [
      positioningMethod(campaign, positioning),
      positioningResults(page, campaign, positioning, packetCurve),
    ],
    trackResults(page, campaign, tracks),
    positioning && pointResults(page, campaign, positioning),
    byChannel && section('Channels', page.table(byChannel)),
    fieldRecordSection(page, campaign, recordings),
  ];
}

/** Give it a page of your own to have the report's tables and figures afterwards. */
export function reportHtml(
  stored: StoredCampaign,
  findings: Findings,
  metadata: ReportMetadata,
  page = new ReportPage(stored.campaign.simulated),
): string {
  const { name, kind, simulated } = stored.campaign;
  const appVersion = `Baliza ${metadata.version}`;
  const header = element(
    'header',
    {},
    element('h1', {}, name),
    paragraph(`RSSI ${kind} report, made on ${metadata.madeOn} with ${appVersion}`),
    simulated && element('p', { class: 'simulated' }, CAUTIONS.Simulated),
  );
  return `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${CONTENT_SECURITY_POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${toMarkup(element('title', {}, `${name}: report`))}
<style>${reportStyle(simulated ? `${appVersion} · Simulated data` : appVersion)}</style>
</head>
<body>${toMarkup([header, element('main', {}, reportSections(stored, findings, metadata, page))])}</body>
</html>
`;
}
