// The tables of a ranging campaign, as plain data.
import { type PathLossFit, confidenceIntervals } from '../../analysis/ranging/least-squares';
import type { Quadratic } from '../../analysis/ranging/quadratic';
import type { RangeRow } from '../../analysis/ranging/range-errors';
import { type RangeModelId, RANGE_MODELS } from '../../analysis/ranging/range-models';
import { compact } from '../../common/collections';
import { formatFixed, formatQuantity } from '../../common/text';
import { MODEL_IDS, THESIS_SCORING_LABEL, distinctThesisErrorM } from './model-comparison';
import { type ShownGroup, divergesAboveIn, rangingCaption } from './ranging-charts';
import { rangingSettingsSentence } from './settings-text';
import {
  type TableCell,
  type TableColumn,
  type TableRow,
  type TableSpec,
  numberColumn,
  textColumn,
} from './table';

/** Says which exponent to quote, if packets were lost at the receiver's floor. */
export function censoredFitText(
  { name, censoredFit }: ShownGroup,
  namesGroup: boolean,
): string | null {
  if (!censoredFit.ok) return null;
  return `Packets${namesGroup ? ` in ${name}` : ''} were lost at the receiver’s floor, which biases the other exponents. The one to quote is the censored fit’s, ${formatFixed(censoredFit.value.exponent, 2)}.`;
}

export function propagationTable(groups: ShownGroup[]): TableSpec {
  const divergesAbove = divergesAboveIn(groups);
  return {
    title: 'Propagation',
    shownDecimals: groups[0]?.shownDecimals,
    ...rangingCaption(groups, RANGE_MODELS['mean-exponent'].name),
    columns: [
      textColumn('Group'),
      numberColumn('Mean exponent γ', '', 3, { emphasis: 'strong' }),
      numberColumn('Range error, in-sample', 'm', 3, { emphasis: 'strong', divergesAbove }),
      numberColumn('Range error, held out', 'm', 3, { divergesAbove }),
      numberColumn('Level at 1 m', 'dBm', 3),
    ],
    rows: groups.map(({ groupId, name, colour, meanExponent, reference, models }) => {
      const outcome = models['mean-exponent'];
      const errors = outcome.ok ? outcome.value : null;
      const referenceCell =
        reference?.source === 'fitted'
          ? { value: reference.levelDbm, remark: 'Fitted' }
          : reference?.levelDbm;
      return {
        key: groupId,
        colour,
        cells: [name, meanExponent, errors?.inSampleErrorM, errors?.heldOutErrorM, referenceCell],
      };
    }),
  };
}

function estimateColumns(group: string, unit: string): TableColumn[] {
  return [
    numberColumn('Estimate', unit, 3, { group, emphasis: 'strong' }),
    numberColumn('95 % interval', unit, 3, { group, holds: 'intervals', emphasis: 'muted' }),
  ];
}

function fitRow({ groupId, name, colour }: ShownGroup, kind: string, fit: PathLossFit): TableRow {
  const intervals = confidenceIntervals(fit);
  const estimatesWithIntervals = [
    [fit.exponent, intervals?.exponent],
    [fit.referenceDbm, intervals?.referenceDbm],
    [fit.uncertainty?.sigmaDb, intervals?.sigmaDb],
  ];
  return {
    key: `${groupId} ${kind}`,
    colour,
    cells: [name, kind, fit.points, ...estimatesWithIntervals.flat()],
  };
}

export function fitTable(groups: ShownGroup[]): TableSpec {
  const rows: TableRow[] = [];
  for (const group of groups) {
    if (group.fit) rows.push(fitRow(group, 'Least squares', group.fit));
    if (group.censoredFit.ok) rows.push(fitRow(group, 'Censored', group.censoredFit.value));
  }
  return {
    title: 'Fit on log distance',
    ...rangingCaption(groups),
    shownDecimals: groups[0]?.shownDecimals,
    columns: [
      textColumn('Group'),
      textColumn('Fit'),
      { title: 'Points' },
      ...estimateColumns('Exponent γ', ''),
      ...estimateColumns('Level at 1 m', 'dBm'),
      ...estimateColumns('σ', 'dB'),
    ],
    rows,
    notes: [
      'Level = P(1 m) − 10 γ log₁₀(d). Intervals count points, not packets: all packets at one spot share its multipath error.',
    ],
  };
}

function signedCoefficient(coefficient: number): string {
  return `${coefficient < 0 ? '−' : '+'} ${Math.abs(coefficient).toPrecision(6)}`;
}

export function quadraticText([constant, linear, square]: Quadratic): string {
  const leading = signedCoefficient(square).replace('+ ', '');
  const polynomial = `${leading} P² ${signedCoefficient(linear)} P ${signedCoefficient(constant)}`;
  return `Range in metres = ${polynomial}, with the level P in dBm.`;
}

