import type { Score } from '../../core/evaluation/analyse-positioning';
import type { Scoring } from '../../core/evaluation/folds';

export const SCORING_WORDS: Record<Scoring, { label: string; explanation: string }> = {
  'test-points': {
    label: 'Test points',
    explanation: 'Located from the calibration points alone.',
  },
  'leave-one-out': {
    label: 'Leave one out',
    explanation: 'Each point is located by a fit that never saw it.',
  },
  'spatial-blocks': {
    label: 'Ten spatial blocks',
    explanation: 'Each block of points is located by a fit to the others.',
  },
  'in-sample': {
    label: 'In-sample',
    explanation: 'Scored on the points that it learned from, which flatters it.',
  },
};

/** How much of a calibration was pinned by the user instead of learned. */
export function pinning({ models }: Score): 'none' | 'some' | 'all' {
  const sources = models.flatMap((model) => [model.referenceSource, model.exponentSource]);
  if (!sources.includes('pinned')) return 'none';
  return sources.every((source) => source === 'pinned') ? 'all' : 'some';
}
