// Prints the table of channels in docs/accuracy.md, for a network whose nodes hear each other.
import { DEFAULT_METHOD, locatorOf } from '../../src/core/analysis/locating/methods/method-table';
import { radioMap } from '../../src/core/analysis/locating/methods/radio-map';
import { isPlaced } from '../../src/core/analysis/locating/site';
import { surveyOf } from '../../src/core/analysis/locating/survey';
import { analysePositioning } from '../../src/core/analysis/scoring/analyse-positioning';
import { trackingSiteOf } from '../../src/core/analysis/tracking/tracking-site';
import type { CampaignData } from '../../src/core/campaign/recording';
import { byId, compact } from '../../src/core/common/collections';
import { formatFixed, formatPercent } from '../../src/core/common/text';
import { planDistanceM } from '../../src/core/maths/geometry/position';
import { mean } from '../../src/core/maths/statistics';
import { importPaths, refuse } from '../input-files';

function onChannel(data: CampaignData, channel: number): CampaignData {
  const recordings = data.recordings.map((recording) => ({
    ...recording,
    links: recording.links.filter((link) => link.channel === channel),
  }));
  return { ...data, recordings };
}

function analysedErrorM(data: CampaignData): number {
  const { methods } = analysePositioning(surveyOf(data), data.campaign);
  return methods.find(({ id }) => id === DEFAULT_METHOD.id)!.score!.meanM;
}

/** Each node in turn is the tag of a site that has no survey, as in Live. */
function unsurveyedErrorM(data: CampaignData, usesNeighbours: boolean): number {
  const errorsM = data.campaign.anchors.filter(isPlaced).map((node) => {
    const campaign = {
      ...data.campaign,
      anchors: data.campaign.anchors.filter((other) => other !== node),
    };
    const { points, network } = surveyOf({ ...data, campaign });
    const anchors = byId(campaign.anchors);
    const levels = network.links.map(({ senderId, receiverId, levelDbm }) => ({
      sender: anchors.get(senderId)!.name,
      receiver: anchors.get(receiverId)!.name,
      levelDbm,
    }));
    const site = trackingSiteOf({ campaign, recordings: [] }, usesNeighbours ? levels : []);
    const { fingerprint } = points.find(({ position }) => planDistanceM(position!, node) === 0)!;
    const fix = locatorOf(radioMap, site)({ fingerprint, zM: null, nodeId: null });
    return fix.ok ? planDistanceM(fix.value.position, node) : refuse(fix.problem.message);
  });
  return mean(errorsM)!;
}

const ROWS: [string, (data: CampaignData) => number][] = [
  ['The default method, as in Analyse', analysedErrorM],
  [
    'No survey: the radio map, calibrated by the other anchors’ links',
    (data) => unsurveyedErrorM(data, true),
  ],
  ['No survey: the radio map, with the assumed model', (data) => unsurveyedErrorM(data, false)],
];

const [folder] = process.argv.slice(2);
if (!folder) refuse('Usage: npm run -s accuracy:channels -- FOLDER');
const data = (await importPaths([folder])).campaigns[0]!;
const channels = [
  ...new Set(compact(data.recordings.flatMap(({ links }) => links.map(({ channel }) => channel)))),
];
console.log(
  `| Each node left out in turn | One channel (m) | ${channels.length} channels (m) | Gain |`,
);
console.log('| --- | --: | --: | --: |');
for (const [label, errorMOf] of ROWS) {
  const oneM = mean(channels.map((channel) => errorMOf(onChannel(data, channel))))!;
  const allM = errorMOf(data);
  console.log(
    `| ${label} | ${formatFixed(oneM, 2)} | ${formatFixed(allM, 2)} | ${formatPercent(1 - allM / oneM)} |`,
  );
}