function inSampleErrorCell(range: RangeRow | undefined, modelId: RangeModelId): TableCell {
  if (!range || range.scored) return range?.errorM;
  return RANGE_MODELS[modelId].measuresReference
    ? { value: null, remark: 'Reference' }
    : { value: range.errorM, sign: '*', remark: 'Not scored' };
}

function rangeNote({ statistic }: ShownGroup, hasMeansOnly: boolean): string {
  if (hasMeansOnly) {
    return 'Where only a mean level is known, the range comes from that mean and has no deviation or loss.';
  }
  if (statistic !== 'mean') return rangingSettingsSentence(statistic);
  return 'Each packet becomes a range; a row gives their mean and standard deviation (SD). Loss is a lower limit if a file does not say how many were sent.';
}

export function rangeTable(group: ShownGroup, modelId: RangeModelId): TableSpec {
  const { shownDecimals, divergesAbove } = group;
  const outcome = group.models[modelId];
  const errors = outcome.ok ? outcome.value : null;
  const rangesByPoint = new Map(errors?.rows.map((row) => [row.pointId, row]));
  const thesisErrorM = distinctThesisErrorM(group, modelId);
  const hasStarredRow =
    !RANGE_MODELS[modelId].measuresReference && errors?.rows.some(({ scored }) => !scored);
  const hasMeansOnly = group.levels.some(
    ({ packets, spreadDb }) => packets > 1 && spreadDb === null,
  );
  return {
    title: `Ranges of ${group.name}`,
    shownDecimals,
    ...rangingCaption([group], RANGE_MODELS[modelId].name),
    columns: [
      numberColumn('Distance', 'm', undefined, { emphasis: 'strong' }),
      { title: 'Packets' },
      numberColumn('Loss', '%', 1),
      numberColumn('Level', 'dBm', 2),
      numberColumn('SD', 'dB', 2, { flatTitle: 'Level SD' }),
      numberColumn('γ', '', 3),
      numberColumn('Range', 'm', 3, { divergesAbove }),
      numberColumn('SD', 'm', 3, { flatTitle: 'Range SD', divergesAbove }),
      numberColumn('In-sample', 'm', 3, { group: 'Error', divergesAbove }),
      numberColumn('Held out', 'm', 3, { group: 'Error', divergesAbove }),
    ],
    rows: group.levels.map(
      ({ pointId, distanceM, packets, loss, levelDbm, spreadDb, exponent }) => {
        const range = rangesByPoint.get(pointId);
        return {
          key: pointId,
          cells: [
            distanceM,
            packets,
            loss === null ? null : 100 * loss,
            levelDbm ?? { value: null, remark: 'Not heard' },
            spreadDb,
            exponent,
            range?.meanRangeM,
            range?.spreadM,
            inSampleErrorCell(range, modelId),
            range?.heldOutErrorM,
          ],
        };
      },
    ),
    totals: [
      [
        'Mean',
        '',
        '',
        '',
        '',
        group.meanExponent,
        '',
        '',
        errors?.inSampleErrorM,
        errors?.heldOutErrorM,
      ],
    ],
    notes: [
      rangeNote(group, hasMeansOnly),
      `The last row averages the absolute errors${hasStarredRow ? ', but for any marked *' : ''}.`,
      ...(thesisErrorM === null
        ? []
        : [`${THESIS_SCORING_LABEL}: ${formatQuantity(thesisErrorM, 3, 'm')}.`]),
      ...(modelId === 'quadratic' && group.quadratic ? [quadraticText(group.quadratic)] : []),
    ],
  };
}

/** One group's ranges by every model that has any, side by side. */
export function rangesByModel(group: ShownGroup): TableSpec {
  const { name, levels, models, divergesAbove } = group;
  const modelRanges = compact(
    MODEL_IDS.map((id) => {
      const outcome = models[id];
      if (!outcome.ok) return null;
      return {
        id,
        rangesM: new Map(outcome.value.rows.map((row) => [row.pointId, row.meanRangeM])),
      };
    }),
  );
  return {
    title: 'Range by each model',
    ...rangingCaption([group], name),
    cautions: ['In-sample'],
    columns: [
      numberColumn('Distance', 'm'),
      ...modelRanges.map(({ id }) =>
        numberColumn(RANGE_MODELS[id].name, 'm', 3, { divergesAbove }),
      ),
    ],
    rows: levels.map(({ pointId, distanceM }) => ({
      key: pointId,
      cells: [distanceM, ...modelRanges.map(({ rangesM }) => rangesM.get(pointId))],
    })),
  };
}
