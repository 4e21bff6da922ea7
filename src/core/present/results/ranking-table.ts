// The ranking of the methods, as plain data.
import { centre } from '../../analysis/locating/methods/centre';
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import type { MethodResult } from '../../analysis/scoring/method-result';
import { MIN_PAIRS } from '../../analysis/scoring/score';
import { compact } from '../../common/collections';
import { formatList } from '../../common/text';
import { SCORING_TEXT } from './scoring-text';
import { cautionsOf } from './shown-result';
import {
  type TableCell,
  type TableColumn,
  type TableSpec,
  numberColumn,
  textColumn,
} from './table';

function errorColumn(title: string, more: Partial<TableColumn> = {}): TableColumn {
  return numberColumn(title, 'm', 2, { compact: true, ...more });
}

function errorCells({ id, estimates, score }: MethodResult, compared: MethodResult): TableCell[] {
  const fix = estimates.every((estimate) => !estimate.fix.ok) ? estimates[0]?.fix : undefined;
  if (fix && !fix.ok) {
    return [{ value: null, remark: fix.problem.message, span: 5 }, null, null, null, null];
  }
  const mean =
    score && compared.tiedWith.includes(id)
      ? { value: score.meanM, sign: '≈', remark: `Cannot be told from ${compared.name}` }
      : score?.meanM;
  return [mean, score?.meanIntervalM, score?.medianM, score?.percentile90M, score?.rootMeanSquareM];
}

function tieWords(methods: MethodResult[], { name, score, tiedWith }: MethodResult): string[] {
  if (!score) return [];
  const tied = methods.filter(({ id }) => tiedWith.includes(id)).map((method) => method.name);
  const guess = methods.find(({ id }) => id === centre.id)!;
  return compact([
    score.errorsM.length < MIN_PAIRS
      ? `Fewer than ${MIN_PAIRS} points cannot tell any two methods apart.`
      : tied.length > 0
        ? `≈ These points cannot tell ${name} from ${formatList(tied)}.`
        : `These points tell ${name} from every other method.`,
    'Each pair is compared point by point, by signed ranks at 5 %.',
    methods.some((method) => method.score && method.notLocated > guess.notLocated)
      ? 'A point that a method did not locate counts as a guess of the centre.'
      : null,
  ]);
}

/** Every method on the same points, best first, and compared with the one on show or else the best. */
export function rankingTable(
  { methods, heldOut }: Pick<PositioningResult, 'methods' | 'heldOut'>,
  shownId: string,
): TableSpec {
  const compared = methods.find(({ id }) => id === shownId) ?? methods[0]!;
  return {
    title: 'Error of each method',
    subject: SCORING_TEXT[heldOut.scoring].label,
    cautions: cautionsOf(heldOut),
    columns: [
      textColumn('Method'),
      errorColumn('Mean', { look: 'strong' }),
      errorColumn('95 % interval', {
        holds: 'intervals',
        look: 'muted',
        titleAlone: 'Mean, 95 % interval',
      }),
      errorColumn('Median'),
      errorColumn('90th pctl.', { titleAlone: '90th percentile' }),
      errorColumn('RMSE'),
      { title: 'Not located' },
    ],
    rows: methods.map((method) => ({
      key: method.id,
      off: method.id === centre.id,
      cells: [method.name, ...errorCells(method, compared), method.notLocated],
    })),
    notes: [SCORING_TEXT[heldOut.scoring].explanation, ...tieWords(methods, compared)],
  };
}

export function guessWarning({ methods: [best] }: PositioningResult): string | null {
  return best?.score && (best.id === centre.id || best.tiedWith.includes(centre.id))
    ? 'No method is shown to beat guessing the centre. Measure more points, and see to any warnings above.'
    : null;
}
