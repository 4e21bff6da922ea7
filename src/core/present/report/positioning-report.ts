// What a report says about a positioning campaign.
import { METHODS } from '../../analysis/locating/methods/method-table';
import { parameterText, settingOf } from '../../analysis/locating/parameters';
import { pinnedExtent } from '../../analysis/locating/calibration';
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import type { CalibrationRun } from '../../analysis/scoring/cross-validate';
import type { MethodResult } from '../../analysis/scoring/method-result';
import type { PacketCurve } from '../../analysis/scoring/packet-curve';
import { THESIS_METHOD_ID } from '../../analysis/scoring/procedures';
import type { Campaign } from '../../campaign/campaign';
import { compact } from '../../common/collections';
import { formatCount, formatInteger, formatQuantity } from '../../common/text';
import type { Content } from '../drawing/markup';
import { confusionTables } from '../results/confusion-tables';
import { heatLayers } from '../results/heat-layers';
import { errorDistribution, packetChart, packetVerdict } from '../results/method-charts';
import { calibrationTable, estimateTable, groupTable } from '../results/positioning-tables';
import { rankingTable } from '../results/ranking-table';
import { floorsWithPoints, resultPlan, titleOnFloor } from '../results/result-plan';
import { SCORING_TEXT, ensembleText, schemeName } from '../results/scoring-text';
import { STATISTIC_NAMES } from '../results/settings-text';
import {
  type ShownResult,
  notLocatedText,
  regionCounts,
  shownResult,
} from '../results/shown-result';
import { type TableSpec, numberColumn, textColumn } from '../results/table';
import {
  type ReportPage,
  ONE_SLOPE_FORMULA,
  bulletList,
  definitionList,
  paragraph,
  section,
  subheading,
} from './page';

/** The result that the user chose, then the default's and the thesis's, without repeats. */
function mainResults(campaign: Campaign, positioning: PositioningResult): ShownResult[] {
  const results: ShownResult[] = [];
  for (const methodId of [campaign.analysis.method, null, THESIS_METHOD_ID]) {
    const shown = shownResult(positioning, methodId);
    const isRepeat = results.some(({ result }) => result === shown.result);
    if (results.length === 0 || !(isRepeat || shown.result.cannotRun)) results.push(shown);
  }
  return results;
}

function regionCoverageText(result: MethodResult): string | null {
  if (result.meanRegionM2 === null) return null;
  const { checked, held } = regionCounts(result);
  return `Its 95 % regions average ${formatQuantity(result.meanRegionM2, 1, 'm²')}, and held ${formatInteger(held)} of ${formatCount(checked, 'true position')}.`;
}

function resultSummary({ result, run, divergesAbove }: ShownResult): string {
  const { name, score, estimates, notLocated } = result;
  const locatedCount = estimates.length - notLocated;
  if (locatedCount === 0) return `${name} located no point.`;
  if (!score) {
    return `${name} located ${formatCount(locatedCount, 'point')}, none of which has a true position to score against.`;
  }
  if (score.meanM > divergesAbove) return `${name} diverged, so its error means nothing.`;
  const meanError = formatQuantity(score.meanM, 3, 'm');
  const points = formatCount(score.errorsM.length, 'point');
  const scoring = SCORING_TEXT[run.scoring].label.toLowerCase();
  const summary = `${name}: a mean error of ${meanError} over ${points}, ${scoring}.`;
  return compact([summary, notLocatedText(result), regionCoverageText(result)]).join(' ');
}

function headlineTable(results: ShownResult[]): TableSpec {
  const hasGroups = results.some(({ result }) => result.groups.length > 1);
  const { divergesAbove } = results[0]!;
  const errorTitles = [
    'Mean',
    ...(hasGroups ? ['Mean of groups'] : []),
    'Median',
    '90th percentile',
  ];
  return {
    title: 'Main results',
    columns: [
      textColumn('Method'),
      textColumn('Scoring'),
      ...errorTitles.map((title) => numberColumn(title, 'm', 3, { group: 'Error', divergesAbove })),
    ],
    rows: results.map(({ result: { id, name, score, meanOfGroupsM }, run }) => ({
      key: id,
      cells: [
        name,
        `${SCORING_TEXT[run.scoring].label}${pinnedExtent(run.models) === 'none' ? '' : ', pinned values'}`,
        score?.meanM,
        ...(hasGroups ? [meanOfGroupsM] : []),
        score?.medianM,
        score?.percentile90M,
      ],
    })),
  };
}

export function positioningSummary(
  page: ReportPage,
  campaign: Campaign,
  positioning: PositioningResult,
): Content {
  const results = mainResults(campaign, positioning);
  return [
    bulletList(results.map(resultSummary)),
    results.some(({ result }) => result.score) && page.table(headlineTable(results)),
  ];
}

function calibrationText({ models, trainingPointCount }: CalibrationRun): string {
  if (pinnedExtent(models) === 'all') {
    return 'All its values are pinned, and none is derived from these readings.';
  }
  if (trainingPointCount === 0) {
    return 'With no point to learn from, whatever is not pinned is assumed.';
  }
  return `Whatever is not pinned is fitted by least squares to ${formatCount(trainingPointCount, 'point')}.`;
}

