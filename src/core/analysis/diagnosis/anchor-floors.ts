// Which floor an anchor is on, judged from where it is heard best.
import { greatest, rollups, sort } from 'd3-array';
import type { Anchor } from '../../campaign/campaign';
import { floorLabel } from '../../campaign/floor-labels';
import { type Floor, floorOf } from '../../campaign/floors';
import { compact } from '../../common/collections';
import { formatQuantity } from '../../common/text';
import { mean } from '../../maths/statistics';
import type { CalibrationPoint } from '../locating/site';
import { type Survey, calibrationPointsOf } from '../locating/survey';
import type { Warning } from './cures';
import { type Heard, heardPointsByAnchor } from './heard-points';

/** A floor is judged by its strongest few levels, which are those nearest to the anchor. */
const STRONGEST_COUNT = 3;
/** A slab takes 10 to 20 dB. Less than this can come of where the points happen to lie. */
const MIN_DIFFERENCE_DB = 8;

export interface FloorLevel {
  floorId: string;
  levelDbm: number;
}

function strongLevelDbm(heard: Heard<CalibrationPoint>[]): number {
  const strongest = sort(heard, ({ levelDbm }) => -levelDbm).slice(0, STRONGEST_COUNT);
  return mean(strongest.map(({ levelDbm }) => levelDbm))!;
}

function levelsByFloor(heard: Heard<CalibrationPoint>[]): FloorLevel[] {
  return rollups(heard, strongLevelDbm, ({ point }) => point.floorId).map(
    ([floorId, levelDbm]) => ({ floorId, levelDbm }),
  );
}

export function loudestFloor(heard: Heard<CalibrationPoint>[]): FloorLevel | undefined {
  return greatest(levelsByFloor(heard), ({ levelDbm }) => levelDbm);
}

function wrongFloorWarning(
  anchor: Anchor,
  heard: Heard<CalibrationPoint>[],
  floors: Floor[],
): Warning | null {
  const statedId = floorOf(floors, anchor)?.id;
  const onStated = heard.filter(({ point }) => point.floorId === statedId);
  // A floor that was hardly surveyed may have no point near its own anchor.
  if (onStated.length < 2 * STRONGEST_COUNT) return null;
  const loudest = loudestFloor(heard)!;
  const differenceDb = loudest.levelDbm - strongLevelDbm(onStated);
  if (differenceDb < MIN_DIFFERENCE_DB) return null;
  const { id, name } = anchor;
  const { floorId } = loudest;
  const likely = floorLabel(floors, floorId);
  return {
    kind: 'wrong-floor',
    message: `${name} is ${formatQuantity(differenceDb, 0, 'dB')} stronger on ${likely} than on its stated floor, ${floorLabel(floors, statedId)}. Check its floor in Set up.`,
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
