// A campaign's report, as one HTML file that needs nothing else and runs nothing.
import type { Analysis } from '../../analysis/analyse';
import type { PacketCurve } from '../../analysis/scoring/packet-curve';
import type { Replay } from '../../analysis/scoring/replay';
import { FILTER } from '../../analysis/tracking/tracker';
import { type Recording, type StoredCampaign, recordingLabel } from '../../campaign/recording';
import { known } from '../../common/collections';
import { quantity } from '../../common/text';
import { type Content, element, markup } from '../drawing/markup';
import { CAUTIONS } from '../results/described';
import { shownGroups } from '../results/ranging-charts';
import { censoredWords } from '../results/ranging-tables';
import { guessWarning } from '../results/ranking-table';
import { trackErrorChart, trackPlan } from '../results/track-results';
import { Page, list, paragraph, section, subheading } from './page';
import {
  pointResults,
  positioningMethod,
  positioningResults,
  positioningSummary,
} from './positioning-report';
import { rangingMethod, rangingResults, rangingSummary } from './ranging-report';
import { fieldRecord, setUp, switchedOff } from './set-up';
import { reportStyle } from './style';

/** Should any text ever get through as markup, the browser still runs and fetches nothing. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

/** What the core cannot know for itself. */
export interface Imprint {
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
  replay: { frames, meanErrorM, scoredEveryS },
}: Findings['tracks'][number]): string {
  const name = recordingLabel(track);
  if (frames.length === 0) return `${name} has no readings with a time and an anchor.`;
  const length = quantity((frames.at(-1)!.timeMs - frames[0]!.timeMs) / 1000, 0, 's');
  return meanErrorM === null
    ? `${name} lasts ${length}, and has no true positions to score against.`
    : `${name} lasts ${length}, with a mean error of ${quantity(meanErrorM, 2, 'm')} at one fix ${scoredEveryS > 1 ? `every ${scoredEveryS} s` : 'a second'}.`;
}

function trackResults(
  page: Page,
  { campaign }: StoredCampaign,
  tracks: Findings['tracks'],
): Content {
  const played = tracks.filter(({ replay }) => replay.frames.length > 0);
  return (
    played.length > 0 &&
    section(
      'Tracks',
      paragraph(
        `${FILTER.name}. ${FILTER.explanation} Each fix uses only the readings up to its time.`,
      ),
      played.map(({ track, replay: { frames, meanErrorM } }) => [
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
  imprint: Imprint,
): Content {
  const { campaign, recordings } = stored;
  const page = new Page(campaign.simulated);
  const groups = shownGroups(campaign, analysis.ranging);
  const ranged = groups.length > 0;
  const located = analysis.positioning?.points.length ? analysis.positioning : null;
  const warnings = known([
    ...analysis.warnings.map(({ message }) => message),
    ...groups.map((group) => censoredWords(group, groups.length > 1)),
    located && guessWarning(located),
  ]);
  return [
    section(
      'Summary',
      ranged && rangingSummary(page, groups),
      located && positioningSummary(page, campaign, located),
      !ranged && !located && paragraph('No point that is switched on has a result.'),
      tracks.length > 0 && list(tracks.map(trackFinding)),
    ),
    section(
      'Warnings',
      warnings.length > 0 ? list(warnings) : paragraph('The analysis raised none.'),
    ),
    switchedOff(page, campaign, recordings),
    setUp(page, campaign, recordings, imprint.recordedOn),
    ranged && [rangingMethod(groups), rangingResults(page, groups)],
    located && [
      positioningMethod(campaign, located),
      positioningResults(page, campaign, located, packetCurve),
    ],
    trackResults(page, stored, tracks),
    located && pointResults(page, campaign, located),
    fieldRecord(page, campaign, recordings),
  ];
}

export function reportHtml(stored: StoredCampaign, findings: Findings, imprint: Imprint): string {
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
${markup(element('title', {}, `${name}: report`))}
<style>${reportStyle(simulated ? `${maker} · Simulated data` : maker)}</style>
</head>
<body>${markup([header, element('main', {}, body(stored, findings, imprint))])}</body>
</html>
`;
}
