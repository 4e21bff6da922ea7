// Decides which points a method may learn from before it locates which others.
import type { SurveyPoint } from '../locating/survey';
import { extent } from '../statistics';

export type Scoring = 'test-points' | 'leave-one-out' | 'spatial-blocks' | 'in-sample';

export interface Fold {
  learn: SurveyPoint[];
  locate: SurveyPoint[];
}

export interface Folds {
  scoring: Scoring;
  /** Every point that may be learned from. */
  learners: SurveyPoint[];
  folds: Fold[];
}

const MAX_LEAVE_ONE_OUT = 50;
const BLOCKS = 10;

/** Cuts points into compact blocks of equal size, by halving the longer side again and again. */
export function spatialBlocks(points: SurveyPoint[], count: number): SurveyPoint[][] {
  if (count <= 1) return [points];
  const width = (axis: 'xM' | 'yM'): number => {
    const [least, greatest] = extent(points.map(({ place }) => place![axis]));
    return greatest - least;
  };
  const axis = width('xM') >= width('yM') ? 'xM' : 'yM';
  const sorted = points.toSorted((a, b) => a.place![axis] - b.place![axis]);
  const half = Math.floor(count / 2);
  const cut = Math.round((points.length * half) / count);
  return [
    ...spatialBlocks(sorted.slice(0, cut), half),
    ...spatialBlocks(sorted.slice(cut), count - half),
  ];
}

function without(points: SurveyPoint[], removed: SurveyPoint[]): SurveyPoint[] {
  const gone = new Set(removed);
  return points.filter((point) => !gone.has(point));
}

/** Test points are never learned from. With no test points, `inSample` learns from all at once. */
export function foldsOf(points: SurveyPoint[], inSample: boolean): Folds {
  const placed = points.filter(({ place }) => place);
  const withRole = (role: string): SurveyPoint[] => placed.filter((p) => p.point.role === role);

  if (points.some(({ point }) => point.role === 'test')) {
    const calibration = withRole('calibration');
    const learners = calibration.length > 0 ? calibration : withRole('none');
    const folds = [{ learn: learners, locate: without(points, learners) }];
    return { scoring: 'test-points', learners, folds };
  }
  if (inSample) {
    return { scoring: 'in-sample', learners: placed, folds: [{ learn: placed, locate: points }] };
  }
  const few = placed.length <= MAX_LEAVE_ONE_OUT;
  const blocks = few ? placed.map((point) => [point]) : spatialBlocks(placed, BLOCKS);
  return {
    scoring: few ? 'leave-one-out' : 'spatial-blocks',
    learners: placed,
    folds: [
      ...blocks.map((block) => ({ learn: without(placed, block), locate: block })),
      { learn: placed, locate: without(points, placed) },
    ],
  };
}
