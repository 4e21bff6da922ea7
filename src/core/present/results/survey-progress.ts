// How a survey is coming along: its plan, its curve of error against effort, and what to do next.
import type { Coverage } from '../../analysis/planning/survey-coverage';
import type { EffortCurve } from '../../analysis/scoring/effort-curve';
import type { Campaign } from '../../campaign/campaign';
import { floorLabel } from '../../campaign/floor-labels';
import {
  type Recording,
  type StoredCampaign,
  type Waypoint,
  recordingLabel,
} from '../../campaign/recording';
import { formatQuantity } from '../../common/text';
import type { ChartSpec } from './chart';
import { type HeatMap, HEAT_SCALES } from './heat';
import { type PlanSpec, layoutPlan } from './plan';
import { type TableSpec, numberColumn, textColumn } from './table';

/** With more of a floor far from the survey than this, the curve does not speak for all of it. */
const MAX_FAR_SHARE = 0.15;

export function coverageHeat({ grid, distancesM }: Coverage): HeatMap {
  return {
    title: 'Where the map is unsure: distance from the survey (m)',
    scale: HEAT_SCALES.unsurveyed,
    grid,
    values: distancesM,
  };
}

/** The layout, with the walks that are switched on and any that is under way. */
export function surveyPlan(
  { campaign, recordings }: StoredCampaign,
  walking: Waypoint[],
): PlanSpec {
  const inUse = recordings.filter(({ enabled }) => enabled);
  const layout = layoutPlan(campaign, new Set(inUse.map(({ pointId }) => pointId)));
  const truePaths = [...inUse.map(({ waypoints = [] }) => waypoints), walking].filter(
    ({ length }) => length > 0,
  );
  return {
    ...layout,
    title: 'Survey',
    truePaths,
    // A floor with no outline, image or placed anchor is framed by its walks.
    backgroundPositions: truePaths.flat(),
    key: { ...layout.key, ...(truePaths.length > 0 && { path: 'Walk' }) },
  };
}

export function effortChart({ stages }: EffortCurve): ChartSpec {
  const data = stages.map(({ effortS, meanErrorM }) => ({ x: effortS / 60, y: meanErrorM }));
  return {
    title: 'Error against effort',
    subject: 'Default blend, held out',
    x: { title: 'Time spent surveying (min)', fromZero: true },
    y: { title: 'Mean error (m)', fromZero: true },
    series: [{ label: '', colour: 0, style: 'joined', data }],
  };
}

function wholePercent(share: number): string {
  return formatQuantity(100 * share, 0, '%');
}

export function effortVerdict(
  { stages, lateGain, hasLevelledOff }: EffortCurve,
  coverage: Coverage | null,
): string {
  const error = `The held-out error is ${formatQuantity(stages.at(-1)!.meanErrorM, 1, 'm')}.`;
  if (!hasLevelledOff) {
    return `${error} Surveying still helps: the last two fifths of it lowered the error by ${wholePercent(lateGain)}.`;
  }
  if (coverage && coverage.farShare > MAX_FAR_SHARE) {
    return `${error} It has stopped falling, but ${wholePercent(coverage.farShare)} of this floor is over ${coverage.farM} m from the survey. Go there next, if tags will.`;
  }
  return `${error} More surveying has stopped helping.`;
}

/** Each row's key is the waypoint's index. */
export function waypointTable(campaign: Campaign, walk: Recording): TableSpec {
  const { waypoints = [] } = walk;
  const { floors } = campaign;
  const hasFloors = floors.length > 1;
  const columns = [
    textColumn('No.'),
    numberColumn('Time', 's', 1),
    numberColumn('x', 'm', 2),
    numberColumn('y', 'm', 2),
  ];
  return {
    title: `Waypoints of ${recordingLabel(walk)}`,
    columns: hasFloors ? [...columns, textColumn('Floor')] : columns,
    rows: waypoints.map(({ timeMs, xM, yM, floorId }, index) => {
      const cells = [String(index + 1), (timeMs - waypoints[0]!.timeMs) / 1000, xM, yM];
      return {
        key: String(index),
        cells: hasFloors ? [...cells, floorLabel(floors, floorId)] : cells,
      };
    }),
  };
}
