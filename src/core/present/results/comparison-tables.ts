// Methods against conditions, and the tests between the conditions.
import { leastIndex } from 'd3-array';
import { type ComparedCase, differenceBetween } from '../../analysis/compare';
import { type ErrorSummary, differSignificantly } from '../../analysis/scoring/score';
import { compact } from '../../common/collections';
import { formatCount } from '../../common/text';
import {
  type ComparisonChoices,
  MEASURES,
  caseLabels,
  comparisonCaption,
  divergesAboveM,
  featuredRow,
  methodRows,
  partLabel,
} from './comparison';
import {
  type TableCell,
  type TableColumn,
  type TableSpec,
  divergedCell,
  numberColumn,
  textColumn,
} from './table';

const MIN_SHOWN_P = 0.001;

/** Columns are grouped under their campaign where that has several. */
function caseColumns(cases: ComparedCase[]): TableColumn[] {
  const labels = caseLabels(cases);
  return cases.map((compared, index) => {
    const part = partLabel(compared);
    const isGrouped = part !== '' && labels[index] !== part;
    const divergesAbove = divergesAboveM(compared);
    const group = isGrouped ? compared.campaignName : undefined;
    return numberColumn(isGrouped ? part : labels[index]!, 'm', 2, { group, divergesAbove });
  });
}

function leastErrorIndex(
  errors: (ErrorSummary | undefined)[],
  measure: (errors: ErrorSummary) => number,
): number {
  return leastIndex(errors, (summary) => (summary ? measure(summary) : Infinity))!;
}

function pointCountNote(cases: ComparedCase[]): string {
  const counts = cases.map(({ methods }) => methods[0]!.errors.errorsM.length);
  if (new Set(counts).size === 1) return `Each column is of ${formatCount(counts[0]!, 'point')}.`;
  return `Points scored, by column: ${counts.join(', ')}.`;
}

export function comparisonTable(cases: ComparedCase[], choices: ComparisonChoices): TableSpec {
  const rows = methodRows(cases, choices.methodIds);
  const measure = MEASURES[choices.measure];
  const bests = cases.map((_, index) => {
    const column = rows.map(({ errors }) => errors[index]);
    return column[leastErrorIndex(column, measure.of)];
  });
  const cellOf = (errors: ErrorSummary | undefined, index: number): TableCell => {
    if (!errors) return null;
    const value = measure.of(errors);
    if (errors === bests[index]) return { value, sign: '*', remark: 'The least error' };
    return differSignificantly(errors, bests[index]!)
      ? value
      : { value, sign: '≈', remark: 'Not told from the least' };
  };
  return {
    title: 'Methods against conditions',
    subject: measure.name,
    ...comparisonCaption(cases),
    columns: [textColumn('Method'), ...caseColumns(cases)],
    rows: rows.map(({ name, errors }) => ({ key: name, cells: [name, ...errors.map(cellOf)] })),
    notes: [
      '* The least error in its column. ≈ These points cannot tell it from that, by Wilcoxon’s signed-rank test at 5 %.',
      pointCountNote(cases),
    ],
  };
}

function pCell(p: number | null): TableCell {
  if (p === null) return { value: null, remark: 'Too few points differ' };
  return p < MIN_SHOWN_P ? { value: p, remark: `< ${MIN_SHOWN_P}`, hidesValue: true } : p;
}

/** One method's errors in each case, each tested against the case where they are least. */
export function differenceTable(cases: ComparedCase[], choices: ComparisonChoices): TableSpec {
  const { name, errors } = featuredRow(methodRows(cases, choices.methodIds), choices);
  const labels = caseLabels(cases);
  const bestIndex = leastErrorIndex(errors, MEASURES.mean.of);
  const rows = errors.map((summary, index) => {
    if (!summary) return null;
    const { isPaired, p } = differenceBetween(
      cases[index]!,
      summary,
      cases[bestIndex]!,
      errors[bestIndex]!,
    );
    const test =
      index === bestIndex
        ? ['The least error', null]
        : [isPaired ? 'Paired' : 'Unpaired', pCell(p)];
    const hasDiverged = summary.meanM > divergesAboveM(cases[index]!);
    const mean = hasDiverged
      ? [divergedCell(summary.meanM), null]
      : [summary.meanM, summary.meanIntervalM];
    return {
      key: String(index),
      cells: [labels[index], summary.errorsM.length, ...mean, ...test],
    };
  });
  return {
    title: 'Differences between conditions',
    subject: name,
    ...comparisonCaption(cases),
    columns: [
      textColumn('Condition'),
      { title: 'Points' },
      numberColumn('Mean error', 'm', 2, { emphasis: 'strong' }),
      numberColumn('95 % interval', 'm', 2, { holds: 'intervals', emphasis: 'muted' }),
      textColumn('Test'),
      { title: 'p', decimals: 3 },
    ],
    rows: compact(rows),
    notes: [
      `Each is tested against ${labels[bestIndex]}. The test is paired (Wilcoxon) where the points are at the same places, and otherwise unpaired (Mann–Whitney). The p-values are not corrected for there being several.`,
    ],
  };
}
