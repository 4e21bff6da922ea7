// What a comparison shows: which rows and columns, under which names, and on what settings.
import { group as groupBy, least, sort } from 'd3-array';
import type { ComparedCase, ComparedErrors, ComparedMethod } from '../../analysis/compare';
import { DEFAULT_METHOD } from '../../analysis/locating/methods/method-table';
import type { ErrorSummary } from '../../analysis/scoring/score';
import { compact } from '../../common/collections';
import { formatList } from '../../common/text';
import { mean } from '../../maths/statistics';
import type { Captioned, Caution } from './captions';
import { conditionLabel } from './condition-text';
import { DIVERGED_SIZES } from './digits';
import { rangingSettingsSentence, settingsSentence } from './settings-text';

export const MEASURES = {
  mean: { name: 'Mean error', of: ({ meanM }: ErrorSummary) => meanM },
  median: { name: 'Median error', of: ({ medianM }: ErrorSummary) => medianM },
  p90: {
    name: '90th percentile of the error',
    of: ({ percentile90M }: ErrorSummary) => percentile90M,
  },
  rmse: {
    name: 'Root-mean-square error',
    of: ({ rootMeanSquareM }: ErrorSummary) => rootMeanSquareM,
  },
};

export interface ComparisonChoices {
  /** Null for all. */
  methodIds: string[] | null;
  measure: keyof typeof MEASURES;
  figure: 'cdf' | 'bars';
  /** What the CDFs are of: a row's key, or a column's label. Null for the default method. */
  cdfOf: string | null;
}

export const USUAL_CHOICES: ComparisonChoices = {
  methodIds: null,
  measure: 'mean',
  figure: 'cdf',
  cdfOf: null,
};

/** One method with one set of parameters, and its errors in each case where it ran. */
export interface MethodRow extends Pick<ComparedMethod, 'id' | 'name'> {
  /** Its id or, where the method has several rows, its name. */
  key: string;
  errors: (ComparedErrors | undefined)[];
}

/** What tells a case from the others of its campaign. */
export function partLabel({ condition, groupName }: ComparedCase): string {
  return compact([condition === null ? null : conditionLabel(condition), groupName]).join(', ');
}

export function caseLabels(cases: ComparedCase[]): string[] {
  const isOneCampaign = new Set(cases.map(({ campaignName }) => campaignName)).size === 1;
  return cases.map((compared) => {
    const part = partLabel(compared);
    return isOneCampaign && part ? part : [compared.campaignName, part].filter(Boolean).join(', ');
  });
}

/** Those that ran everywhere come first, from the least mean error to the greatest. */
export function methodRows(cases: ComparedCase[], methodIds: string[] | null = null): MethodRow[] {
  const methods = cases
    .flatMap((compared) => compared.methods)
    .filter(({ id }) => methodIds?.includes(id) ?? true);
  const rows = [...groupBy(methods, ({ name }) => name)].map(([name, [first]]) => ({
    id: first!.id,
    key: methods.some((other) => other.id === first!.id && other.name !== name) ? name : first!.id,
    name,
    errors: cases.map(
      (compared) => compared.methods.find((method) => method.name === name)?.errors,
    ),
  }));
  return sort(
    rows,
    ({ errors }) => -compact(errors).length,
    ({ errors }) => mean(compact(errors).map(({ meanM }) => meanM)),
  );
}

/** What `cdfOf` may be. */
export function cdfSubjects(cases: ComparedCase[], methodIds: string[] | null): string[] {
  return [...methodRows(cases, methodIds).map(({ key }) => key), ...caseLabels(cases)];
}

/** The row whose conditions are set against each other. */
export function featuredRow(rows: MethodRow[], { cdfOf }: ComparisonChoices): MethodRow {
  const preferredKeys = [cdfOf, DEFAULT_METHOD.id, 'least-squares'];
  const preferred = rows.filter(({ key }) => preferredKeys.includes(key));
  return least(preferred, ({ key }) => preferredKeys.indexOf(key)) ?? rows[0]!;
}

/** A larger error comes from a fit that has diverged. */
export function divergesAboveM({ sizeM }: ComparedCase): number {
  return DIVERGED_SIZES * (sizeM ?? Infinity);
}

function sentenceOf({ basis }: ComparedCase): string {
  if (basis.kind === 'positioning') return settingsSentence(basis.settings, basis.run);
  return `Each distance is ranged by a fit to the others. ${rangingSettingsSentence(basis.statistic)}`;
}

/** The settings and cautions of all the cases together. */
export function comparisonCaption(cases: ComparedCase[]): Pick<Captioned, 'settings' | 'cautions'> {
  const labels = caseLabels(cases);
  const bySentence = [...groupBy(cases.keys(), (index) => sentenceOf(cases[index]!))];
  const settings = bySentence.map(([sentence, indexes]) =>
    bySentence.length === 1
      ? sentence
      : `${formatList(
          indexes.map((index) => labels[index]!),
          Infinity,
        )}: ${sentence}`,
  );
  const cautions = compact<Caution>([
    cases.some(({ simulated }) => simulated) ? 'Simulated' : null,
    cases.some(({ isPinned }) => isPinned) ? 'Pinned values' : null,
  ]);
  return { settings: settings.join(' '), cautions };
}