const WALK_TEXT =
  'Each second of a walk is a point, placed evenly between two waypoints. Intervals and comparisons take a walk as one sample or, with fewer than ten walks, each 15 s of it.';

function methodSection({ analysis }: Campaign, positioning: PositioningResult): Content {
  const { methods, thesis, heldOut, ensemble } = positioning;
  const packets =
    analysis.firstPackets === null
      ? 'all its packets'
      : `its first ${formatCount(analysis.firstPackets, 'packet')}`;
  const thesisDifference =
    thesis.scoring === 'in-sample'
      ? 'in-sample: it is scored on the points that it learned from, which flatters it'
      : 'calibrated by the thesis’s steps';
  return section(
    'Method',
    paragraph(
      `An anchor’s level at a point that is located is the ${STATISTIC_NAMES[analysis.statistic]}, over ${packets}. An anchor that heard nothing is a missing link. Levels become ranges by the One Slope model, ${ONE_SLOPE_FORMULA}.`,
      calibrationText(heldOut),
    ),
    paragraph(
      'An error is the distance on the plan between an estimate and the true position.',
      SCORING_TEXT[heldOut.scoring].explanation,
      `Only “${thesis.name}” is ${thesisDifference}.`,
      positioning.points.some(({ isOnWalk }) => isOnWalk)
        ? WALK_TEXT
        : 'Intervals and comparisons count points, not packets, and take the points to be independent.',
    ),
    ensemble && paragraph(ensembleText(ensemble, heldOut.scoring)),
    definitionList(
      [thesis, ...methods].map(({ name, explanation, source }) => [
        name,
        `${explanation} Source: ${source}.`,
      ]),
    ),
  );
}

function settingsSection({ analysis }: Campaign, positioning: PositioningResult): Content {
  const { placedAnchors: anchors, thesis, heldOut } = positioning;
  const { method, firstPackets, exponents, statistic } = analysis;
  const pinnedCount = heldOut.models.filter((model) => pinnedExtent([model]) !== 'none').length;
  const pinned =
    pinnedCount > 0 ? `For ${pinnedCount} of ${formatCount(anchors.length, 'anchor')}` : 'None';
  const exponentAnchor = anchors.find(({ id }) => id === thesis.exponentAnchorId);
  return section(
    'Settings',
    definitionList([
      ['Chosen method', shownResult(positioning, method).result.name],
      ['Scoring', schemeName(heldOut)],
      ['A link’s level', `The ${STATISTIC_NAMES[statistic]}`],
      ['Packets averaged', firstPackets === null ? 'All' : `The first ${firstPackets}`],
      ['Fitted exponent', exponents === 'shared' ? 'One for all anchors' : 'One for each anchor'],
      ['Pinned values', pinned],
      ...METHODS.flatMap(({ id, name, parameters = [] }) =>
        parameters.map((parameter): [string, string] => [
          name,
          parameterText(parameter, settingOf(analysis, id, parameter)),
        ]),
      ),
      ['Thesis’s exponent from', exponentAnchor?.name ?? null],
    ]),
  );
}

export function positioningMethod(campaign: Campaign, positioning: PositioningResult): Content {
  return [methodSection(campaign, positioning), settingsSection(campaign, positioning)];
}

export function positioningResults(
  page: ReportPage,
  campaign: Campaign,
  positioning: PositioningResult,
  curve: PacketCurve | null,
): Content {
  const { placedAnchors: anchors } = positioning;
  const [chosen, alternative] = mainResults(campaign, positioning) as [ShownResult, ShownResult?];
  const { result } = chosen;
  const floorIds = floorsWithPoints(campaign, chosen.rows).map(({ id }) => id);
  const plansOf = (shown: ShownResult, note?: string): Content =>
    floorIds.map((floorId) => page.plan(resultPlan(campaign, positioning, shown, floorId), note));
  const errorPlans = floorIds.map((floorId) => {
    const layer = heatLayers(positioning, chosen.rows, floorId).find(({ id }) => id === 'error');
    const title = titleOnFloor('Error over the site', campaign, floorId);
    return (
      layer && { ...resultPlan(campaign, positioning, chosen, floorId), title, heat: layer.heat() }
    );
  });
  return [
    section(
      `Results: ${result.name}`,
      plansOf(chosen, 'A line joins each estimate to its true position, where that is known.'),
      confusionTables(campaign, chosen).map((table) => page.table(table)),
      result.groups.length > 1 && page.table(groupTable(campaign, chosen)),
      anchors.length > 0 && page.table(calibrationTable(campaign, anchors, chosen)),
      compact(errorPlans).map((plan) => page.plan(plan)),
      curve && curve.points > 0 && page.chart(packetChart(chosen, curve), packetVerdict(curve)),
    ),
    section(
      'The methods compared',
      page.table(rankingTable(campaign, positioning, result.id)),
      result.score && page.chart(errorDistribution(positioning, result, false)),
      alternative && [subheading(alternative.result.name), plansOf(alternative)],
    ),
  ];
}

/** The table of every point. It may run to many pages, and so comes after the other results. */
export function pointResults(
  page: ReportPage,
  campaign: Campaign,
  positioning: PositioningResult,
): Content {
  const chosen = shownResult(positioning, campaign.analysis.method);
  return section('Each point', page.table(estimateTable(campaign, positioning, chosen)));
}
