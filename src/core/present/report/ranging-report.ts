// What a report says about a ranging campaign.
import { bestFit } from '../../analysis/ranging/analyse-ranging';
import { confidenceIntervals } from '../../analysis/ranging/least-squares';
import { RANGE_MODELS } from '../../analysis/ranging/range-models';
import { formatCount, formatFixed } from '../../common/text';
import { BLOCK_COUNT, MAX_LEAVE_ONE_OUT } from '../../maths/numerics/cross-validation';
import type { Content } from '../drawing/markup';
import { fitChart, residualChart } from '../results/fit-charts';
import {
  type ShownGroup,
  errorChart,
  exponentChart,
  levelChart,
  rangeChart,
} from '../results/ranging-charts';
import {
  MODEL_IDS,
  fitTable,
  modelTable,
  propagationTable,
  quadraticText,
  rangeTable,
  rangesByModel,
} from '../results/ranging-tables';
import {
  type ReportPage,
  ONE_SLOPE,
  bulletList,
  definitionList,
  paragraph,
  section,
  subheading,
} from './page';

const MODEL = 'mean-exponent';

function finding(group: ShownGroup, named: boolean): string {
  const fit = bestFit(group);
  const who = named ? `${group.name}: the` : 'The';
  if (!fit) return `${who} points lie at too few distances to give an exponent.`;
  const interval = confidenceIntervals(fit)?.exponent.map((end) => formatFixed(end, 2));
  const doubt = interval ? ` (95 % interval ${interval.join(' to ')})` : '';
  return `${who} ${group.censoredFit.ok ? 'censored' : 'least-squares'} fit to ${formatCount(fit.points, 'point')} gives a path-loss exponent of ${formatFixed(fit.exponent, 2)}${doubt}.`;
}

export function rangingSummary(page: ReportPage, groups: ShownGroup[]): Content {
  return [
    bulletList(groups.map((group) => finding(group, groups.length > 1))),
    page.table(propagationTable(groups)),
  ];
}

export function rangingMethod(groups: ShownGroup[]): Content {
  const hasModel = (id: (typeof MODEL_IDS)[number]): boolean =>
    groups.some(({ models }) => models[id].ok);
  const inBlocks = groups.some(({ levels }) => levels.length > MAX_LEAVE_ONE_OUT);
  return [
    section(
      'Method',
      paragraph(
        'The level at a point is the mean, in dBm, of the packets of all its takes.',
        `The One Slope model has it fall with distance d as ${ONE_SLOPE}.`,
        'The level at 1 m is that of the point nearest to 1 m, if one is within 10 %, and otherwise comes from least squares. Each other point then gives an exponent γ, and their mean is the mean exponent.',
      ),
      paragraph(
        'Least squares fits both values to the points’ mean levels against log distance. Its intervals count points, not packets, because all packets at one place share one multipath error.',
        hasModel('censored') &&
          'Where packets were lost at the receiver’s floor, a censored fit allows for them, since only the strong ones arrive there.',
      ),
      paragraph(
        'Each model turns each packet into a range. The error at a distance is the mean range less the truth, and a model’s error is the mean of the absolute errors. An in-sample error is scored on the points that the model learned from, which flatters it. For the held-out error, each point is ranged by a fit to the others.',
        inBlocks &&
          `Above ${MAX_LEAVE_ONE_OUT} points, ${BLOCK_COUNT} blocks of distances are left out in turn.`,
      ),
      definitionList(
        MODEL_IDS.filter(hasModel).map((id) => [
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
        ['Model in detail', RANGE_MODELS[MODEL].name],
      ]),
    ),
  ];
}

function modelNotes(groups: ShownGroup[]): Content {
  const reasons = MODEL_IDS.flatMap((id) => {
    const [first, ...rest] = groups.map(({ models }) => models[id]);
    return first!.ok || rest.some(({ ok }) => ok)
      ? []
      : [`${RANGE_MODELS[id].name} gives no result. ${first!.problem.message}`];
  });
  const quadratics = groups.flatMap(({ name, quadratic }) =>
    quadratic ? [`Quadratic, ${name}. ${quadraticText(quadratic)}`] : [],
  );
  return bulletList([...quadratics, ...reasons]);
}

export function rangingResults(page: ReportPage, groups: ShownGroup[]): Content {
  const models = modelTable(groups);
  return section(
    'Results',
    page.smallCharts(levelChart(groups), exponentChart(groups)),
    groups.some(({ fit }) => fit) && [
      subheading('Fit on log distance'),
      page.table(fitTable(groups)),
      page.smallCharts(fitChart(groups), residualChart(groups)),
    ],
    subheading('Range error'),
    models.rows.length > 0 && page.table(models),
    modelNotes(groups),
    groups.some((group) => group.models[MODEL].ok) &&
      page.smallCharts(rangeChart(groups, MODEL), errorChart(groups, MODEL)),
    groups.map((group) => [
      page.table(rangeTable(group, MODEL)),
      MODEL_IDS.some((id) => group.models[id].ok) && page.table(rangesByModel(group)),
    ]),
  );
}
