import type { Ensemble } from '../../analysis/locating/methods/blend';
import type { ScoringScheme } from '../../analysis/scoring/folds';
import { formatCount, formatList, formatQuantity } from '../../common/text';

export const SCORING_TEXT: Record<ScoringScheme, { label: string; explanation: string }> = {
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
export function ensembleText(
  { members: ingredients, heldOutPoints: trials }: Ensemble,
  scoring: ScoringScheme,
): string {
  const shares = ingredients
    .filter(({ weight }) => weight >= 0.005)
    .sort((a, b) => b.weight - a.weight);
  const blend = formatList(
    shares.map(({ method, weight }) => `${method} (${Math.round(100 * weight)} %)`),
  );
  if (trials === 0) {
    return `The default blends ${blend}. Too few different places are known to try them on, so the map leans on a typical indoor model, and its regions are wide.`;
  }
  const ranked = ingredients.toSorted((a, b) => a.errorM! - b.errorM!);
  // With no test points the table scores these same points, and more strictly, so figures would mislead.
  const order = ranked.map(({ method, errorM }) =>
    scoring === 'test-points' ? `${method} (${formatQuantity(errorM, 2, 'm')})` : method,
  );
  const caution = ranked[0]!.id.startsWith('map')
    ? ''
    : ' A simpler method earns weight only as far as so few points can prove it.';
  return `The default blends ${blend}. Tried on ${formatCount(trials, 'calibration point')}, ${order[0]} erred least, then ${formatList(order.slice(1))}.${caution}`;
}
