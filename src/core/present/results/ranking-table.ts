// The ranking of the methods, as plain data.
import { centre } from '../../analysis/locating/methods/centre';
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import type { MethodResult } from '../../analysis/scoring/method-result';
import { MIN_PAIRS } from '../../analysis/scoring/score';
import { formatList } from '../../common/text';
import { SCORING_TEXT } from './scoring-text';
import { withSettings } from './settings-text';
import { cautionsOf } from './shown-result';
import {
  type TableCell,
  type TableColumn,
  type TableSpec,
  numberColumn,
  textColumn,
} from './table';

/** The mean, its interval, the median, the 90th percentile and the RMSE. */
const ERROR_COLUMN_COUNT = 5;

function errorColumn(title: string, options: Partial<TableColumn> = {}): TableColumn {
  return numberColumn(title, 'm', 2, { dropsDecimals: true, ...options });
}

/** Why a method located no point at all, going by the first. Null if it located any. */
function failureMessage({ estimates }: MethodResult): string | null {
  if (estimates.some(({ fix }) => fix.ok)) return null;
  const firstFix = estimates[0]?.fix;
  return firstFix && !firstFix.ok ? firstFix.problem.message : null;
}

function errorCells(method: MethodResult, baseline: MethodResult): TableCell[] {
  const failure = failureMessage(method);
  if (failure !== null) {
    return [{ value: null, remark: failure, span: ERROR_COLUMN_COUNT }, null, null, null, null];
  }
  const { id, score } = method;
  const mean =
    score && baseline.tiedWith.includes(id)
      ? { value: score.meanM, sign: '≈', remark: `Cannot be told from ${baseline.name}` }
      : score?.meanM;
  return [mean, score?.meanIntervalM, score?.medianM, score?.percentile90M, score?.rootMeanSquareM];
}

function tieNote(methods: MethodResult[], baseline: MethodResult, pointCount: number): string {
  if (pointCount < MIN_PAIRS) {
    return `Fewer than ${MIN_PAIRS} points cannot tell any two methods apart.`;
  }
  const tiedNames = methods
    .filter(({ id }) => baseline.tiedWith.includes(id))
    .map(({ name }) => name);
  if (tiedNames.length === 0) return `These points tell ${baseline.name} from every other method.`;
  return `≈ These points cannot tell ${baseline.name} from ${formatList(tiedNames)}.`;
}

function comparisonNotes(methods: MethodResult[], baseline: MethodResult): string[] {
  if (!baseline.score) return [];
  const notes = [
    tieNote(methods, baseline, baseline.score.errorsM.length),
    'Each pair is compared point by point, by signed ranks at 5 %.',
  ];
  const centreGuess = methods.find(({ id }) => id === centre.id)!;
  if (methods.some(({ score, notLocated }) => score && notLocated > centreGuess.notLocated)) {
    notes.push('A point that a method did not locate counts as a guess of the centre.');
  }
  return notes;
}

/**
 * Every method on the same points, best first. Each is compared with the method on show, or with
 * the best if that one is not in the table.
 */
export function rankingTable(
  { settings, methods, heldOut }: Pick<PositioningResult, 'settings' | 'methods' | 'heldOut'>,
  shownId: string,
): TableSpec {
  const baseline = methods.find(({ id }) => id === shownId) ?? methods[0]!;
  return {
    title: 'Error of each method',
    subject: withSettings(SCORING_TEXT[heldOut.scoring].label, settings),
    cautions: cautionsOf(heldOut),
    columns: [
      textColumn('Method'),
      errorColumn('Mean', { emphasis: 'strong' }),
      errorColumn('95 % interval', {
        holds: 'intervals',
        emphasis: 'muted',
        flatTitle: 'Mean, 95 % interval',
      }),
      errorColumn('Median'),
      errorColumn('90th pctl.', { flatTitle: '90th percentile' }),
      errorColumn('RMSE'),
      { title: 'Not located' },
    ],
    rows: methods.map((method) => ({
      key: method.id,
      isSwitchedOff: method.id === centre.id,
      cells: [method.name, ...errorCells(method, baseline), method.notLocated],
    })),
    notes: [SCORING_TEXT[heldOut.scoring].explanation, ...comparisonNotes(methods, baseline)],
  };
}

/** Warns if even the best method is not significantly better than guessing the centre. */
export function guessWarning({ methods: [best] }: PositioningResult): string | null {
  if (!best?.score) return null;
  const beatsGuess = best.id !== centre.id && !best.tiedWith.includes(centre.id);
  if (beatsGuess) return null;
  return 'No method is shown to beat guessing the centre. Measure more points, and see to any warnings above.';
}
