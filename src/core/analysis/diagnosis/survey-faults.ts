// Finds the faults of the layout and of single points together. Each can hide the other, or pass
// for it: two swapped anchors make the points beside them look misplaced, and one point far out
// drowns a swap. So each kind is sought with the other set right, in turn, until they agree.
import type { CalibrationPoint, PlacedAnchor } from '../locating/site';
import { type LayoutFindings, layoutFaults } from './layout-faults';
import { type PointFault, likeliestPointFault } from './point-evidence';

const MAX_POINT_FAULTS = 10;
/** Where more of the points seem wrong, it is the rest that cannot be trusted. */
const MAX_FAULTY_SHARE = 0.25;
const MAX_ROUNDS = 3;
/** A point with worse odds than this is too near to fitting to be hiding anything. */
const MIN_RUNNER_UP_LOG_ODDS = -3;

export interface SurveyFaults {
  layout: LayoutFindings;
  /** Their indexes are among the points given. */
  pointFaults: PointFault[];
}

interface PointFindings {
  faults: PointFault[];
  /** The worst of the remaining points, which falls short of a fault. */
  runnerUp?: PointFault | undefined;
}

export function withoutFaulty<Point>(points: Point[], faults: PointFault[]): Point[] {
  const faulty = new Set(faults.map(({ pointIndex }) => pointIndex));
  return points.filter((_, index) => !faulty.has(index));
}

/** A greedy search: it sets the likeliest fault aside, and then judges the rest afresh. */
function pointFindings(anchors: PlacedAnchor[], points: CalibrationPoint[]): PointFindings {
  const faults: PointFault[] = [];
  while (faults.length < Math.min(MAX_POINT_FAULTS, MAX_FAULTY_SHARE * points.length)) {
    const remaining = withoutFaulty(points, faults);
    const likeliest = likeliestPointFault(anchors, remaining);
    if (!likeliest || !(likeliest.logOdds > MIN_RUNNER_UP_LOG_ODDS)) break;
    const fault = { ...likeliest, pointIndex: points.indexOf(remaining[likeliest.pointIndex]!) };
    if (fault.logOdds <= 0) return { faults, runnerUp: fault };
    faults.push(fault);
  }
  return { faults };
}

function areSamePoints(first: PointFault[], second: PointFault[]): boolean {
  const indexes = new Set(first.map(({ pointIndex }) => pointIndex));
  return first.length === second.length && second.every((each) => indexes.has(each.pointIndex));
}

function countOf({ layout, pointFaults }: SurveyFaults): number {
  return layout.faults.length + pointFaults.length;
}

export function surveyFaults(anchors: PlacedAnchor[], points: CalibrationPoint[]): SurveyFaults {
  const asStated = pointFindings(anchors, points);
  const findWithout = (setAside: PointFault[]): SurveyFaults => {
    const layout = layoutFaults(anchors, withoutFaulty(points, setAside));
    const { faults } = layout.faults.length > 0 ? pointFindings(layout.anchors, points) : asStated;
    return { layout, pointFaults: faults };
  };

  // The runner-up is set aside too, in case a wrong layout is what keeps it from standing out.
  let setAside = [...asStated.faults, ...(asStated.runnerUp ? [asStated.runnerUp] : [])];
  let found = findWithout(setAside);
  for (let round = 1; round < MAX_ROUNDS && !areSamePoints(setAside, found.pointFaults); round++) {
    setAside = found.pointFaults;
    found = findWithout(setAside);
  }
  if (found.pointFaults.length === 0 || found.layout.faults.length > 0) return found;

  // The points that were set aside may be the very ones that show a wrong layout.
  const withAll = findWithout([]);
  return countOf(withAll) <= countOf(found) ? withAll : found;
}
