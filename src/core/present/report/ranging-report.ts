// What a report says about a ranging campaign.
import { bestFit } from '../../analysis/ranging/analyse-ranging';
import { confidenceIntervals } from '../../analysis/ranging/least-squares';
import { type RangeModelId, RANGE_MODELS } from '../../analysis/ranging/range-models';
import { formatCount, formatFixed } from '../../common/text';
import { BLOCK_COUNT, MAX_LEAVE_ONE_OUT } from '../../maths/numerics/cross-validation';
import type { Content } from '../drawing/markup';
import { fitChart, residualChart } from '../results/fit-charts';
import { MODEL_IDS, modelTable } from '../results/model-comparison';
import {
  type ShownGroup,
  errorChart,
  exponentChart,
  levelChart,
  rangeChart,
} from '../results/ranging-charts';
import {
  fitTable,
  propagationTable,
  quadraticText,
  rangeTable,
  rangesByModel,
} from '../results/ranging-tables';
import { STATISTIC_NAMES } from '../results/settings-text';
import {
  type ReportPage,
  ONE_SLOPE_FORMULA,
  bulletList,
  definitionList,
  paragraph,
  section,
  subheading,
} from './page';

function groupSummary(group: ShownGroup, namesGroup: boolean): string {
  const fit = bestFit(group);
  const opening = namesGroup ? `${group.name}: the` : 'The';
  if (!fit) return `${opening} points lie at too few distances to give an exponent.`;
  const fitName = group.censoredFit.ok ? 'censored' : 'least-squares';
  const limits = confidenceIntervals(fit)?.exponent.map((limit) => formatFixed(limit, 2));
  const interval = limits ? ` (95 % interval ${limits.join(' to ')})` : '';
  return `${opening} ${fitName} fit to ${formatCount(fit.points, 'point')} gives a path-loss exponent of ${formatFixed(fit.exponent, 2)}${interval}.`;
}

function hasResult(groups: ShownGroup[], modelId: RangeModelId): boolean {
  return groups.some(({ models }) => models[modelId].ok);
}

export function rangingSummary(page: ReportPage, groups: ShownGroup[]): Content {
  return [
    bulletList(groups.map((group) => groupSummary(group, groups.length > 1))),
    page.table(propagationTable(groups)),
  ];
}

export function rangingMethod(groups: ShownGroup[], chosenId: RangeModelId): Content {
  const statistic = groups[0]?.statistic ?? 'mean';
  const usesBlocks = groups.some(({ levels }) => levels.length > MAX_LEAVE_ONE_OUT);
  return [
    section(
      'Method',
      paragraph(
        `The level at a point is the ${STATISTIC_NAMES[statistic]}, over the packets of all its takes.`,
        `The One Slope model has it fall with distance d as ${ONE_SLOPE_FORMULA}.`,
        'The level at 1 m is that of the point nearest to 1 m, if one is within 10 %, and otherwise comes from least squares. Each other point then gives an exponent γ, and their mean is the mean exponent.',
      ),
      paragraph(
        'Least squares fits both values to the points’ mean levels against log distance. Its intervals count points, not packets, because all packets at one place share one multipath error.',
        hasResult(groups, 'censored') &&
          'Where packets were lost at the receiver’s floor, a censored fit allows for them, since only the strong ones arrive there.',
      ),
      paragraph(
        statistic === 'mean'
          ? 'Each model turns each packet into a range, and a point’s range is their mean.'
          : 'Each model turns a point’s level into a range.',
        'The error at a distance is its range less the truth, and a model’s error is the mean of the absolute errors. An in-sample error is scored on the points that the model learned from, which flatters it. For the held-out error, each point is ranged by a fit to the others.',
        usesBlocks &&
          `Above ${MAX_LEAVE_ONE_OUT} points, ${BLOCK_COUNT} blocks of distances are left out in turn.`,
      ),
      definitionList(
        MODEL_IDS.filter((id) => hasResult(groups, id)).map((id) => [
          RANGE_MODELS[id].name,
          RANGE_MODELS[id].explanation,
        ]),
      ),
    ),
    section(
      'Settings',
      definitionList([
        ['Packets averaged', 'All'],
        ['Groups', 'Each is fitted on its own'],
        ['Model in detail', RANGE_MODELS[chosenId].name],
      ]),
    ),
  ];
}

/** Each group's quadratic, and the reason for each model that gives no result in any group. */
function modelNotes(groups: ShownGroup[]): Content {
  const notes: string[] = [];
  for (const { name, quadratic } of groups) {
    if (quadratic) notes.push(`Quadratic, ${name}. ${quadraticText(quadratic)}`);
  }
  for (const id of MODEL_IDS) {
    if (hasResult(groups, id)) continue;
    const outcome = groups[0]?.models[id];
    if (outcome && !outcome.ok) {
      notes.push(`${RANGE_MODELS[id].name} gives no result. ${outcome.problem.message}`);
    }
  }
  return bulletList(notes);
}

/** The chosen model's ranges are charted, and listed point by point. */
export function rangingResults(
  page: ReportPage,
  groups: ShownGroup[],
  chosenId: RangeModelId,
): Content {
  const modelErrors = modelTable(groups);
  return section(
    'Results',
    page.smallCharts(levelChart(groups), exponentChart(groups)),
    groups.some(({ fit }) => fit) && [
      subheading('Fit on log distance'),
      page.table(fitTable(groups)),
      page.smallCharts(fitChart(groups), residualChart(groups)),
    ],
    subheading('Range error'),
    modelErrors.rows.length > 0 && page.table(modelErrors),
    modelNotes(groups),
    hasResult(groups, chosenId) &&
      page.smallCharts(rangeChart(groups, chosenId), errorChart(groups, chosenId)),
    groups.map((group) => [
      page.table(rangeTable(group, chosenId)),
      MODEL_IDS.some((id) => group.models[id].ok) && page.table(rangesByModel(group)),
    ]),
  );
}
