// Which floor an anchor is on, judged from where it is heard best.
import { greatest, groups, rollups, sort } from 'd3-array';
import { floorLabel } from '../../campaign/floor-labels';
import { type Floor, floorOf } from '../../campaign/floors';
import { compact } from '../../common/collections';
import { formatQuantity } from '../../common/text';
import { planDistanceM } from '../../maths/geometry/position';
import { mean } from '../../maths/statistics';
import { softDistanceDb } from '../locating/radio-map/trend';
import type { CalibrationPoint, PlacedAnchor } from '../locating/site';
import { type Survey, calibrationPointsOf } from '../locating/survey';
import { PATH_LOSS_PRIOR } from '../ranging/priors';
import type { Warning } from './cures';
import { type Heard, heardPointsByAnchor } from './heard-points';

/** A floor is judged by its strongest few levels, which are those nearest to the anchor. */
const STRONGEST_COUNT = 3;
const NEAREST_COUNT = 6;
const SOFTENING_M = 2;
/** A slab takes 10 to 20 dB. Less than this can come of where the points happen to lie. */
const MIN_DIFFERENCE_DB = 8;

function strongLevelDbm(heard: Heard<CalibrationPoint>[]): number {
  const strongest = sort(heard, ({ levelDbm }) => -levelDbm).slice(0, STRONGEST_COUNT);
  return mean(strongest.map(({ levelDbm }) => levelDbm))!;
}

export function loudestFloorId(heard: Heard<CalibrationPoint>[]): string | undefined {
  const levelsByFloor = rollups(heard, strongLevelDbm, ({ point }) => point.floorId);
  return greatest(levelsByFloor, ([, levelDbm]) => levelDbm)?.[0];
}

/** The level at 1 m that a floor's nearest points imply, so that it matters little where they lie. */
function referenceDbm(anchor: PlacedAnchor, heard: Heard<CalibrationPoint>[]): number {
  const samples = heard.map(({ point, levelDbm }) => ({
    distanceDb: softDistanceDb(planDistanceM(anchor, point.position), SOFTENING_M),
    levelDbm,
  }));
  const nearest = sort(samples, ({ distanceDb }) => distanceDb).slice(0, NEAREST_COUNT);
  return mean(
    nearest.map(({ distanceDb, levelDbm }) => levelDbm + PATH_LOSS_PRIOR.exponent * distanceDb),
  )!;
}

function wrongFloorWarning(
  anchor: PlacedAnchor,
  heard: Heard<CalibrationPoint>[],
  floors: Floor[],
): Warning | null {
  // A floor that was hardly surveyed may have no point near the anchor.
  const levels = groups(heard, ({ point }) => point.floorId)
    .filter(([, onFloor]) => onFloor.length >= NEAREST_COUNT)
    .map(([floorId, onFloor]) => ({ floorId, levelDbm: referenceDbm(anchor, onFloor) }));
  const stated = levels.find(({ floorId }) => floorId === floorOf(floors, anchor)?.id);
  if (!stated) return null;
  const loudest = greatest(levels, ({ levelDbm }) => levelDbm)!;
  const differenceDb = loudest.levelDbm - stated.levelDbm;
  if (differenceDb < MIN_DIFFERENCE_DB) return null;
  const { id, name } = anchor;
  const { floorId } = loudest;
  const likely = floorLabel(floors, floorId);
  return {
    kind: 'wrong-floor',
    message: `${name} is ${formatQuantity(differenceDb, 0, 'dB')} stronger on ${likely} than on its stated floor, ${floorLabel(floors, stated.floorId)}. Check its floor in Set up.`,
    cures: [{ kind: 'set-anchor-floor', id, floorId, label: `Move ${name} to ${likely}` }],
  };
}

export function wrongFloorWarnings({ placedAnchors, points, floors }: Survey): Warning[] {
  if (floors.length === 1) return [];
  const heardByAnchor = heardPointsByAnchor(placedAnchors.length, calibrationPointsOf(points));
  return compact(
    placedAnchors.map((anchor, index) => wrongFloorWarning(anchor, heardByAnchor[index]!, floors)),
  );
}
