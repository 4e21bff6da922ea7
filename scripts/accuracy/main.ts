// Prints the accuracy table of docs/accuracy.md, with a column for each folder of tables.
import { basename } from 'node:path';
import { parseArgs } from 'node:util';
import { range } from 'd3-array';
import { DEFAULT_METHOD, METHODS } from '../../src/core/analysis/locating/methods/method-table';
import { surveyOf } from '../../src/core/analysis/locating/survey';
import { analysePositioning } from '../../src/core/analysis/scoring/analyse-positioning';
import type { MethodResult } from '../../src/core/analysis/scoring/method-result';
import type { Campaign } from '../../src/core/campaign/campaign';
import type { CampaignData } from '../../src/core/campaign/recording';
import { compact } from '../../src/core/common/collections';
import { formatFixed, formatPercent } from '../../src/core/common/text';
import { seededRandom } from '../../src/core/maths/numerics/random';
import { mean, sum } from '../../src/core/maths/statistics';
import { importPaths, refuse } from '../input-files';
import { printColumns } from './print-columns';
import {
  thinnedSite,
  withGivenNodes,
  withoutAnchorPositions,
  withoutCalibration,
  withoutPins,
} from './variations';

const THINNED_SITES = 40;
const RIVALS = ['wcl', 'wcl-power', 'nearest-neighbours'];

type Results = Map<string, MethodResult>;

function resultsOf(data: CampaignData, campaign: Campaign): Results {
  const { methods } = analysePositioning(surveyOf({ ...data, campaign }), campaign);
  return new Map(methods.map((method) => [method.id, method]));
}

function errorM(results: Results, id = DEFAULT_METHOD.id): number | undefined {
  return results.get(id)?.score?.meanM;
}

/** For each of the default method's regions, 1 if it holds the true position and 0 if not. */
function regionHits(results: Results): number[] {
  const estimates = results.get(DEFAULT_METHOD.id)?.estimates ?? [];
  return compact(estimates.map(({ inRegion }) => inRegion)).map(Number);
}

function ratioToBestRival(results: Results): number {
  const rivalErrorsM = compact(RIVALS.map((id) => errorM(results, id)));
  return errorM(results)! / Math.min(...rivalErrorsM);
}

/** A data set's figures, by the label of their row. */
function columnOf(data: CampaignData, givenNodes: string[] | undefined): Map<string, string> {
  const survey = surveyOf(data);
  const isNetwork = givenNodes && survey.network.links.length > 0;
  const campaign = withoutPins(
    isNetwork ? withGivenNodes(data.campaign, givenNodes) : data.campaign,
  );
  const full = resultsOf(data, campaign);
  const uncalibrated: Results = isNetwork
    ? new Map()
    : resultsOf(data, withoutCalibration(campaign));
  const unplaced: Results = isNetwork
    ? new Map()
    : resultsOf(data, withoutAnchorPositions(campaign));
  const thinned = range(isNetwork ? 0 : THINNED_SITES)
    .map((seed) => resultsOf(data, thinnedSite(campaign, seededRandom(seed))))
    .filter((results) => errorM(results) !== undefined);
  const hits = regionHits(full);
  return new Map([
    ...METHODS.map(({ id, name }): [string, string] => [
      `${name.replace('ᵍ', '²')} (m)`,
      formatFixed(errorM(full, id), 2),
    ]),
    ['Truth in the 95 % region', `${sum(hits)} of ${hits.length}`],
    ['Mean area of the region (m²)', formatFixed(full.get(DEFAULT_METHOD.id)!.meanRegionM2, 1)],
    ['No anchor’s position: default (m)', formatFixed(errorM(unplaced), 2)],
    ['No calibration: default (m)', formatFixed(errorM(uncalibrated), 2)],
    ['No calibration: truth in the region', formatPercent(mean(regionHits(uncalibrated)))],
    ['Thinned: default ÷ best rival', formatFixed(mean(thinned.map(ratioToBestRival)), 2)],
    ['Thinned: truth in the region', formatPercent(mean(thinned.flatMap(regionHits)))],
  ]);
}

const { positionals: folders, values } = parseArgs({
  allowPositionals: true,
  options: { given: { type: 'string' } },
});
if (folders.length === 0) refuse('Usage: npm run -s accuracy -- [--given NODE,...] FOLDER...');
const columns: Map<string, string>[] = [];
for (const folder of folders) {
  const { campaigns } = await importPaths([folder]);
  const data = campaigns.find(({ campaign }) => campaign.kind === 'positioning');
  if (!data) refuse(`${folder} holds no positioning campaign.`);
  columns.push(columnOf(data, values.given?.split(',')));
}
printColumns(['Method', ...folders.map((folder) => `\`${basename(folder)}\``)], columns);
