// Explains how the methods were scored, and how the default method was blended.
import type { Ensemble } from '../../analysis/locating/methods/blend';
import type { CalibrationRun } from '../../analysis/scoring/cross-validate';
import type { ScoringScheme } from '../../analysis/scoring/folds';
import type { AnalysisSettings } from '../../campaign/campaign';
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
    explanation:
      'The site is cut into blocks, and each block’s points are located by a fit to the other blocks.',
  },
  'k-folds': {
    label: 'Held out',
    explanation:
      'The points are dealt into folds at random, and each fold is located by a fit to the others.',
  },
  'whole-walks': {
    label: 'Held out',
    explanation: 'Each second of a walk is located by a fit that leaves out that whole walk.',
  },
  'walk-stretches': {
    label: 'Held out',
    explanation:
      'Each walk is located by a fit that leaves it out. A floor’s only walk is left out a fifth at a time.',
  },
  'in-sample': {
    label: 'In-sample',
    explanation: 'Scored on the points that it learned from, which flatters it.',
  },
};

export const PROTOCOL_LABELS: Record<AnalysisSettings['protocol'], string> = {
  default: 'The campaign’s split, if it has one',
  'leave-one-out': 'Leave one out',
  'k-folds': 'k folds',
  'spatial-blocks': 'Spatial blocks',
};

export const WHY_PROTOCOLS_DIFFER =
  'Leave one out and k folds locate a point with its neighbours still in the calibration, so they give the lowest errors. ' +
  'Spatial blocks hold out a whole area, and show how a method does where nobody surveyed. ' +
  'A split may also test another day or device. The last three choices ignore the points’ roles.';

/** Such as “10 spatial blocks”. */
export function schemeName({
  scoring,
  foldCount,
}: Pick<CalibrationRun, 'scoring' | 'foldCount'>): string {
  const names: Record<ScoringScheme, string> = {
    'test-points': 'the test points',
    'leave-one-out': 'leave one out',
    'k-folds': `${foldCount} random folds`,
    'spatial-blocks': `${foldCount} spatial blocks`,
    'whole-walks': 'whole walks held out',
    'walk-stretches': 'stretches of walks held out',
    'in-sample': 'the calibration points themselves',
  };
  return names[scoring];
}

/** A smaller weight would be printed as 0 %. */
const MIN_LISTED_WEIGHT = 0.005;

/** Says what the default method blends, and how its members did in cross-validation. */
export function ensembleText({ members, heldOutPoints }: Ensemble, scoring: ScoringScheme): string {
  const listedMembers = members
    .filter(({ weight }) => weight >= MIN_LISTED_WEIGHT)
    .sort((a, b) => b.weight - a.weight);
  const blend = formatList(
    listedMembers.map(({ method, weight }) => `${method} (${Math.round(100 * weight)} %)`),
  );
  if (heldOutPoints === 0) {
    return `The default blends ${blend}. Too few different places are known to try them on, so the map leans on a typical indoor model, and its regions are wide.`;
  }
  // Every member has an error once there are held-out points.
  const ranked = members.toSorted((a, b) => a.errorM! - b.errorM!);
  // Without test points the ranking table scores these same points, and more strictly, so quoting
  // the members' errors would mislead.
  const quotesErrors = scoring === 'test-points';
  const [best, ...runnersUp] = ranked.map(({ method, errorM }) =>
    quotesErrors ? `${method} (${formatQuantity(errorM, 2, 'm')})` : method,
  );
  const isRadioMapBest = ranked[0]!.id.startsWith('map');
  const caveat = isRadioMapBest
    ? ''
    : ' A simpler method earns weight only as far as so few points can prove it.';
  return `The default blends ${blend}. Tried on ${formatCount(heldOutPoints, 'calibration point')}, ${best} erred least, then ${formatList(runnersUp)}.${caveat}`;
}

export const IMPORTED_NOTE =
  'Baliza cannot tell whether an imported method learned from the points that it is scored on.';
