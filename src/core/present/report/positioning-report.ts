// What a report says about a positioning campaign.
import { pinnedExtent } from '../../analysis/locating/calibration';
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import type { PacketCurve } from '../../analysis/scoring/packet-curve';
import { THESIS_METHOD_ID } from '../../analysis/scoring/procedures';
import type { Campaign } from '../../campaign/campaign';
import { formatCount, formatQuantity } from '../../common/text';
import type { Content } from '../drawing/markup';
import { heatLayers } from '../results/heat-layers';
import { errorDistribution, packetChart, packetVerdict } from '../results/method-charts';
import { calibrationTable, estimateTable, groupTable } from '../results/positioning-tables';
import { rankingTable } from '../results/ranking-table';
import { resultPlan } from '../results/result-plan';
import { SCORING_TEXT, ensembleText } from '../results/scoring-text';
import { type ShownResult, shownResult } from '../results/shown-result';
import { type TableSpec, numberColumn, textColumn } from '../results/table';
import {
  type ReportPage,
  ONE_SLOPE,
  bulletList,
  definitionList,
  paragraph,
  section,
  subheading,
} from './page';

/** The result that the user chose, and then the default and the thesis's if they are others. */
function mainResults(campaign: Campaign, positioning: PositioningResult): ShownResult[] {
  const all = [campaign.analysis.method, null, THESIS_METHOD_ID].map((id) =>
    shownResult(positioning, id),
  );
  return all.filter(({ result }, at) => all.findIndex((other) => other.result === result) === at);
}

function finding({ result, run }: ShownResult): string {
  const { name, score, estimates, notLocated, meanRegionM2 } = result;
  if (notLocated === estimates.length) return `${name} located no point.`;
  if (!score) {
    return `${name} located ${formatCount(estimates.length - notLocated, 'point')}, none of which has a true position to score against.`;
  }
  const held = estimates.filter(({ inRegion }) => inRegion).length;
  const judged = estimates.filter(({ inRegion }) => inRegion !== null).length;
  const regions =
    meanRegionM2 === null
      ? ''
      : ` Its 95 % regions average ${formatQuantity(meanRegionM2, 1, 'm²')}, and held ${held} of ${judged} true positions.`;
  return `${name}: a mean error of ${formatQuantity(score.meanM, 3, 'm')} over ${formatCount(score.errorsM.length, 'point')}, ${SCORING_TEXT[run.scoring].label.toLowerCase()}.${regions}`;
}

function headlineTable(results: ShownResult[]): TableSpec {
  const grouped = results.some(({ result }) => result.groups.length > 1);
  const errors = ['Mean', ...(grouped ? ['Mean of groups'] : []), 'Median', '90th percentile'];
  return {
    title: 'Main results',
    columns: [
      textColumn('Method'),
      textColumn('Scoring'),
      ...errors.map((title) => numberColumn(title, 'm', 3, { group: 'Error' })),
    ],
    rows: results.map(({ result: { id, name, score, meanOfGroupsM }, run }) => ({
      key: id,
      cells: [
        name,
        `${SCORING_TEXT[run.scoring].label}${pinnedExtent(run.models) === 'none' ? '' : ', pinned values'}`,
        score?.meanM,
        ...(grouped ? [meanOfGroupsM] : []),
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
    bulletList(results.map(finding)),
    results.some(({ result }) => result.score) && page.table(headlineTable(results)),
  ];
}

export function positioningMethod(campaign: Campaign, positioning: PositioningResult): Content {
  const { anchors, methods, thesis, heldOut, ensemble: recipe, centroidPower } = positioning;
  const { analysis } = campaign;
  const packets =
    analysis.firstPackets === null
      ? 'all its packets'
      : `its first ${formatCount(analysis.firstPackets, 'packet')}`;
  const pinned = heldOut.models.filter((model) => pinnedExtent([model]) !== 'none').length;
  return [
    section(
      'Method',
      paragraph(
        `An anchor’s level at a point that is located is the mean, in dBm, of ${packets}. An anchor that heard nothing is a missing link. Levels become ranges by the One Slope model, ${ONE_SLOPE}.`,
        pinnedExtent(heldOut.models) === 'all'
          ? 'All its values are pinned, and none is derived from these readings.'
          : heldOut.trainingPointCount === 0
            ? 'With no point to learn from, whatever is not pinned is assumed.'
            : `Whatever is not pinned is fitted by least squares to ${formatCount(heldOut.trainingPointCount, 'point')}.`,
      ),
      paragraph(
        'An error is the distance on the plan between an estimate and the true position.',
        SCORING_TEXT[heldOut.scoring].explanation,
        `Only “${thesis.name}” is ${thesis.scoring === 'in-sample' ? 'in-sample: it is scored on the points that it learned from, which flatters it' : 'calibrated by the thesis’s steps'}.`,
        'Intervals and comparisons count points, not packets, and take the points to be independent.',
      ),
      recipe && paragraph(ensembleText(recipe, heldOut.scoring)),
      definitionList(
        [thesis, ...methods].map(({ name, explanation, source }) => [
          name,
          `${explanation} Source: ${source}.`,
        ]),
      ),
    ),
    section(
      'Settings',
      definitionList([
        ['Chosen method', shownResult(positioning, analysis.method).result.name],
        [
          'Packets averaged',
          analysis.firstPackets === null ? 'All' : `The first ${analysis.firstPackets}`,
        ],
        [
          'Fitted exponent',
          analysis.exponents === 'shared' ? 'One for all anchors' : 'One for each anchor',
        ],
        [
          'Pinned values',
          pinned > 0 ? `For ${pinned} of ${formatCount(anchors.length, 'anchor')}` : 'None',
        ],
        [
          'Power g of WCL 1/dᵍ',
          `${centroidPower}${analysis.centroidPower === null ? ', fitted' : ''}`,
        ],
        ['Neighbours averaged', String(analysis.neighbours)],
        [
          'Thesis’s exponent from',
          anchors.find(({ id }) => id === thesis.exponentAnchorId)?.name ?? null,
        ],
      ]),
    ),
  ];
}

export function positioningResults(
  page: ReportPage,
  campaign: Campaign,
  positioning: PositioningResult,
  curve: PacketCurve | null,
): Content {
  const { anchors } = positioning;
  const [chosen, other] = mainResults(campaign, positioning) as [ShownResult, ShownResult];
  const { result, cautions } = chosen;
  const plan = resultPlan(campaign, positioning, chosen);
  const heat = heatLayers(positioning, chosen.rows)
    .find(({ id }) => id === 'error')
    ?.heat();
  return [
    section(
      `Results: ${result.name}`,
      page.plan(plan, 'A line joins each estimate to its true position, where that is known.'),
      result.groups.length > 1 && page.table(groupTable(chosen)),
      anchors.length > 0 && page.table(calibrationTable(campaign, anchors, chosen)),
      heat && page.plan({ ...plan, title: 'Error over the site', heat }),
      curve &&
        curve.points > 0 &&
        page.chart(packetChart(result.name, cautions, curve), packetVerdict(curve)),
    ),
    section(
      'The methods compared',
      page.table(rankingTable(positioning, result.id)),
      result.score && page.chart(errorDistribution(positioning, result, false)),
      subheading(other.result.name),
      page.plan(resultPlan(campaign, positioning, other)),
    ),
  ];
}

/** It may run to many pages, and so comes after the other results. */
export function pointResults(
  page: ReportPage,
  campaign: Campaign,
  positioning: PositioningResult,
): Content {
  const chosen = shownResult(positioning, campaign.analysis.method);
  return section('Each point', page.table(estimateTable(campaign, positioning.anchors, chosen)));
}
