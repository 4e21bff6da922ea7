// The ranking of the methods, as plain data.
import { groups } from 'd3-array';
import { centre } from '../../analysis/locating/methods/centre';
import type { PositioningResult } from '../../analysis/scoring/analyse-positioning';
import { isImportedId } from '../../analysis/scoring/imported-methods';
import type { MethodResult } from '../../analysis/scoring/method-result';
import type { Campaign } from '../../campaign/campaign';
import { hasRooms } from '../../campaign/rooms';
import { MIN_PAIRS } from '../../maths/numerics/rank-tests';
import { compact } from '../../common/collections';
import { formatList } from '../../common/text';
import { errorDecimals } from './digits';
import { IMPORTED_NOTE, SCORING_TEXT } from './scoring-text';
import { settingsSentence, withSettings } from './settings-text';
import { cautionsOf, divergedErrorM } from './shown-result';
import {
  type TableCell,
  type TableColumn,
  type TableSpec,
  numberColumn,
  textColumn,
} from './table';

function meanCell(
  { id, score }: MethodResult,
  baseline: MethodResult,
  isInSample: boolean,
): TableCell {
  if (!score) return null;
  const value = score.meanM;
  if (isInSample) return { value, sign: '†', remark: 'In-sample' };
  return baseline.tiedWith.includes(id)
    ? { value, sign: '≈', remark: `Not significantly different from ${baseline.name}` }
    : value;
}

function percentOf(share: number | null | undefined): number | null {
  return share === null || share === undefined ? null : 100 * share;
}

interface OptionalColumn {
  column: TableColumn;
  valueOf(method: MethodResult): number | null;
}

/** The shares of right floors and rooms, where the campaign has those, and the points not located. */
function lastColumns({ floors }: Campaign, methods: MethodResult[]): OptionalColumn[] {
  const columns: OptionalColumn[] = [];
  if (floors.length > 1) {
    const column = numberColumn('Right floor', '%', 1);
    columns.push({ column, valueOf: ({ score }) => percentOf(score?.floorHitRate) });
  }
  if (hasRooms(floors)) {
    const column = numberColumn('Right room', '%', 1);
    columns.push({ column, valueOf: ({ score }) => percentOf(score?.roomHitRate) });
  }
  // Beside those, there is no room for a column of zeros.
  if (columns.length === 0 || methods.some(({ notLocated }) => notLocated > 0)) {
    columns.push({ column: { title: 'Not located' }, valueOf: ({ notLocated }) => notLocated });
  }
  return columns;
}

/** A sentence for each reason why some methods located no point. */
function idleNotes(methods: MethodResult[]): string[] {
  const idle = methods.filter(({ cannotRun }) => cannotRun);
  return groups(idle, ({ cannotRun }) => cannotRun!.message).map(([reason, sharing]) => {
    const names = formatList(
      sharing.map(({ name }) => name),
      Infinity,
    );
    return `Not run: ${names}. ${sharing.length > 1 ? reason.replace(/^It /, 'Each ') : reason}`;
  });
}

function tieNote({ name, tiedWith }: MethodResult, pointCount: number): string {
  if (pointCount < MIN_PAIRS) {
    return `Fewer than ${MIN_PAIRS} points cannot tell any two methods apart.`;
  }
  if (tiedWith.length === 0) return `${name} differs significantly from every other method.`;
  return `≈ Not significantly different from ${name}.`;
}

function comparisonNotes(methods: MethodResult[], baseline: MethodResult): string[] {
  if (!baseline.score) return [];
  const notes = [
    tieNote(baseline, baseline.score.errorsM.length),
    'Each pair is compared point by point, by Wilcoxon’s test at 5 %.',
  ];
  const centreGuess = methods.find(({ id }) => id === centre.id)!;
  if (methods.some(({ score, notLocated }) => score && notLocated > centreGuess.notLocated)) {
    notes.push('A point that a method did not locate counts as a guess of the centre.');
  }
  return notes;
}

function errorColumns(methods: MethodResult[]): TableColumn[] {
  const divergesAbove = divergedErrorM(methods);
  const errorColumn = (title: string, options: Partial<TableColumn> = {}): TableColumn =>
    numberColumn(title, 'm', 2, { dropsDecimals: true, divergesAbove, ...options });
  return [
    errorColumn('Mean', { emphasis: 'strong' }),
    errorColumn('95 % interval', {
      holds: 'intervals',
      emphasis: 'muted',
      flatTitle: 'Mean, 95 % interval',
    }),
    errorColumn('Median'),
    errorColumn('90th pctl.', { flatTitle: '90th percentile' }),
    errorColumn('RMSE'),
  ];
}

/**
 * Every method that can run, on the same points, best first, and then the thesis's steps. Each is
 * compared with the method on show, or with the best if that is the thesis's.
 */
export function rankingTable(
  campaign: Campaign,
  {
    settings,
    methods,
    heldOut,
    thesis,
  }: Pick<PositioningResult, 'settings' | 'methods' | 'heldOut'> & Partial<PositioningResult>,
  shownId: string,
): TableSpec {
  const baseline = methods.find(({ id }) => id === shownId) ?? methods[0]!;
  const listed = compact([...methods, thesis]).filter(({ cannotRun }) => !cannotRun);
  const inSample = thesis?.score && thesis.scoring === 'in-sample' ? thesis : null;
  const optional = lastColumns(campaign, listed);
  return {
    title: 'Error of each method',
    subject: withSettings(SCORING_TEXT[heldOut.scoring].label, settings),
    settings: settingsSentence(settings, heldOut),
    cautions: cautionsOf(heldOut),
    shownDecimals: { m: Math.max(1, errorDecimals(campaign, baseline.score?.meanIntervalM)) },
    columns: [
      textColumn('Method'),
      ...errorColumns(methods),
      ...optional.map(({ column }) => column),
    ],
    rows: listed.map((method) => {
      const { score } = method;
      return {
        key: method.id,
        isSwitchedOff: method.id === centre.id,
        cells: [
          method.name,
          meanCell(method, baseline, method === inSample),
          ...[score?.meanIntervalM, score?.medianM, score?.percentile90M, score?.rootMeanSquareM],
          ...optional.map(({ valueOf }) => valueOf(method)),
        ],
      };
    }),
    notes: [
      SCORING_TEXT[heldOut.scoring].explanation,
      ...(methods.some(({ id }) => isImportedId(id)) ? [IMPORTED_NOTE] : []),
      ...comparisonNotes(methods, baseline),
      ...(inSample ? ['† In-sample, as the thesis scored it.'] : []),
      ...idleNotes(methods),
    ],
  };
}

/** Warns if even the best method is not significantly better than guessing the centre. */
export function guessWarning({ methods: [best] }: PositioningResult): string | null {
  if (!best?.score) return null;
  const beatsGuess = best.id !== centre.id && !best.tiedWith.includes(centre.id);
  if (beatsGuess) return null;
  return 'No method is shown to beat guessing the centre. Measure more points, and see to any warnings above.';
}
