// Methods against conditions, and the tests between the conditions.
import { leastIndex } from 'd3-array';
import { type ComparedCase, type ComparedErrors, differenceBetween } from '../../analysis/compare';
import { isImportedId } from '../../analysis/scoring/imported-methods';
import { type ErrorSummary, differSignificantly } from '../../analysis/scoring/score';
import { compact } from '../../common/collections';
import { formatCount, formatList } from '../../common/text';
import {
  type ComparisonChoices,
  type MethodRow,
  MEASURES,
  caseLabels,
  comparisonCaption,
  divergesAboveM,
  featuredRow,
  methodRows,
  partLabel,
} from './comparison';
import { IMPORTED_NOTE } from './scoring-text';
import {
  type TableCell,
  type TableColumn,
  type TableSpec,
  divergedCell,
  numberColumn,
  textColumn,
} from './table';

const MIN_SHOWN_P = 0.001;
const MARKS = {
  least: { sign: '*', remark: 'The least error' },
  tied: { sign: '≈', remark: 'Not significantly different from the least' },
  guessed: { sign: '†', remark: 'Some points were not located' },
};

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

/** Its error is then more the guess's than its own, so it cannot be the best. */
function isMostlyGuessed({ guessedCount, errorsM }: ComparedErrors): boolean {
  return guessedCount > errorsM.length / 2;
}

function guessNotes(cases: ComparedCase[], rows: MethodRow[]): string[] {
  const labels = caseLabels(cases);
  const parts = rows.flatMap(({ name, errors }) =>
    errors.flatMap((summary, index) =>
      summary?.guessedCount ? `${summary.guessedCount} by ${name} in ${labels[index]}` : [],
    ),
  );
  if (parts.length === 0) return [];
  return [
    `† Some points were not located, and count as a guess of the centre: ${formatList(parts)}.`,
  ];
}

export function comparisonTable(cases: ComparedCase[], choices: ComparisonChoices): TableSpec {
  const rows = methodRows(cases, choices.methodIds);
  const measure = MEASURES[choices.measure];
  const bests = cases.map((_, index) => {
    const column = rows.map(({ errors }) => errors[index]);
    const contenders = column.map((errors) =>
      errors && isMostlyGuessed(errors) ? undefined : errors,
    );
    return contenders[leastErrorIndex(contenders, measure.of)];
  });
  const cellOf = (errors: ComparedErrors | undefined, index: number): TableCell => {
    if (!errors) return null;
    const best = bests[index];
    const marks = compact([
      errors === best ? MARKS.least : null,
      best && errors !== best && !differSignificantly(errors, best) ? MARKS.tied : null,
      errors.guessedCount > 0 ? MARKS.guessed : null,
    ]);
    const value = measure.of(errors);
    if (marks.length === 0) return value;
    return {
      value,
      sign: marks.map(({ sign }) => sign).join(''),
      remark: marks.map(({ remark }) => remark).join('. '),
    };
  };
  return {
    title: 'Methods against conditions',
    subject: measure.name,
    ...comparisonCaption(cases),
    columns: [textColumn('Method'), ...caseColumns(cases)],
    rows: rows.map(({ name, errors }) => ({ key: name, cells: [name, ...errors.map(cellOf)] })),
    notes: [
      '* The least error in its column. ≈ Not significantly different from the least, by Wilcoxon’s signed-rank test at 5 %.',
      ...guessNotes(cases, rows),
      ...(rows.some(({ id }) => isImportedId(id)) ? [IMPORTED_NOTE] : []),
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
