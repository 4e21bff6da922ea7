import { groupBy } from '../../../core/collections';
import type { Scoring } from '../../../core/evaluation/folds';
import type { Recipe } from '../../../core/locating/methods/blend';
import { sum } from '../../../core/statistics';
import { counted, listed, quantity } from '../../../core/text';

export const SCORING_WORDS: Record<Scoring, { label: string; explanation: string }> = {
  'test-points': {
    label: 'Held out',
    explanation: 'No method learned from the points that it is scored on.',
  },
  'leave-one-out': {
    label: 'Held out',
    explanation: 'Each point is located by a fit to all the others.',
  },
  'spatial-blocks': {
    label: 'Held out',
    explanation: 'Each of ten blocks of points is located by a fit to the other nine.',
  },
  'in-sample': {
    label: 'In-sample',
    explanation: 'Scored on the points that it learned from, which flatters it.',
  },
};

/** Why the default is blended as it is. */
export function recipeWords({ ingredients, trials }: Recipe): string {
  if (trials === 0) {
    return 'Too few points have a known place to try the methods on, so the default is the radio map. It leans on a typical indoor model, and its regions are wide.';
  }
  const parts = [...groupBy(ingredients, ({ method }) => method)].map(([name, own]) => ({
    name,
    percent: Math.round(100 * sum(own.map(({ weight }) => weight))),
    errorM: Math.min(...own.map(({ errorM }) => errorM!)),
  }));
  const used = parts.filter(({ percent }) => percent >= 2);
  const blend =
    used.length === 1
      ? `the ${used[0]!.name}`
      : listed(used.map(({ name, percent }) => `${percent} % ${name}`));
  const errors = listed(parts.map(({ name, errorM }) => `${quantity(errorM, 2, 'm')} (${name})`));
  const isBest = parts.every(({ errorM }) => errorM >= parts[0]!.errorM);
  const caution = isBest
    ? ''
    : ' Another method earns weight only as far as these few points can prove it.';
  return `The default is ${blend}. With ${counted(trials, 'calibration point')} held out in turn, the mean errors were ${errors}.${caution}`;
}
