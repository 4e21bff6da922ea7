// A campaign's report, as one HTML file that needs nothing else and runs nothing.
import type { Analysis } from '../../analysis/analyse';
import type { PacketCurve } from '../../analysis/scoring/packet-curve';
import type { Replay } from '../../analysis/scoring/replay';
import { FILTER_METHOD } from '../../analysis/tracking/tracker';
import { type Recording, type StoredCampaign, recordingLabel } from '../../campaign/recording';
import { compact } from '../../common/collections';
import { formatQuantity } from '../../common/text';
import { type Content, element, toMarkup } from '../drawing/markup';
import { CAUTIONS } from '../results/captions';
import { shownGroups } from '../results/ranging-charts';
import { censoredFitText } from '../results/ranging-tables';
import { guessWarning } from '../results/ranking-table';
import { trackErrorChart, trackPlan } from '../results/track-results';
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
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** What the core cannot know for itself. */
export interface ReportMetadata {
  version: string;
  madeOn: string;
  /** Empty where the takes have no dates. */
  recordedOn: string;
}

export interface Findings {
  analysis: Analysis;
  packetCurve: PacketCurve | null;
  tracks: { track: Recording; replay: Replay }[];
}

function trackFinding({
  track,
  replay: { snapshots: frames, meanErrorM, scoredEveryS },
}: Findings['tracks'][number]): string {
  const name = recordingLabel(track);
  if (frames.length === 0) return `${name} has no readings with a time and an anchor.`;
  const length = formatQuantity((frames.at(-1)!.timeMs - frames[0]!.timeMs) / 1000, 0, 's');
  return meanErrorM === null
    ? `${name} lasts ${length}, and has no true positions to score against.`
    : `${name} lasts ${length}, with a mean error of ${formatQuantity(meanErrorM, 2, 'm')} at one fix ${scoredEveryS > 1 ? `every ${scoredEveryS} s` : 'a second'}.`;
}

function trackResults(
  page: ReportPage,
  { campaign }: StoredCampaign,
  tracks: Findings['tracks'],
): Content {
  const played = tracks.filter(({ replay }) => replay.snapshots.length > 0);
  return (
    played.length > 0 &&
    section(
      'Tracks',
      paragraph(
        `${FILTER_METHOD.name}. ${FILTER_METHOD.explanation} Each fix uses only the readings up to its time.`,
      ),
      played.map(({ track, replay: { snapshots: frames, meanErrorM } }) => [
        subheading(recordingLabel(track)),
        page.plan(trackPlan(campaign, recordingLabel(track), frames)),
        meanErrorM !== null && page.chart(trackErrorChart(recordingLabel(track), frames)),
      ]),
    )
  );
}

function body(
  stored: StoredCampaign,
  { analysis, packetCurve, tracks }: Findings,
  imprint: ReportMetadata,
): Content {
  const { campaign, recordings } = stored;
  const page = new ReportPage(campaign.simulated);
  const groups = shownGroups(campaign, analysis.ranging);
  const ranged = groups.length > 0;
  const located = analysis.positioning?.points.length ? analysis.positioning : null;
  const warnings = compact([
    ...analysis.warnings.map(({ message }) => message),
    ...groups.map((group) => censoredFitText(group, groups.length > 1)),
    located && guessWarning(located),
  ]);
  return [
    section(
      'Summary',
      ranged && rangingSummary(page, groups),
      located && positioningSummary(page, campaign, located),
      !ranged && !located && paragraph('No point that is switched on has a result.'),
      tracks.length > 0 && bulletList(tracks.map(trackFinding)),
    ),
    section(
      'Warnings',
      warnings.length > 0 ? bulletList(warnings) : paragraph('The analysis raised none.'),
    ),
    switchedOffSection(page, campaign, recordings),
    setUpSection(page, campaign, recordings, imprint.recordedOn),
    ranged && [rangingMethod(groups), rangingResults(page, groups)],
    located && [
      positioningMethod(campaign, located),
      positioningResults(page, campaign, located, packetCurve),
    ],
    trackResults(page, stored, tracks),
    located && pointResults(page, campaign, located),
    fieldRecordSection(page, campaign, recordings),
  ];
}

export function reportHtml(
  stored: StoredCampaign,
  findings: Findings,
  imprint: ReportMetadata,
): string {
  const { name, kind, simulated } = stored.campaign;
  const maker = `Baliza ${imprint.version}`;
  const header = element(
    'header',
    {},
    element('h1', {}, name),
    paragraph(`RSSI ${kind} report, made on ${imprint.madeOn} with ${maker}`),
    simulated && element('p', { class: 'simulated' }, CAUTIONS.Simulated),
  );
  return `<!doctype html>
<html lang="en-GB">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
${toMarkup(element('title', {}, `${name}: report`))}
<style>${reportStyle(simulated ? `${maker} · Simulated data` : maker)}</style>
</head>
<body>${toMarkup([header, element('main', {}, body(stored, findings, imprint))])}</body>
</html>
`;
}
